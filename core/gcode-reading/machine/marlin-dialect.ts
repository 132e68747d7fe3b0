import type { MarlinMotion } from '../../data/motion.ts';
import { dwellInEitherUnit, perMinute, setAxes, setPathAccels, setting, type Dialect } from './dialect.ts';
import { Word, type GcodeLine } from './line.ts';

export class MarlinDialect implements Dialect {
  readonly defaultFeedMmS = 4000 / 60;
  readonly positioningActsOnFilament = 'sets';
  readonly scalesRetraction = false;
  readonly zeroesAllAxes = false;
  readonly exactChordPeriod = 25;
  readonly dwellSeconds = dwellInEitherUnit;

  constructor(private readonly motion: MarlinMotion) {}

  chordCount(flatMm: number, sweepRad: number): number {
    const { minArcSegment, maxArcSegment, minCircleSegments } = this.motion;
    const leastChords = Math.ceil(minCircleSegments * (Math.abs(sweepRad) / (2 * Math.PI)));
    const chords = Math.max(Math.floor(flatMm / maxArcSegment), leastChords);
    if (flatMm / chords > maxArcSegment) return Math.ceil(flatMm / maxArcSegment);
    return flatMm / chords < minArcSegment ? Math.floor(flatMm / minArcSegment) : chords;
  }

  configure(line: GcodeLine): boolean {
    if (line.letter !== Word.M) return false;
    const { motion } = this;
    const retraction = motion.firmwareRetraction;
    switch (line.code) {
      case 201:
        setAxes(motion.maxAccel, (word) => line.get(word));
        break;
      case 203:
        setAxes(motion.maxVelocity, (word) => line.get(word));
        break;
      case 204:
        setPathAccels(motion, line);
        motion.retractAccel = setting(line.get(Word.R), motion.retractAccel);
        break;
      case 205:
        this.setAdvanced(line);
        break;
      case 207:
        retraction.length = setting(line.get(Word.S), retraction.length, 0);
        retraction.speed = setting(perMinute(line, Word.F), retraction.speed);
        break;
      case 208:
        retraction.extraLength = setting(line.get(Word.S), retraction.extraLength, 0);
        retraction.recoverSpeed = setting(perMinute(line, Word.F), retraction.recoverSpeed);
        break;
    }
    return false;
  }

  /** M205. A build has one cornering rule, and ignores the other's words. */
  private setAdvanced(line: GcodeLine): void {
    const { motion } = this;
    motion.minPrintFeed = setting(line.get(Word.S), motion.minPrintFeed ?? 0, 0);
    motion.minTravelFeed = setting(line.get(Word.T), motion.minTravelFeed ?? 0, 0);
    const deviationMm = line.get(Word.J) ?? 0;
    if (motion.jerk) setAxes(motion.jerk, (word) => line.get(word), 0);
    else if (deviationMm >= 0.01 && deviationMm <= 0.3) motion.junctionDeviation = deviationMm;
  }
}
