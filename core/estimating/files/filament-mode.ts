import { callsMacro } from '../gcode/commands.ts';
import { Word, type GcodeLine } from '../gcode/line.ts';

const ENOUGH_MOVES = 200;
/** Neighbouring lines lay the same filament per mm to within this, far more often than by chance. */
const STEADY = 0.1;

/** A mode of E that the file does not state, and the line from which it holds. */
export interface HiddenMode {
  relative: boolean;
  lineNumber: number;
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
  /** Set when the file has said M82 or M83 since its last macro. */
  private stated = false;
  private afterMacro = false;
  /** What the firmware would be left in by the commands that the file shows. */
  private shownRelative = false;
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

  /** Nothing if the file states its mode, or if the values do not tell. */
  get hiddenMode(): HiddenMode | undefined {
    const lead = this.asRelative.steady - this.asAbsolute.steady;
    const relative = lead > 0;
    if (this.stated || lead === 0) return undefined;
    // A mode stated before a macro stands, unless the values are clearly against it.
    if (this.afterMacro && (relative === this.shownRelative || Math.abs(lead) < this.moves / 4)) return undefined;
    return { relative, lineNumber: this.firstLineNumber };
  }

  read(line: GcodeLine): void {
    if (this.isDone) return;
    if (line.isMove) this.follow(line);
    else if (line.letter === Word.G && line.code === 92) this.e = line.get(Word.E) ?? this.e;
    else if (line.letter === Word.G && (line.code === 90 || line.code === 91)) this.relativeHead = line.code === 91;
    else if (line.letter === Word.M && (line.code === 82 || line.code === 83)) {
      this.stated = true;
      this.shownRelative = line.code === 83;
      this.restart();
    } else if (this.stated && this.asRelative.steady + this.asAbsolute.steady < 10 && callsMacro(line)) {
      this.stated = false;
      this.afterMacro = true;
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
