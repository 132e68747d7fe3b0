import { InputError } from '../basics/errors.ts';
import { formatDuration, formatNumber } from '../basics/format.ts';
import { counted } from '../basics/phrases.ts';
import { findBeeps, type Beeps } from './find-beeps.ts';
import { beepCount, type Plan, type TimedPath } from './plan.ts';
import type { Recording } from './wav.ts';

/** Firmware may finish drawing its display before it beeps. */
const JITTER_SECONDS = 0.08;
const JITTER_SHARE = 0.02;
/** Beeps come about this often, so a recording that was cut short cannot hold them all. */
const USUAL_GAP_SECONDS = 4;

type Reading = Omit<Beeps, 'faintSeconds'>;

/** The runs of the path that begins at a beep, if they are all there and alike. */
function runsFrom(onsetsSeconds: number[], first: number, { runs }: Plan): number[] | undefined {
  const runsSeconds = onsetsSeconds
    .slice(first + 1, first + 1 + runs)
    .map((onset, i) => onset - onsetsSeconds[first + i]);
  const [least, most] = [Math.min(...runsSeconds), Math.max(...runsSeconds)];
  return runsSeconds.length === runs && most - least <= JITTER_SECONDS + JITTER_SHARE * least ? runsSeconds : undefined;
}

/** Deals the beeps out in order, and stops before the first path that is out of rhythm. */
function pathsInRhythm(onsetsSeconds: number[], plan: Plan): TimedPath[] {
  const timed: TimedPath[] = [];
  for (const path of plan.paths) {
    const runsSeconds = runsFrom(onsetsSeconds, timed.length * (plan.runs + 1), plan);
    if (!runsSeconds) break;
    timed.push({ ...path, runsSeconds });
  }
  return timed;
}

/**
 * Tells a buzzer from voices and motors: the sounds that belong to some whole path, less those that do not. Paths that
 * are also in their right place count for more.
 */
function likeness({ onsetsSeconds }: Reading, plan: Plan): number {
  let inRhythm = 0;
  for (let first = 0; first < onsetsSeconds.length; first++) {
    if (!runsFrom(onsetsSeconds, first, plan)) continue;
    inRhythm += plan.runs + 1;
    first += plan.runs;
  }
  return 2 * (inRhythm + pathsInRhythm(onsetsSeconds, plan).length) - onsetsSeconds.length;
}

function countFault({ pitchHz, onsetsSeconds }: Reading, plan: Plan): string {
  const expected = beepCount(plan);
  const surplus = onsetsSeconds.length - expected;
  const heard = `Heard ${counted(onsetsSeconds.length, 'beep')} near ${formatNumber(Math.round(pitchHz / 10) * 10)} Hz`;
  if (surplus === 0) return `${heard}, as expected, but one is out of place or the printer stalled.`;
  return `${heard}, but the ${plan.routine} has ${expected}: ${Math.abs(surplus)} ${surplus > 0 ? 'extra' : 'missing'}.`;
}

function placeOfFault({ onsetsSeconds }: Reading, plan: Plan): string {
  const good = pathsInRhythm(onsetsSeconds, plan).length;
  const used = good * (plan.runs + 1);
  const at = (beep: number): string => formatDuration(onsetsSeconds[Math.min(beep, onsetsSeconds.length - 1)]);
  if (good === plan.paths.length) return `The last path ends at ${at(used - 1)}: trim the recording just after that.`;
  const path = `path ${good + 1} of ${plan.paths.length} (${plan.paths[good].name})`;
  if (onsetsSeconds.length <= used + plan.runs) {
    return `They stop at ${at(used + plan.runs)}, before the end of ${path}. Record the whole ${plan.routine} again.`;
  }
  return (
    `The rhythm first breaks in ${path}, from ${at(used)} to ${at(used + plan.runs)} of the recording. ` +
    'Silence a stray sound there, or record again with the phone nearer the buzzer.'
  );
}

/** The clear beeps, and then with each fainter tone added in turn while there are too few. */
function readings({ pitchHz, onsetsSeconds, faintSeconds }: Beeps, expected: number): Reading[] {
  const spare = Math.max(0, Math.min(faintSeconds.length, expected - onsetsSeconds.length));
  return Array.from({ length: spare + 1 }, (_, faint) => ({
    pitchHz,
    onsetsSeconds: [...onsetsSeconds, ...faintSeconds.slice(0, faint)].sort((a, b) => a - b),
  }));
}

/** Every beep must be there, in rhythm, and no other: with one wrong, each later time would go to the wrong path. */
export function timeRecording(recording: Recording, plan: Plan): TimedPath[] {
  const expected = beepCount(plan);
  const likely = Math.min(expected, Math.ceil(recording.frames / recording.rateHz / USUAL_GAP_SECONDS));
  let best: Reading | undefined;
  for (const beeps of findBeeps(recording, likely)) {
    for (const reading of readings(beeps, expected)) {
      const timed = pathsInRhythm(reading.onsetsSeconds, plan);
      if (reading.onsetsSeconds.length === expected && timed.length === plan.paths.length) return timed;
      if (likeness(reading, plan) > (best ? likeness(best, plan) : -1)) best = reading;
    }
  }
  const fault = best
    ? `${countFault(best, plan)} ${placeOfFault(best, plan)}`
    : `No beeps in the rhythm of the ${plan.routine} were heard. Check that the printer beeps on M300 ` +
      '(Klipper needs a macro), and record with the phone near its buzzer.';
  throw new InputError([...recording.warnings, fault].join(' '));
}
