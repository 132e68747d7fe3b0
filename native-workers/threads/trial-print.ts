import type { Job } from '../../core/data/job.ts';
import { AS_LOADED } from '../../core/data/variant.ts';
import { createDisplayTimer } from '../../core/estimating/build-timer.ts';
import { writeGcode } from '../../core/gcode-writing/write-gcode.ts';
import { readPart } from '../../core/reading/read-part.ts';
import { Workbench } from '../../core/searching/workbench.ts';

const CORNERS = Array.from({ length: 8 }, (_, i) => `v ${10 * (i & 1)} ${5 * (i & 2)} ${(i & 4) / 2}`);
const FACES = ['1 3 4 2', '5 6 8 7', '1 2 6 5', '3 7 8 4', '1 5 7 3', '2 4 8 6'].map((face) => `f ${face}`);

/** The G-code of a 10 × 10 × 2 mm tile, which is too small to need a worker. */
export function trialPrint(given: Job): string {
  const job = { ...given, printer: { ...given.printer, thumbnails: [] } };
  const part = readPart('trial.obj', new TextEncoder().encode([...CORNERS, ...FACES].join('\n')), { units: 'mm' });
  const { variant, build } = new Workbench(part, job).evaluation(AS_LOADED);
  return new TextDecoder().decode(writeGcode(part, job, variant, build, createDisplayTimer(job)));
}
