import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ByteWriter } from './byte-writer.ts';

const textOf = (out, insertions = []) => new TextDecoder().decode(out.withInsertions(insertions));

it('writes every number as its shortest decimal', () => {
  fc.assert(
    fc.property(fc.integer({ min: -2e9, max: 2e9 }), fc.integer({ min: 0, max: 5 }), (scaled, decimals) => {
      const out = new ByteWriter();
      out.number(scaled / 10 ** decimals, decimals);
      expect(textOf(out)).toBe(String(scaled / 10 ** decimals));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it('rounds, and never writes a negative zero or a number that is not finite', () => {
  const out = new ByteWriter();
  for (const value of [0.9996, -0.0004, 12.0504]) out.word(88, value, 3);
  expect(textOf(out)).toBe(' X1 X0 X12.05');
  for (const value of [NaN, Infinity]) expect(() => out.number(value, 3)).toThrow(RangeError);
});

it('grows, and puts lines in at their offsets', () => {
  const out = new ByteWriter();
  out.text('°'.repeat(100_000));
  const offset = out.length;
  out.ascii('end');
  expect(
    textOf(out, [
      { offset: 0, text: '<' },
      { offset, text: '>' },
    ]),
  ).toBe(`<${'°'.repeat(100_000)}>end`);
});
