import { checkReach, type Coordinates } from './coordinates.ts';
import type { Dialect } from './dialect.ts';
import { Word, type GcodeLine } from './line.ts';
import { MoveBuffer } from './move-buffer.ts';

/** Enough for a circle round the largest bed at a quarter of a millimetre. A longer arc gets longer chords. */
const MAX_CHORDS = 8192;

/** Cuts G2 and G3 into chords as the firmware does. */
export class ArcCutter {
  private readonly chords = new MoveBuffer(MAX_CHORDS);
  // The arc in hand: its start, and its centre as seen from there.
  private xMm = 0;
  private yMm = 0;
  private zMm = 0;
  private iMm = 0;
  private jMm = 0;

  constructor(
    private readonly dialect: Dialect,
    private readonly coordinates: Coordinates,
  ) {}

  /** Follows the line to its end. An arc with no centre becomes one straight chord. */
  cut(line: GcodeLine, filamentScale: number, feedMmS: number): MoveBuffer {
    const { chords, coordinates } = this;
    const { x, y, z } = coordinates;
    this.xMm = x.atMm;
    this.yMm = y.atMm;
    this.zMm = z.atMm;
    coordinates.follow(line);
    this.findCentre(line, x.atMm - this.xMm, y.atMm - this.yMm);

    const { xMm, yMm, zMm, iMm, jMm } = this;
    const sweepRad = this.sweepTo(x.atMm - xMm, y.atMm - yMm, line.code === 2);
    const radiusMm = checkReach(line, Math.sqrt(iMm * iMm + jMm * jMm));
    const flatMm = radiusMm * Math.abs(sweepRad);
    const wanted = flatMm > 0 ? this.dialect.chordCount(flatMm, sweepRad, z.atMm - zMm) : 1;
    const count = Math.min(Math.max(wanted, 1), MAX_CHORDS);
    chords.arc = { radiusMm, flatMm };
    this.fillChords(count, sweepRad / count, (coordinates.eStep * filamentScale) / count, feedMmS);
    return chords;
  }

  /** Between exact points, the firmware turns each from the one before by a short series, whose drift moves steps. */
  private fillChords(count: number, turnRad: number, filamentMm: number, feedMmS: number): void {
    const { chords, xMm, yMm, zMm, iMm, jMm } = this;
    const { x, y, z } = this.coordinates;
    const turnCos = 1 - turnRad ** 2 / 2;
    const turnSin = turnRad - turnRad ** 3 / 6;
    let cos = 1;
    let sin = 0;
    chords.count = 0;
    for (let chord = 1; chord < count; chord++) {
      const isExact = chord % this.dialect.exactChordPeriod === 0;
      const nextCos = isExact ? Math.cos(turnRad * chord) : cos * turnCos - sin * turnSin;
      sin = isExact ? Math.sin(turnRad * chord) : sin * turnCos + cos * turnSin;
      cos = nextCos;
      const chordZMm = zMm + ((z.atMm - zMm) * chord) / count;
      chords.push(xMm + iMm - iMm * cos + jMm * sin, yMm + jMm - iMm * sin - jMm * cos, chordZMm, filamentMm, feedMmS);
    }
    chords.push(x.atMm, y.atMm, z.atMm, filamentMm, feedMmS);
  }

  /** From I and J, or from R, whose sign picks the short way round or the long. */
  private findCentre(line: GcodeLine, dx: number, dy: number): void {
    const { unitMm } = this.coordinates;
    this.iMm = (line.get(Word.I) ?? 0) * unitMm;
    this.jMm = (line.get(Word.J) ?? 0) * unitMm;
    const span2 = dx * dx + dy * dy;
    if (!line.has(Word.R) || span2 === 0) return;
    const radiusMm = line.value(Word.R) * unitMm;
    const side = (line.code === 2) === radiusMm > 0 ? -1 : 1;
    const offset = side * Math.sqrt(Math.max(0, (radiusMm * radiusMm) / span2 - 0.25));
    this.iMm = dx / 2 - offset * dy;
    this.jMm = dy / 2 + offset * dx;
  }

  /** Anticlockwise is positive. Ending where it began is a full turn. */
  private sweepTo(dx: number, dy: number, clockwise: boolean): number {
    const turn = clockwise ? -2 * Math.PI : 2 * Math.PI;
    if (dx === 0 && dy === 0) return turn;
    const { iMm, jMm } = this;
    const sweep = Math.atan2(jMm * dx - iMm * dy, iMm * (iMm - dx) + jMm * (jMm - dy));
    return sweep * turn < 0 ? sweep + turn : sweep;
  }
}
