import type { Pitch } from './find-pitches.ts';
import type { Recording } from './wav.ts';

/** What is left of a recording after shifting one pitch down to zero, as a complex number for each millisecond. */
export interface Baseband {
  real: Float64Array;
  imaginary: Float64Array;
}

export function baseband(recording: Recording, { channel, pitchHz }: Pitch): Baseband {
  const framesPerMs = recording.rateHz / 1000;
  const lengthMs = Math.floor(recording.frames / framesPerMs);
  const [real, imaginary] = [new Float64Array(lengthMs), new Float64Array(lengthMs)];
  // Overlapping triangles, where plain blocks would let through voices and motors a kilohertz away.
  const samples = new Float64Array(2 * Math.round(framesPerMs));
  const radians = (2 * Math.PI * pitchHz) / recording.rateHz;
  const weight = (i: number): number => Math.min(i + 0.5, samples.length - i - 0.5);
  const cosines = samples.map((_, i) => weight(i) * Math.cos(radians * i));
  const sines = samples.map((_, i) => weight(i) * Math.sin(radians * i));
  for (let ms = 0; ms < lengthMs; ms++) {
    const first = Math.round((ms - 0.5) * framesPerMs);
    recording.read(channel, first, samples);
    let x = 0;
    let y = 0;
    for (let i = 0; i < samples.length; i++) {
      x += samples[i] * cosines[i];
      y += samples[i] * sines[i];
    }
    const cos = Math.cos(radians * first);
    const sin = Math.sin(radians * first);
    real[ms] = x * cos - y * sin;
    imaginary[ms] = x * sin + y * cos;
  }
  return { real, imaginary };
}

/** The amplitude of one exact pitch over a stretch of time. Outside the recording there is silence. */
export type ToneMeter = (fromMs: number, lengthMs: number) => number;

/** For the pitch `offsetHz` above the baseband's. Running sums make each reading a subtraction. */
export function toneMeter({ real, imaginary }: Baseband, offsetHz: number): ToneMeter {
  const endMs = real.length;
  const [sumX, sumY] = [new Float64Array(endMs + 1), new Float64Array(endMs + 1)];
  const [stepCos, stepSin] = [Math.cos((Math.PI * offsetHz) / 500), Math.sin((Math.PI * offsetHz) / 500)];
  for (let ms = 0, cos = 1, sin = 0; ms < endMs; ms++) {
    sumX[ms + 1] = sumX[ms] + real[ms] * cos - imaginary[ms] * sin;
    sumY[ms + 1] = sumY[ms] + real[ms] * sin + imaginary[ms] * cos;
    const nextCos = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = nextCos;
  }
  return (fromMs, lengthMs) => {
    const from = Math.min(endMs, Math.max(0, fromMs));
    const to = Math.min(endMs, Math.max(0, fromMs + lengthMs));
    return Math.sqrt((sumX[to] - sumX[from]) ** 2 + (sumY[to] - sumY[from]) ** 2) / lengthMs;
  };
}
