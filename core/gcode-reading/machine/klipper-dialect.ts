import type { KlipperMotion } from '../../data/motion.ts';
import { dwellInMilliseconds, setting, type Dialect } from './dialect.ts';
import { NAMED_COMMAND, Word, type GcodeLine } from './line.ts';

const DEFAULT_SMOOTH_SECONDS = 0.04;

export class KlipperDialect implements Dialect {
  readonly defaultFeedMmS = 25;
  readonly positioningActsOnFilament = 'overrides';
  readonly scalesRetraction = true;
  readonly zeroesAllAxes = true;
  readonly exactChordPeriod = 1;
  readonly dwellSeconds = dwellInMilliseconds;
  private pressureAdvance = 0;
  private smoothSeconds = DEFAULT_SMOOTH_SECONDS;

  constructor(private readonly motion: KlipperMotion) {}

  chordCount(flatMm: number, _sweepRad: number, riseMm: number): number {
    return Math.floor(Math.hypot(flatMm, riseMm) / this.motion.arcResolution);
  }

  configure(line: GcodeLine): boolean {
    if (line.is(Word.M, 204)) {
      const accel = line.get(Word.S) ?? Math.min(line.get(Word.P) ?? 0, line.get(Word.T) ?? 0);
      this.motion.maxAccel = setting(accel, this.motion.maxAccel);
    }
    if (line.letter !== NAMED_COMMAND) return false;
    const { name } = line;
    if (name === 'SET_VELOCITY_LIMIT') this.setVelocityLimit(line);
    if (name === 'SET_RETRACTION') this.setRetraction(line);
    if (name === 'SET_PRESSURE_ADVANCE') return this.setPressureAdvance(line);
    return name === 'ACTIVATE_EXTRUDER' || name === 'SET_KINEMATIC_POSITION' || name === 'TEMPERATURE_WAIT';
  }

  private setVelocityLimit(line: GcodeLine): void {
    const { motion } = this;
    motion.maxVelocity = setting(line.parameter('VELOCITY'), motion.maxVelocity);
    motion.maxAccel = setting(line.parameter('ACCEL'), motion.maxAccel);
    motion.squareCornerVelocity = setting(line.parameter('SQUARE_CORNER_VELOCITY'), motion.squareCornerVelocity, 0);
    const ratio = setting(line.parameter('MINIMUM_CRUISE_RATIO'), 1, 0);
    if (ratio < 1) motion.minimumCruiseRatio = ratio;
  }

  private setRetraction(line: GcodeLine): void {
    const retraction = this.motion.firmwareRetraction;
    retraction.length = setting(line.parameter('RETRACT_LENGTH'), retraction.length, 0);
    retraction.speed = setting(line.parameter('RETRACT_SPEED'), retraction.speed);
    retraction.extraLength = setting(line.parameter('UNRETRACT_EXTRA_LENGTH'), retraction.extraLength, 0);
    retraction.recoverSpeed = setting(line.parameter('UNRETRACT_SPEED'), retraction.recoverSpeed);
  }

  /** Step generation restarts, and so the head stops, when the smoothing window changes. Without advance it has none. */
  private setPressureAdvance(line: GcodeLine): boolean {
    const windowSeconds = (): number => (this.pressureAdvance > 0 ? this.smoothSeconds : 0);
    const before = windowSeconds();
    this.pressureAdvance = setting(line.parameter('ADVANCE'), this.pressureAdvance, 0);
    this.smoothSeconds = setting(line.parameter('SMOOTH_TIME'), this.smoothSeconds, 0);
    return windowSeconds() !== before;
  }
}
