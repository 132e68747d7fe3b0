// How loud a room can be before the beeps of the calibration test are lost. The sound is synthesised.
// Usage: npx tsx bench/hearing.ts [RECORDINGS]. Fails if a recording is accepted with a wrong time.
import { formatTable } from '../cli/output.ts';
import { InputError } from '../core/basics/errors.ts';
import { median } from '../core/basics/statistics.ts';
import { planRoutine } from '../core/calibrating/plan.ts';
import { routineGcode } from '../core/calibrating/routine-gcode.ts';
import type { Room } from '../core/calibrating/testing/room.ts';
import { perform, recordWav } from '../core/calibrating/testing/simulated-printer.ts';
import { timeRecording } from '../core/calibrating/time-recording.ts';
import { readWav } from '../core/calibrating/wav.ts';
import { builtInPrinter } from '../core/profiles/catalogue.ts';

const WRONG_MS = 50;
const ROOMS: Record<string, Partial<Room>> = {
  'talk 6 dB below the beep': { speechDb: -6 },
  'talk as loud as the beep': {},
  'the same, with an echo of 1 s': { echoSeconds: 1 },
  'talk 6 dB above the beep': { speechDb: 6 },
};

const recordings = Number(process.argv.at(2) ?? 5);
const printer = builtInPrinter();
const plan = planRoutine('test', printer.bed);
const performance = perform(routineGcode(plan, printer), printer.motion);

/** The error of each path's time, or nothing if the recording is refused. */
function errorsMs(room: Partial<Room>): number[] {
  try {
    return timeRecording(readWav(recordWav(performance, { ...room, rateHz: 8000 })), plan).map((path, i) => {
      const beeps = performance.beepsSeconds.slice(i * (plan.runs + 1));
      return (
        1000 *
        Math.abs(median(path.runsSeconds) - median(path.runsSeconds.map((_, run) => beeps[run + 1] - beeps[run])))
      );
    });
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

const rows = Object.entries(ROOMS).map(([name, room]) => {
  const errors = Array.from({ length: recordings }, (_, i) => errorsMs({ ...room, seed: 101 + i })).flat();
  if (errors.some((ms) => ms > WRONG_MS)) process.exitCode = 1;
  const spread = [median(errors), Math.max(...errors)].map((ms) => (errors.length > 0 ? ms.toFixed(1) : '-'));
  return [name, `${errors.length / plan.paths.length} of ${recordings}`, ...spread];
});
console.log(formatTable([['room (simulated)', 'read', 'median error, ms', 'worst, ms'], ...rows], 'lrrr'));
