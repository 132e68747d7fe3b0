import { median } from '../basics/statistics.ts';
import { findPitches } from './find-pitches.ts';
import { baseband, toneMeter, type Baseband, type ToneMeter } from './tone.ts';
import type { Recording } from './wav.ts';

const OFFSET_STEP_HZ = 4;
/** A cheap buzzer's pitch wanders, so each beep is matched at its own. */
const OFFSETS_HZ = Array.from({ length: 21 }, (_, i) => OFFSET_STEP_HZ * (i - 10));
const STEP_MS = 10;
const HALF_BEEP_MS = 95;
/** Two beeps are never closer than this. */
const SPACING_MS = 350;
/** How many times stronger a beep is than its own pitch before and after it. */
const MIN_CONTRAST = 2;
const ONSET_SEARCH_MS = 80;
/** Shares of the typical amplitude: above the first a burst is a beep, and below the second it cannot be one. */
const CLEAR_SHARE = 0.6;
const FAINT_SHARE = 0.15;

/** The beeps heard at one pitch. */
export interface Beeps {
  pitchHz: number;
  onsetsSeconds: number[];
  /** Fainter tones, strongest first: other sounds, or beeps that the room happened to muffle. */
  faintSeconds: number[];
}

interface Burst {
  onsetMs: number;
  offsetHz: number;
  amplitude: number;
}

/** Voices and accelerating motors glide, so only a beep holds its phase through both halves. */
function steadyAmplitude(meter: ToneMeter, atMs: number): number {
  return Math.min(meter(atMs, HALF_BEEP_MS), meter(atMs + HALF_BEEP_MS, HALF_BEEP_MS), meter(atMs, 2 * HALF_BEEP_MS));
}

/** The quiet after a beep is taken late, to let the room's echo die down. */
function surroundingAmplitude(meter: ToneMeter, atMs: number): number {
  return Math.max(meter(atMs - 240, 180), meter(atMs + 320, 180));
}

/** Counting what comes before twice picks the direct sound over a louder echo. */
function onsetNear(meter: ToneMeter, roughMs: number): number {
  const step = (atMs: number, spanMs: number): number => meter(atMs, spanMs) - 2 * meter(atMs - spanMs, spanMs);
  const rise = (atMs: number): number => step(atMs, 16) + step(atMs, 64);
  let bestMs = roughMs;
  for (let ms = roughMs - ONSET_SEARCH_MS; ms <= roughMs + ONSET_SEARCH_MS; ms++)
    if (rise(ms) > rise(bestMs)) bestMs = ms;
  return bestMs;
}

/** Keeps the strongest of those that are too close to be separate beeps. */
function keepApart(bursts: Burst[]): Burst[] {
  const kept: Burst[] = [];
  for (const burst of bursts.toSorted((a, b) => a.onsetMs - b.onsetMs)) {
    const last = kept.at(-1);
    if (!last || burst.onsetMs - last.onsetMs >= SPACING_MS) kept.push(burst);
    else if (burst.amplitude > last.amplitude) kept[kept.length - 1] = burst;
  }
  return kept;
}

function burstsAt(sound: Baseband, offsetHz: number): Burst[] {
  const meter = toneMeter(sound, offsetHz);
  const bursts: Burst[] = [];
  for (let onsetMs = 0; onsetMs < sound.real.length; onsetMs += STEP_MS) {
    const amplitude = steadyAmplitude(meter, onsetMs);
    if (amplitude > MIN_CONTRAST * surroundingAmplitude(meter, onsetMs)) bursts.push({ onsetMs, offsetHz, amplitude });
  }
  return keepApart(bursts).map((burst) => {
    const onsetMs = onsetNear(meter, burst.onsetMs);
    return { onsetMs, offsetHz, amplitude: steadyAmplitude(meter, onsetMs) };
  });
}

const strongestFirst = (bursts: Burst[]): Burst[] => bursts.toSorted((a, b) => b.amplitude - a.amplitude);

/** The bursts whose pitch strays no further than the buzzer's does. */
function burstsOfBuzzer(sound: Baseband, expected: number): Burst[] {
  const bursts = OFFSETS_HZ.flatMap((offsetHz) => burstsAt(sound, offsetHz));
  const offsetsHz = strongestFirst(keepApart(bursts))
    .slice(0, expected)
    .map((burst) => burst.offsetHz);
  const usualHz = median(offsetsHz);
  const strayHz = OFFSET_STEP_HZ + 3 * median(offsetsHz.map((offsetHz) => Math.abs(offsetHz - usualHz)));
  return keepApart(bursts.filter((burst) => Math.abs(burst.offsetHz - usualHz) <= strayHz));
}

/** The beeps at each likely pitch. The expected count only says what is typical: it never decides how many are found. */
export function* findBeeps(recording: Recording, expected: number): Generator<Beeps> {
  for (const pitch of findPitches(recording, expected)) {
    const bursts = burstsOfBuzzer(baseband(recording, pitch), expected);
    const ranked = strongestFirst(bursts);
    const typical = median(ranked.slice(0, expected).map((burst) => burst.amplitude));
    const onsetsWithin = (among: Burst[], least: number, most: number): number[] =>
      among
        .filter(({ amplitude }) => amplitude >= least * typical && amplitude < most * typical)
        .map((burst) => burst.onsetMs / 1000);
    const onsetsSeconds = onsetsWithin(bursts, CLEAR_SHARE, Infinity);
    const faintSeconds = onsetsWithin(ranked, FAINT_SHARE, CLEAR_SHARE);
    if (onsetsSeconds.length > 0) yield { pitchHz: pitch.pitchHz, onsetsSeconds, faintSeconds };
  }
}
