import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { retime } from './retime.ts';
import { estimate, fixture, machine } from './testing/machines.ts';

const printer = machine('klipper-cartesian');

/** Latin-1 both ways, so that each character is a byte. */
function retimed(text) {
  return Buffer.concat(retime(Buffer.from(text, 'latin1'), printer).pieces).toString('latin1');
}

it("rewrites PrusaSlicer's and OrcaSlicer's lines, and no other byte", () => {
  const file = (start, middle, end, whole, first, model) =>
    [
      `\xef\xbb\xbfM73 ${start} ; d\xe9but R9`,
      `; model printing time: ${model}`,
      ';LAYER_CHANGE',
      'G1 X100 F60',
      `M73 ${middle}`,
      'M73 Q50 S50',
      ';LAYER_CHANGE',
      'G4 P200000',
      `M73 ${end}`,
      `; estimated printing time (normal mode) = ${whole}`,
      '; estimated printing time (silent mode) = 9h 9m 9s',
      `; estimated first layer printing time (normal mode) = ${first}`,
    ].join('\r\n');
  const before = file('P0 R99', 'P80 R20', 'P99 R1', '1h 39m 0s', '9s', '1h 39m 0s; total estimated time: 1h 45m 0s');
  const after = file('P0 R12', 'P69 R4', 'P100 R0', '11m 0s', '7m 40s', '5m 0s; total estimated time: 11m 0s');
  expect(retimed(before)).toBe(after);
  expect(retimed(after)).toBe(after);
});

it("gives Cura's layers the times that an estimate does", () => {
  const before = fixture('cura-plate-fast-m204');
  const after = retimed(before);
  const { seconds, breakdown } = estimate(before, { printer });
  const elapsed = [...after.matchAll(/^;TIME_ELAPSED:(.*)/gm)].map(([, time]) => Number(time));
  expect(after).toContain(`\n;TIME:${Math.round(seconds)}\n`);
  expect(elapsed[5] - elapsed[4]).toBeCloseTo(breakdown.layers[5].seconds, 5);
  expect(after.replace(/^;TIME.*/gm, '')).toBe(before.replace(/^;TIME.*/gm, ''));
});

it('refuses a packed file', () => {
  expect(() => retime(gzipSync('G1 X1'), printer)).toThrow('only plain G-code');
});
