import { callsMacro } from '../machine/commands.ts';
import { Word, type GcodeLine } from '../machine/line.ts';

const ENOUGH_MOVES = 200;
/** More steady lines than start code has. */
const CLEAR_LEAD = 10;
/** Neighbouring lines lay the same filament per mm to within this, far more often than by chance. */
const STEADY = 0.1;

/** The mode that a file's E values show, and the first line that has one. */
export interface ApparentMode {
  relative: boolean;
  lineNumber: number;
  /** The file has no M82 or M83 of its own, or a macro came after it. */
  hidden: boolean;
}

/** Counts how often one reading of the E values gives a line the flow of the line before. */
class Reading {
  steady = 0;
  private flow = 0;

  vote(flow: number): void {
    if (flow > 0 && Math.abs(flow - this.flow) < STEADY * flow) this.steady++;
    this.flow = flow;
  }
}

/** A start macro can hide M82 or M83. This reads a file's first moves to tell which, from their E values. */
export class FilamentModeProbe {
  everStated = false;
  /** Set when the file has said M82 or M83 since its last macro. */
  private stated = false;
  private firstLineNumber = 0;
  private moves = 0;
  private asRelative = new Reading();
  private asAbsolute = new Reading();
  private relativeHead = false;
  private x = 0;
  private y = 0;
  private e = 0;

  get isDone(): boolean {
    return this.moves >= ENOUGH_MOVES;
  }

  /** Against a mode that the file has stated, only a clear lead counts. */
  get apparentMode(): ApparentMode | undefined {
    const lead = this.asRelative.steady - this.asAbsolute.steady;
    const enough = this.everStated ? Math.max(CLEAR_LEAD, this.moves / 4) : 1;
    if (Math.abs(lead) < enough) return undefined;
    return { relative: lead > 0, lineNumber: this.firstLineNumber, hidden: !this.stated };
  }

  read(line: GcodeLine): void {
    if (this.isDone) return;
    if (line.isMove) this.follow(line);
    else if (line.is(Word.G, 92)) this.e = line.get(Word.E) ?? this.e;
    else if (line.is(Word.G, 90) || line.is(Word.G, 91)) this.relativeHead = line.code === 91;
    else if (line.is(Word.M, 82) || line.is(Word.M, 83)) {
      this.stated = this.everStated = true;
      this.restart();
    } else if (this.stated && this.asRelative.steady + this.asAbsolute.steady < CLEAR_LEAD && callsMacro(line)) {
      this.stated = false;
      this.restart();
    }
  }

  private restart(): void {
    this.firstLineNumber = this.moves = 0;
    this.asRelative = new Reading();
    this.asAbsolute = new Reading();
  }

  private follow(line: GcodeLine): void {
    // Under G91, E is relative whatever its own mode.
    if (this.relativeHead) return;
    const x = line.get(Word.X) ?? this.x;
    const y = line.get(Word.Y) ?? this.y;
    const lengthMm = Math.hypot(x - this.x, y - this.y);
    this.x = x;
    this.y = y;
    const e = line.get(Word.E);
    if (e === undefined) return;
    this.firstLineNumber ||= line.number;
    if (lengthMm > 0) {
      this.moves++;
      this.asRelative.vote(e / lengthMm);
      this.asAbsolute.vote((e - this.e) / lengthMm);
    }
    this.e = e;
  }
}
