import { InputError } from '../../basics/errors.ts';
import { checkBytes } from '../../basics/limits.ts';
import type { Printer } from '../../data/printer.ts';
import { ByteQueue } from '../machine/byte-queue.ts';
import { LineStream } from '../machine/line-stream.ts';
import { NO_COMMAND, Word, type GcodeLine } from '../machine/line.ts';
import type { Machine } from '../machine/machine.ts';
import { inSlices, type ByteSink } from './byte-sink.ts';
import { FilamentModeProbe, type ApparentMode } from './filament-mode.ts';
import { FileSettings } from './file-settings.ts';
import { SlicerClaims } from './slicer-claims.ts';
import { StrayMoves } from './stray-moves.ts';

/** Weeks of printing. It stops an archive that unpacks without end. */
const MAX_TEXT_BYTES = 8 * 2 ** 30;
/** Thumbnails and settings can come before the first move. */
const MAX_PROBED_BYTES = 8 << 20;
const PROBE_SLICE_BYTES = 16 << 10;
/** Marks, claims and the settings that matter here are short. */
const MAX_COMMENT_BYTES = 160;
/** `;WIDTH:` and `;WIPE_` can make up a third of a file's lines, and say nothing needed here. */
const IGNORED_COMMENT_INITIAL = 'W'.charCodeAt(0);

export interface FileListener {
  /** Hears every line that is not a move, before the machine does. */
  readLine?(line: GcodeLine): void;
  /** Hears a comment once the planner has every move before it. False if it is no mark of a layer or feature. */
  readMark(comment: string): boolean;
}

function modeName(relative: boolean): string {
  return relative ? 'relative (M83)' : 'absolute (M82)';
}

/** Runs the text of a whole file on a machine. It holds the beginning back until it knows the mode of E. */
export class GcodeReader implements ByteSink {
  /** Whether the last line has no ending. */
  endsMidLine = false;
  readonly claims = new SlicerClaims();
  readonly settings = new FileSettings();
  private readonly strayMoves: StrayMoves;
  private readonly lines = new LineStream(this);
  private readonly probe = new FilamentModeProbe();
  private readonly probeLines = new LineStream(this.probe);
  private held?: ByteQueue = new ByteQueue();
  private apparentMode?: ApparentMode;
  /** Holds until the file states a mode. */
  private inferredRelative?: boolean;
  private readonly modeWarnings: string[] = [];
  private byteCount = 0;

  constructor(
    private readonly machine: Machine,
    private readonly printer: Printer,
    private readonly listener: FileListener,
  ) {
    this.strayMoves = new StrayMoves(machine, printer.bed);
  }

  get warnings(): string[] {
    return [...this.modeWarnings, ...this.machine.remarks.warnings];
  }

  push(chunk: Uint8Array): void {
    this.byteCount += chunk.length;
    checkBytes(this.byteCount, MAX_TEXT_BYTES, 'Its text');
    if (!this.held) return this.lines.push(chunk);
    inSlices(chunk, PROBE_SLICE_BYTES, (slice) => {
      if (!this.held) return this.lines.push(slice);
      this.held.append(slice);
      this.probeLines.push(slice);
      if (this.probe.isDone || this.held.length > MAX_PROBED_BYTES) this.release(this.held);
    });
  }

  finish(): void {
    if (this.held) {
      this.probeLines.finish();
      this.release(this.held);
    }
    this.endsMidLine = this.lines.midLine;
    this.lines.finish();
    this.machine.stop();
    if (this.machine.moveCount === 0 && this.machine.dwellSeconds === 0) {
      throw new InputError('It has no moves (G0 to G3), so it is not G-code, or is cut short.');
    }
  }

  read(line: GcodeLine): void {
    if (line.number === this.apparentMode?.lineNumber) this.checkMode(this.apparentMode);
    if (line.isMove) {
      const isCut = this.endsMidLine && line.irregular && /[A-Z][-+.]*$/i.test(line.commandText());
      if (isCut) throw line.error('the file is truncated in the middle of a move.');
      this.machine.read(line);
      this.strayMoves.check(line);
      return;
    }
    if (line.irregular && line.letter === NO_COMMAND && /[GM]\d/i.test(line.commandText())) {
      this.machine.remarks.warn(line, 'does not begin with a command, so it was skipped');
    }
    this.listener.readLine?.(line);
    if (line.letter === NO_COMMAND) this.readComment(line);
    this.machine.read(line);
    if (line.is(Word.M, 82) || line.is(Word.M, 83)) this.inferredRelative = undefined;
    if (line.is(Word.G, 90) && this.inferredRelative) this.machine.setRelativeFilament(true);
  }

  /** Of a tool's filament: as the file says, or else the printer's. */
  diameterMm(tool: number): number {
    return this.machine.volumetricDiameterMm || (this.settings.diameterMm(tool) ?? this.printer.filamentDiameterMm);
  }

  private readComment(line: GcodeLine): void {
    const { machine, settings } = this;
    const length = line.end - line.commandEnd;
    if (length < 2 || length > MAX_COMMENT_BYTES || line.bytes[line.commandEnd + 1] === IGNORED_COMMENT_INITIAL) return;
    const comment = line.commentText();
    machine.flush();
    if (this.listener.readMark(comment)) return;
    this.claims.read(comment);
    settings.read(comment);
    // Such a file counts on an M200 that is stored in the printer.
    if (settings.isVolumetric && machine.volumetricDiameterMm === undefined && machine.filament.usedMm === 0) {
      machine.setVolumetric(this.diameterMm(0));
    }
  }

  private checkMode({ relative, hidden }: ApparentMode): void {
    const agrees = relative === this.machine.isFilamentRelative;
    if (hidden) {
      if (agrees && this.probe.everStated) return;
      this.machine.setRelativeFilament((this.inferredRelative = relative));
      this.modeWarnings.push(
        `The file does not show the mode of E, which a start macro may set. Its values were read as ${modeName(relative)}.`,
      );
    } else if (!agrees) {
      this.modeWarnings.push(
        `Its E values look ${modeName(relative)}, but this printer will read them as ${modeName(!relative)}, and so did ` +
          'this estimate. On Marlin, G90 undoes M83.',
      );
    }
  }

  private release(held: ByteQueue): void {
    this.held = undefined;
    this.apparentMode = this.probe.apparentMode;
    this.lines.push(held.bytes);
  }
}
