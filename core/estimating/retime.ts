import { InputError } from '../basics/errors.ts';
import type { Motion } from '../data/motion.ts';
import { narrowText } from '../decoding/decode.ts';
import { pour } from '../gcode-reading/files/byte-sink.ts';
import { GcodeReader } from '../gcode-reading/files/gcode-reader.ts';
import { isLayerMark } from '../gcode-reading/files/layer-finder.ts';
import { packagingOf } from '../gcode-reading/files/open-gcode.ts';
import { TIME_LINES, type TimeLine } from '../gcode-reading/files/time-lines.ts';
import type { GcodeLine } from '../gcode-reading/machine/line.ts';
import { Machine } from '../gcode-reading/machine/machine.ts';
import { createFirmwarePlanner } from './planners/firmware.ts';

export interface Retimed {
  seconds: number;
  /** How many lines state a time. */
  timeLines: number;
  /** The new file, in order. Most are views of the old one. */
  pieces: Uint8Array[];
  warnings: string[];
}

/** A place in the file whose time is wanted. */
interface Checkpoint {
  movesBefore: number;
  /** At first only the dwells before it: the moves are added when the planner has got that far. */
  seconds: number;
}

interface Edit {
  offset: number;
  match: RegExpExecArray;
  timeLine: TimeLine;
  checkpoint: Checkpoint;
}

const MAX_TIME_LINE_BYTES = 200;
const PACKAGING_NAMES = { gzip: 'gzip', bgcode: 'binary G-code', zip: 'a 3MF or zip archive', 'wide text': 'UTF-16' };

/** Plans a file, and notes each line that states a time with the time of the moves before it. */
class Survey {
  readonly edits: Edit[] = [];
  readonly layerStarts: Checkpoint[] = [];
  readonly machine: Machine;
  readonly reader: GcodeReader;
  private readonly checkpoints: Checkpoint[] = [];
  private passed = 0;
  private movingSeconds = 0;

  constructor(text: Uint8Array, motion: Motion) {
    const planner = createFirmwarePlanner(motion, (moveNumber, seconds) => {
      this.passCheckpoints(moveNumber);
      this.movingSeconds += seconds;
    });
    this.machine = new Machine(motion, planner);
    this.reader = new GcodeReader(this.machine, (line) => this.read(line));
    pour(text, this.reader);
    this.passCheckpoints(Infinity);
  }

  private read(line: GcodeLine): void {
    const text = line.text(line.start, Math.min(line.end, line.start + MAX_TIME_LINE_BYTES));
    if (this.layerStarts.length < 2 && isLayerMark(line.commentText())) this.layerStarts.push(this.checkpoint());
    for (const timeLine of TIME_LINES) {
      const match = timeLine.pattern.exec(text);
      if (match) this.edits.push({ offset: line.offset, match, timeLine, checkpoint: this.checkpoint() });
    }
  }

  private checkpoint(): Checkpoint {
    const checkpoint = { movesBefore: this.machine.moveCount, seconds: this.machine.dwellSeconds };
    this.checkpoints.push(checkpoint);
    return checkpoint;
  }

  private passCheckpoints(moveNumber: number): void {
    const { checkpoints } = this;
    while (this.passed < checkpoints.length && checkpoints[this.passed].movesBefore <= moveNumber) {
      checkpoints[this.passed++].seconds += this.movingSeconds;
    }
  }
}

/** Puts the firmware's times in place of the slicer's, and changes no other byte. */
export function retime(bytes: Uint8Array, motion: Motion): Retimed {
  const packaging = packagingOf(bytes);
  if (packaging !== 'text') {
    throw new InputError(`It is ${PACKAGING_NAMES[packaging]}, and only plain G-code can be rewritten in place.`);
  }
  const text = narrowText(bytes);
  const { edits, layerStarts, machine, reader } = new Survey(text, structuredClone(motion));
  const total = machine.seconds;
  const firstLayer = layerStarts.at(1)?.seconds ?? total;
  const pieces = [bytes.subarray(0, bytes.length - text.length)];
  let copied = 0;
  for (const { offset, match, timeLine, checkpoint } of edits) {
    const rewritten = timeLine.rewrite({ total, firstLayer, elapsed: checkpoint.seconds }, match.slice(1));
    pieces.push(text.subarray(copied, offset), new TextEncoder().encode(rewritten));
    copied = offset + match[0].length;
  }
  pieces.push(text.subarray(copied));
  return { seconds: total, timeLines: edits.length, pieces, warnings: reader.warnings };
}
