import type { Motion } from '../../data/motion.ts';
import { timerOn } from '../../estimating/build-timer.ts';
import { createFirmwarePlanner } from '../../estimating/planners/firmware.ts';
import { Machine } from '../../gcode-reading/machine/machine.ts';
import { seededRandom } from '../random.ts';
import { NOISY_ROOM, record, type Performance, type Room } from './room.ts';
import { writeWav } from './write-wav.ts';

/** Firmware gets round to a beep this late at most. */
const LATENCY_SECONDS = 0.004;

/** Runs G-code text on a firmware's planner, and notes when it beeps and how its motors turn. */
export function perform(gcode: string, trueMotion: Motion): Performance {
  const motion = structuredClone(trueMotion);
  const random = seededRandom(1);
  const performance: Performance = { beepsSeconds: [], moves: [], seconds: 0 };
  const endsMm = [[0, 0]];
  const planner = createFirmwarePlanner(motion, (number, seconds) => {
    const [xMmS, yMmS] = [0, 1].map((axis) => (endsMm[number + 1][axis] - endsMm[number][axis]) / seconds);
    performance.moves.push({ startSeconds: performance.seconds, seconds, xMmS, yMmS });
    performance.seconds += seconds;
  });
  const timer = timerOn(
    new Machine(motion, planner, {
      see: ({ count, xMm, yMm }) => xMm.subarray(0, count).forEach((x, i) => endsMm.push([x, yMm[i]])),
      dwell: (seconds) => (performance.seconds += seconds),
    }),
    motion,
  );
  for (const piece of gcode.split(/(?=^M300 )/m)) {
    if (piece.startsWith('M300')) performance.beepsSeconds.push(timer.seconds + LATENCY_SECONDS * random());
    timer.addGcode(piece);
  }
  timer.finish();
  return performance;
}

export function recordWav(performance: Performance, changes: Partial<Room> = {}): Buffer {
  const room = { ...NOISY_ROOM, ...changes };
  return writeWav([record(performance, room)], room.rateHz);
}

/** A blank table as someone with a perfect stopwatch would fill it in. */
export function fillTable(blank: string, { beepsSeconds }: Performance): string {
  let beep = 0;
  const run = (): string => `,${(beepsSeconds[++beep] - beepsSeconds[beep - 1]).toFixed(3)}`;
  return blank.replace(/,+(?=\r\n)/g, (empty) => {
    const cells = [...empty].map(run).join('');
    beep++;
    return cells;
  });
}
