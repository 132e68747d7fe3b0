import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportStem, timeWord } from './export-names.ts';

const job = (material, printer) => ({ material: { name: material }, printer: { name: printer } });

test('names the material, the printer and the time', () => {
  expect(exportStem('my clip.STL', job('PLA+ (red)', 'Voron 2.4 / 300'), timeWord(3900))).toBe(
    'my clip_PLA+-red_Voron-2.4-300_1h05m',
  );
  expect([45, 923, 3599.7, 0, Infinity].map(timeWord)).toEqual(['45s', '15m23s', '1h00m', '', '']);
});

test('any names make a short file name that every system takes', () => {
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom(...'/\\:. \n打'), fc.string({ unit: 'binary' })),
    maxLength: 99,
  });
  const property = fc.property(text, text, text, (part, material, printer) => {
    const stem = exportStem(part, job(material, printer), timeWord(1e6));
    expect(stem).toMatch(/^[^\p{Cc}<>:"/\\|?*]+_277h47m$/u);
    expect(Buffer.byteLength(stem)).toBeLessThanOrEqual(200);
  });
  fc.assert(property, { seed: 1 });
});
