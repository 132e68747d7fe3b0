import { InputError } from '../basics/errors.ts';
import type { Printer } from '../data/printer.ts';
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
  /** The time that the file now states: the planner's, with the slicer's allowances for tool changes and preparing. */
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
  toolChangesBefore: number;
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
  readonly end: Checkpoint;
  readonly reader: GcodeReader;
  private readonly machine: Machine;
  private readonly checkpoints: Checkpoint[] = [];
  private passed = 0;
  private movingSeconds = 0;

  constructor(text: Uint8Array, printer: Printer) {
    const motion = structuredClone(printer.motion);
    const planner = createFirmwarePlanner(motion, (moveNumber, seconds) => {
      this.passCheckpoints(moveNumber);
      this.movingSeconds += seconds;
    });
    this.machine = new Machine(motion, planner);
    this.reader = new GcodeReader(this.machine, printer, this);
    pour(text, this.reader);
    this.end = this.checkpoint();
    this.passCheckpoints(Infinity);
    const changeSeconds = this.reader.settings.toolChangeSeconds(this.machine.toolChanges);
    for (const checkpoint of this.checkpoints) checkpoint.seconds += changeSeconds[checkpoint.toolChangesBefore];
    this.allowForStart(this.reader.claims.preparationSeconds);
  }

  readMark(comment: string): boolean {
    if (this.layerStarts.length === 2 || !isLayerMark(comment)) return false;
    this.layerStarts.push(this.checkpoint());
    return true;
  }

  readLine(line: GcodeLine): void {
    const text = line.text(line.start, Math.min(line.end, line.start + MAX_TIME_LINE_BYTES));
    for (const timeLine of TIME_LINES) {
      const match = timeLine.pattern.exec(text);
      if (match) this.edits.push({ offset: line.offset, match, timeLine, checkpoint: this.checkpoint() });
    }
  }

  /** The slicer's allowance covers the start code's moves, as well as its heating and probing, so it takes their place. */
  private allowForStart(preparationSeconds: number | undefined): void {
    if (preparationSeconds === undefined) return;
    const [first] = this.layerStarts;
    const startSeconds = first?.seconds ?? 0;
    let isPrinting = false;
    for (const checkpoint of this.checkpoints) {
      isPrinting ||= first ? checkpoint === first : checkpoint.movesBefore > 0;
      if (isPrinting) checkpoint.seconds += preparationSeconds - startSeconds;
      else if (startSeconds > 0) checkpoint.seconds *= preparationSeconds / startSeconds;
    }
  }

  private checkpoint(): Checkpoint {
    const { moveCount, toolChanges, dwellSeconds } = this.machine;
    const checkpoint = { movesBefore: moveCount, toolChangesBefore: toolChanges.length, seconds: dwellSeconds };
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
export function retime(bytes: Uint8Array, printer: Printer): Retimed {
  const packaging = packagingOf(bytes);
  if (packaging !== 'text') {
    throw new InputError(`It is ${PACKAGING_NAMES[packaging]}, and only plain G-code can be rewritten in place.`);
  }
  const text = narrowText(bytes);
  const { edits, layerStarts, end, reader } = new Survey(text, printer);
  const total = end.seconds;
  const preparation = reader.claims.preparationSeconds ?? 0;
  const firstLayer = layerStarts.at(1)?.seconds ?? total;
  const pieces = [bytes.subarray(0, bytes.length - text.length)];
  let copied = 0;
  for (const { offset, match, timeLine, checkpoint } of edits) {
    const rewritten = timeLine.rewrite({ total, firstLayer, preparation, elapsed: checkpoint.seconds }, match.slice(1));
    pieces.push(text.subarray(copied, offset), new TextEncoder().encode(rewritten));
    copied = offset + match[0].length;
  }
  pieces.push(text.subarray(copied));
  return { seconds: total, timeLines: edits.length, pieces, warnings: reader.warnings };
}
