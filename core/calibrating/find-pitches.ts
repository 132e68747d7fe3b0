import { sum } from '../basics/statistics.ts';
import { spectrogram, type Band } from './spectrogram.ts';
import type { Recording } from './wav.ts';

type Frames = readonly [from: number, to: number];

// Counted from the start of a beep. The quiet after it begins late, to let the room's echo die down.
const BEFORE: Frames = [-11, -3];
const DURING: Frames = [0, 7];
const AFTER: Frames = [17, 25];
const SPACING_FRAMES = 25;
const MIN_CONTRAST_DB = 6;
/** A tone spills into fewer bands than this on each side. */
const SIDE_BANDS = 3;
const MAX_PITCHES = 6;

export interface Pitch {
  channel: number;
  pitchHz: number;
}

/** Zero outside the recording, which so counts as quiet. */
function meanDb({ levelsDb }: Band, frame: number, [from, to]: Frames): number {
  const [first, end] = [Math.max(0, frame + from), Math.min(levelsDb.length, frame + to)];
  let total = 0;
  for (let i = first; i < end; i++) total += levelsDb[i];
  return end > first ? total / (end - first) : 0;
}

/** How far a steady sound stands above its own band before and after it, and above the bands beside it. */
function contrastDb(bands: Band[], index: number, frame: number): number {
  const band = bands[index];
  let heldDb = Infinity;
  for (let i = DURING[0]; i < DURING[1]; i++) heldDb = Math.min(heldDb, band.levelsDb[frame + i]);
  const beforeDb = meanDb(band, frame, BEFORE);
  if (heldDb - beforeDb < MIN_CONTRAST_DB) return 0;
  const besideDb = meanDb(bands[index - SIDE_BANDS], frame, DURING) + meanDb(bands[index + SIDE_BANDS], frame, DURING);
  return heldDb - Math.max(beforeDb, meanDb(band, frame, AFTER), besideDb / 2);
}

/** The total contrast of a band's clearest bursts, counting no more than there should be. */
function clarity(bands: Band[], index: number, expected: number): number {
  const contrasts: number[] = [];
  let lastFrame = -Infinity;
  for (let frame = 0; frame + DURING[1] <= bands[index].levelsDb.length; frame++) {
    const contrast = contrastDb(bands, index, frame);
    if (contrast < MIN_CONTRAST_DB) continue;
    contrasts.push(frame - lastFrame < SPACING_FRAMES ? Math.max(contrast, contrasts.pop() ?? 0) : contrast);
    lastFrame = frame;
  }
  return sum(contrasts.sort((a, b) => b - a).slice(0, expected));
}

function channelPitches(recording: Recording, channel: number, expected: number): (Pitch & { clarity: number })[] {
  const bands = spectrogram(recording, channel);
  const inside = (index: number): boolean => index >= SIDE_BANDS && index < bands.length - SIDE_BANDS;
  const clarities = bands.map((_, index) => (inside(index) ? clarity(bands, index, expected) : 0));
  const isPeak = (index: number): boolean =>
    clarities[index] > 0 &&
    clarities[index] === Math.max(...clarities.slice(index - SIDE_BANDS, index + SIDE_BANDS + 1));
  return bands.flatMap(({ pitchHz }, index) => (isPeak(index) ? { channel, pitchHz, clarity: clarities[index] } : []));
}

/**
 * Where the beeps may be, likeliest first. Many buzzers have a pitch of their own, whatever M300 asks for, and motors
 * sing in bursts too. Channels are kept apart, because a tone can reach two microphones in opposite phase.
 */
export function findPitches(recording: Recording, expected: number): Pitch[] {
  return Array.from({ length: recording.channels }, (_, channel) => channelPitches(recording, channel, expected))
    .flat()
    .sort((a, b) => b.clarity - a.clarity)
    .slice(0, MAX_PITCHES);
}
