import { Word, type GcodeLine } from './line.ts';

/** Ten kilometres: beyond any machine and any spool, and small enough for every product to stay exact. */
const MAX_REACH_MM = 1e7;

class Axis {
  /** In machine coordinates. */
  atMm = 0;
  /** Where G92 has put the file's zero. */
  zeroMm = 0;

  constructor(readonly word: Word) {}
}

/** Turns the numbers of a file into machine positions: modes, units and G92. */
export class Coordinates {
  readonly x = new Axis(Word.X);
  readonly y = new Axis(Word.Y);
  readonly z = new Axis(Word.Z);
  /** The E position as the file counts it, and its change over the last move. */
  e = 0;
  eStep = 0;
  unitMm = 1;
  relative = false;
  relativeFilament = false;

  get isShifted(): boolean {
    return this.x.zeroMm !== 0 || this.y.zeroMm !== 0 || this.z.zeroMm !== 0;
  }

  /** Goes to the end of a move. */
  follow(line: GcodeLine): void {
    const { x, y, z } = this;
    this.followAxis(x, line);
    this.followAxis(y, line);
    this.followAxis(z, line);
    this.eStep = 0;
    if (line.has(Word.E)) {
      const value = line.value(Word.E) * this.unitMm;
      this.eStep = this.relativeFilament ? value : value - this.e;
      this.e = this.relativeFilament ? this.e + value : value;
    }
    checkReach(line, Math.abs(x.atMm) + Math.abs(y.atMm) + Math.abs(z.atMm) + Math.abs(this.eStep));
  }

  /** G92. */
  rename(line: GcodeLine, zeroAll: boolean): void {
    const given = (word: Word): number | undefined => {
      if (!line.has(word)) return zeroAll ? 0 : undefined;
      return checkReach(line, line.value(word) * this.unitMm);
    };
    for (const axis of [this.x, this.y, this.z]) {
      const valueMm = given(axis.word);
      if (valueMm !== undefined) axis.zeroMm = axis.atMm - valueMm;
    }
    this.e = given(Word.E) ?? this.e;
  }

  /** G28, which homes the axes that it names, or else all of them. */
  home(line: GcodeLine): void {
    const named = line.commandText().toUpperCase();
    const all = !/[XYZ]/.test(named);
    for (const [letter, axis] of Object.entries({ X: this.x, Y: this.y, Z: this.z })) {
      if (all || named.includes(letter)) axis.atMm = axis.zeroMm = 0;
    }
  }

  private followAxis(axis: Axis, line: GcodeLine): void {
    if (line.has(axis.word))
      axis.atMm = (this.relative ? axis.atMm : axis.zeroMm) + line.value(axis.word) * this.unitMm;
  }
}

/** Passes a length, a feed or a delay that some machine could follow. */
export function checkReach(line: GcodeLine, value: number): number {
  if (!(Math.abs(value) < MAX_REACH_MM)) throw line.error('a value is far too large for any machine.');
  return value;
}
