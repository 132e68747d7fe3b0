import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeFrame, encodeFrame, frameSplitter } from './wire.ts';

const key = fc.stringMatching(/^[a-z]{1,4}$/);
const notMinusZero = fc.double().filter((value) => !Object.is(value, -0));
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.constantFrom(null, undefined, true), notMinusZero, fc.string({ unit: 'binary' })),
    fc.oneof(fc.uint8Array(), fc.uint32Array(), fc.int32Array(), fc.float32Array(), fc.float64Array()),
    fc.array(tie('value')),
    fc.dictionary(key, tie('value'), { noNullPrototype: true }),
  ),
}));

describe('frames', () => {
  it('carry plain data and typed arrays, however the stream is cut', () => {
    const property = fc.property(fc.array(value), fc.integer({ min: 1, max: 70 }), (results, chunkBytes) => {
      const stream = Buffer.concat(results.map((result) => encodeFrame({ result })));
      const received = [];
      const take = frameSplitter((frame) => received.push(decodeFrame(frame).result));
      for (let at = 0; at < stream.length; at += chunkBytes) take(stream.subarray(at, at + chunkBytes));
      expect(received).toEqual(results);
    });
    fc.assert(property, { seed: 1 });
  });

  it('carry a Buffer, and a view of shared memory, as just their own elements', () => {
    const shared = new Float32Array(new SharedArrayBuffer(16)).fill(2, 1).subarray(1, 3);
    const frame = Buffer.concat([Buffer.of(0), encodeFrame({ result: [Buffer.from('abc'), shared] })]).subarray(1);
    expect(decodeFrame(frame).result).toStrictEqual([Uint8Array.of(97, 98, 99), Float32Array.of(2, 2)]);
  });
});
