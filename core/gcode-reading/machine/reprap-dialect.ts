import type { RepRapMotion } from '../../data/motion.ts';
import { dwellInEitherUnit, perMinute, setAxes, setPathAccels, setting, type Dialect } from './dialect.ts';
import { Word, type GcodeLine } from './line.ts';

export class RepRapDialect implements Dialect {
  readonly defaultFeedMmS = 50;
  readonly positioningActsOnFilament = 'never';
  readonly scalesRetraction = false;
  readonly zeroesAllAxes = false;
  readonly exactChordPeriod = 1;
  readonly dwellSeconds = dwellInEitherUnit;

  constructor(private readonly motion: RepRapMotion) {}

  chordCount(flatMm: number): number {
    return Math.round(flatMm / this.motion.arcResolution);
  }

  configure(line: GcodeLine): boolean {
    if (line.letter !== Word.M) return false;
    const { motion } = this;
    switch (line.code) {
      case 201:
        setAxes(motion.maxAccel, (word) => line.get(word));
        break;
      case 203:
        setAxes(motion.maxVelocity, (word) => perMinute(line, word));
        break;
      case 204:
        setPathAccels(motion, line);
        break;
      case 205:
        setAxes(motion.jerk, (word) => line.get(word), 0);
        break;
      case 207:
        this.setRetraction(line);
        break;
      case 566:
        setAxes(motion.jerk, (word) => perMinute(line, word), 0);
        if (line.has(Word.P)) motion.jerkPolicy = line.value(Word.P) > 0 ? 1 : 0;
        break;
    }
    return false;
  }

  private setRetraction(line: GcodeLine): void {
    const retraction = this.motion.firmwareRetraction;
    retraction.length = setting(line.get(Word.S), retraction.length, 0);
    retraction.extraLength = setting(line.get(Word.R), retraction.extraLength, 0);
    retraction.speed = setting(perMinute(line, Word.F), retraction.speed);
    retraction.recoverSpeed = setting(perMinute(line, line.has(Word.T) ? Word.T : Word.F), retraction.recoverSpeed);
  }
}
