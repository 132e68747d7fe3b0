import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../basics/errors.ts';
import { findBeeps } from './find-beeps.ts';
import { writeWav } from './testing/write-wav.ts';
import { readWav } from './wav.ts';

const LEFT = Float32Array.of(0, 0.5, -0.5, -1, 0.25);
const RIGHT = LEFT.map((sample) => -sample / 2);
const RATE_AT = 24;
const DATA_SIZE_AT = 54;

function samplesOf(bytes, channel = 0) {
  const recording = readWav(bytes);
  const out = new Float64Array(recording.frames);
  recording.read(channel, 0, out);
  return [...out].map((sample) => sample + 0);
}

function patched(at, value) {
  const bytes = writeWav([LEFT], 8000);
  bytes.writeUInt32LE(value, at);
  return bytes;
}

describe('readWav', () => {
  const formats = [
    { bits: 8 },
    { bits: 16 },
    { bits: 24 },
    { bits: 32 },
    { bits: 32, float: true },
    { bits: 64, float: true },
  ];

  it.each([...formats, ...formats.map((format) => ({ ...format, extensible: true }))])(
    'decodes stereo %o',
    (format) => {
      const bytes = writeWav([LEFT, RIGHT], 44_100, format);
      expect(readWav(bytes)).toMatchObject({ rateHz: 44_100, channels: 2, frames: 5, warnings: [] });
      expect(samplesOf(bytes, 0)).toEqual([0, 0.5, -0.5, -1, 0.25]);
      expect(samplesOf(bytes, 1)).toEqual([0, -0.25, 0.25, 0.5, -0.125]);
    },
  );

  it('takes a float that is not a number as silence', () => {
    expect(samplesOf(writeWav([Float32Array.of(NaN, 0.5, Infinity)], 8000, { bits: 32, float: true }))).toEqual([
      0, 0.5, 0,
    ]);
  });

  it.each([0, 0xffffffff])('reads to the end of the file when the recorder left the size at %d', (size) => {
    expect(readWav(patched(DATA_SIZE_AT, size))).toMatchObject({ frames: 5, warnings: [] });
  });

  it('reads the whole samples of a truncated file, and says that it is', () => {
    const bytes = writeWav([LEFT], 8000).subarray(0, -3);
    expect(samplesOf(bytes)).toEqual([0, 0.5, -0.5]);
    expect(readWav(bytes).warnings[0]).toMatch(/cut short/);
  });

  it.each([
    [new Uint8Array(0), 'is empty'],
    [Buffer.from('\0\0\0\x20ftypM4A '), /M4A.*ffmpeg/],
    [Buffer.from('some text'), 'not a plain WAV file'],
    [writeWav([LEFT], 8000).subarray(0, 30), 'header is cut short'],
    [writeWav([LEFT], 8000).subarray(0, 45), 'no "data" chunk'],
    [writeWav([new Float32Array(0)], 8000), 'holds no sound'],
    [patched(20, 0x10011), 'compressed or damaged (format 17)'],
    [patched(20, 1), 'claims 0 channels'],
    [patched(RATE_AT, 1), 'rate is 1 Hz'],
    [Buffer.concat([patched(DATA_SIZE_AT, 0), Buffer.alloc(61 * 60 * 16_000)]), 'longer than 60 minutes'],
  ])('refuses bad file %#', (bytes, message) => {
    expect(() => readWav(bytes)).toThrow(message);
  });

  it('either reads or refuses a file with any bytes of its header changed', () => {
    const clean = writeWav([new Float32Array(300), new Float32Array(300)], 8000, { extensible: true });
    const edits = fc.array(fc.tuple(fc.nat(90), fc.nat(255)), { maxLength: 4 });
    const survives = fc.property(edits, fc.nat(clean.length), (changes, length) => {
      const bytes = Uint8Array.from(clean.subarray(0, length));
      for (const [at, value] of changes) bytes[at] = value;
      try {
        expect([...findBeeps(readWav(bytes), 4)]).toEqual([]);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(survives, { seed: 1, numRuns: 500 });
  });
});
