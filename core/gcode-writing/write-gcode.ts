import type { BuildTimer } from '../data/build-timer.ts';
import { weighFilament } from '../data/filament-cost.ts';
import type { Job } from '../data/job.ts';
import { movesBetween, type Build, type LayerMoves } from '../data/moves.ts';
import type { Part } from '../data/part.ts';
import type { Variant } from '../data/variant.ts';
import { ByteWriter } from './byte-writer.ts';
import { bambuHeader, flagsOf, footer, header, type Usage } from './metadata.ts';
import { MoveWriter } from './move-writer.ts';
import type { ObjectLabels } from './object-labels.ts';
import { progressAt } from './progress.ts';
import { endCode, startCode } from './sequences.ts';

/** The clock is read after this many moves, so that progress also advances within a long layer. */
const MOVES_PER_MARK = 64;

/** The planner's time at a place in the file. It trails by the look-ahead, as the machine trails the lines it reads. */
interface Mark {
  offset: number;
  seconds: number;
}

function* batchesOf(layer: LayerMoves): Generator<LayerMoves> {
  for (let from = 0; from < layer.count; from += MOVES_PER_MARK) {
    yield movesBetween(layer, from, Math.min(layer.count, from + MOVES_PER_MARK));
  }
}

/** An M73 wherever the percentage or the minutes left change. */
function progressLines(marks: Mark[], totalSeconds: number): { offset: number; text: string }[] {
  return marks
    .map(({ offset, seconds }) => {
      const { percent, minutesLeft } = progressAt(seconds, totalSeconds);
      return { offset, text: `M73 P${percent} R${minutesLeft}\n` };
    })
    .filter(({ text }, i, lines) => text !== lines[i - 1]?.text);
}

interface Contents {
  header: string;
  /** Without it, the file states what its timer counts. */
  usage?: Usage;
  labels?: ObjectLabels;
}

/** `timer` is fresh, and gives the progress marks and the stated time. */
export function writeBuild(contents: Contents, job: Job, build: Build, timer: BuildTimer): Uint8Array {
  const { labels } = contents;
  const out = new ByteWriter();
  const addCode = (text: string): void => {
    out.text(text);
    timer.addGcode(text);
  };

  out.text(contents.header);
  const { bambu } = job.printer;
  if (bambu) out.ascii('; EXECUTABLE_BLOCK_START\n');
  if (labels) out.ascii(labels.definitions);
  const marks: Mark[] = [{ offset: out.length, seconds: 0 }];
  addCode(startCode(job, build));
  // After the start code, as a macro there may reset the print's statistics.
  if (job.printer.motion.firmware === 'klipper') out.ascii(`SET_PRINT_STATS_INFO TOTAL_LAYER=${build.layerCount}\n`);
  const moves = new MoveWriter(out, job);
  const thicknessesMm: number[] = [];
  for (const layer of build.layers()) {
    const { index, object } = layer;
    if (index === thicknessesMm.length || object === undefined) {
      thicknessesMm.push(layer.thicknessMm);
      moves.beginLayer(layer);
    }
    if (labels && object !== undefined) {
      out.ascii(labels.starts[object]);
      moves.forget();
    }
    for (const batch of batchesOf(layer)) {
      marks.push({ offset: out.length, seconds: timer.seconds });
      moves.writeMoves(batch);
      timer.addLayer(batch);
    }
    if (labels && object !== undefined) out.ascii(labels.ends[object]);
  }
  addCode(endCode(job, build));
  const { seconds, filamentMm } = timer.finish();
  const usage = contents.usage ?? { filamentMm, ...weighFilament(filamentMm, job.printer, job.material) };
  marks.push({ offset: out.length, seconds });
  if (bambu) out.ascii('; EXECUTABLE_BLOCK_END\n');
  out.text(footer(job, usage, build, seconds, thicknessesMm));
  const top = bambu ? [{ offset: 0, text: bambuHeader(job, usage, build, seconds) }] : [];
  return out.withInsertions([...top, ...progressLines(marks, seconds)]);
}

/** The whole file for a variant. */
export function writeGcode(
  part: Part,
  job: Job,
  variant: Variant,
  build: Build,
  timer: BuildTimer,
  now = new Date(),
): Uint8Array {
  const top = header(part, variant, { variant: flagsOf(variant) }, job, now);
  return writeBuild({ header: top, usage: variant }, job, build, timer);
}
