import { InputError } from '../basics/errors.ts';
import { rounded } from '../basics/phrases.ts';
import { median } from '../basics/statistics.ts';
import type { Routine } from '../data/calibration-report.ts';
import type { Bed } from '../data/printer.ts';
import { planRoutine, type TimedPath } from './plan.ts';
import { readTimesTable } from './table.ts';
import { timeRecording } from './time-recording.ts';
import { isSound, readWav } from './wav.ts';

/** What a thumb on a stopwatch can explain. More is a slip of the pen. */
const REACTION_SECONDS = 0.5;
const SPREAD_SHARE = 0.1;
const NO_PAUSE = 'The table has no pause row, so its times are taken as motion alone, with no wait around the beeps.';

export interface Measurement extends Omit<TimedPath, 'runsSeconds'> {
  /** Of motion alone. */
  seconds: number;
}

export interface Times {
  measurements: Measurement[];
  warnings: string[];
}

const isPause = (path: TimedPath): boolean => path.kind === 'pause';

function typicalSeconds({ name, runsSeconds }: TimedPath): number {
  const [least, most] = [Math.min(...runsSeconds), Math.max(...runsSeconds)];
  if (most - least > REACTION_SECONDS + SPREAD_SHARE * least) {
    throw new InputError(
      `The runs of ${name} disagree: ${runsSeconds.map(rounded).join(', ')} s. Correct or clear the wrong one.`,
    );
  }
  return median(runsSeconds);
}

function withoutPause(paths: TimedPath[]): Measurement[] {
  const pause = paths.find(isPause);
  const pauseSeconds = pause ? typicalSeconds(pause) : 0;
  return paths
    .filter((path) => !isPause(path))
    .map((path) => {
      const seconds = typicalSeconds(path) - pauseSeconds;
      if (seconds > 0 && Number.isFinite(seconds)) return { ...path, seconds };
      throw new InputError(
        pause
          ? `The time of ${path.name} is no longer than the pause. Time every path from beep to beep.`
          : `The time or speed of ${path.name} is zero.`,
      );
    });
}

/** The times of a routine's paths, from a recording of it or from a table. */
export function readTimes(fileName: string, bytes: Uint8Array, routine: Routine, bed: Bed): Times {
  if (!isSound(fileName, bytes)) {
    const paths = readTimesTable(bytes);
    return { measurements: withoutPause(paths), warnings: paths.some(isPause) ? [] : [NO_PAUSE] };
  }
  const recording = readWav(bytes);
  return {
    measurements: withoutPause(timeRecording(recording, planRoutine(routine, bed))),
    warnings: recording.warnings,
  };
}
