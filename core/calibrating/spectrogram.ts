import FFT from 'fft.js';
import type { Recording } from './wav.ts';

const FRAME_SECONDS = 0.02;
const WINDOW_SECONDS = 0.032;
/** Buzzers sound well inside this range, whether or not they obey the pitch asked for. */
const LOWEST_HZ = 150;
const HIGHEST_HZ = 8000;
/** Puts levels from -140 dB to +115 dB of full scale into a byte. */
const OFFSET_DB = 140;

/** The level of one narrow band in each frame. Frame i is centred at i × `FRAME_SECONDS`. */
export interface Band {
  pitchHz: number;
  levelsDb: Uint8ClampedArray;
}

/** In order of pitch. */
export function spectrogram(recording: Recording, channel: number): Band[] {
  const { rateHz } = recording;
  const size = 2 ** Math.round(Math.log2(rateHz * WINDOW_SECONDS));
  const firstBin = Math.ceil((LOWEST_HZ * size) / rateHz);
  const endBin = Math.min(size / 2, Math.floor((HIGHEST_HZ * size) / rateHz));
  const frameCount = Math.ceil(recording.frames / rateHz / FRAME_SECONDS);
  const bands = Array.from({ length: endBin - firstBin }, (_, i) => ({
    pitchHz: ((firstBin + i) * rateHz) / size,
    levelsDb: new Uint8ClampedArray(frameCount),
  }));
  const fft = new FFT(size);
  const hann = Float64Array.from({ length: size }, (_, i) => (2 - 2 * Math.cos((2 * Math.PI * i) / size)) / size);
  const samples = new Float64Array(size);
  const spectrum = new Float64Array(2 * size);
  for (let frame = 0; frame < frameCount; frame++) {
    recording.read(channel, Math.round(frame * FRAME_SECONDS * rateHz) - size / 2, samples);
    for (let i = 0; i < size; i++) samples[i] *= hann[i];
    fft.realTransform(spectrum, samples);
    for (let bin = firstBin; bin < endBin; bin++) {
      const power = spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2;
      bands[bin - firstBin].levelsDb[frame] = OFFSET_DB + 10 * Math.log10(power);
    }
  }
  return bands;
}
