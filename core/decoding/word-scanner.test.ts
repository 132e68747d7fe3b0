import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WordScanner } from './word-scanner.ts';

const scan = (text) => new WordScanner(Buffer.from(text)).number();

test('gives back every single-precision number, however it is printed', () => {
  const spellings = [String, (value) => value.toExponential(8).toUpperCase(), (value) => value.toPrecision(25)];
  fc.assert(
    fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), (value) => {
      for (const spell of spellings) expect(Math.fround(scan(spell(value))) + 0).toBe(value + 0);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each(['nan', '-', '1e', '1.2.3', '1e999', '1x'])('refuses %j', (word) => {
  expect(() => scan(word)).toThrow(`Line 1: expected a finite number but found "${word}".`);
});
