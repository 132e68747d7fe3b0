// A quick model of the motion planner, for choices that must be made before a build can be planned. It is the same in
// every direction, and errs on the quick side.
import type { Job } from '../../data/job.ts';
import { printAccelOf, type Motion } from '../../data/motion.ts';
import { Feature } from '../../data/moves.ts';
import { lengthOf, UM_PER_MM } from '../../geometry/region.ts';
import { moveSeconds } from '../lines/move-time.ts';
import { LONGEST_WET_UM } from './pen.ts';
import type { Route, Start } from './route.ts';
import type { TravelClock } from './tour.ts';

/** Jerk is limited by axis, so a change of direction along a diagonal may be this much greater. */
const JERK_LEEWAY = 1.4;
const KNOTS = 10;
/** A layer may still be taken for this much longer than the firmware will take. */
export const COOLING_MARGIN = 1.006;

interface Limits {
  speedMmS: number;
  travelMmS2: number;
  printMmS2: number;
  zMmS: number;
  zMmS2: number;
  filamentMmS: number;
  filamentMmS2: number;
  /** The speed through a corner, given the cosine of its turn. */
  cornerMmS(cos: number, accelMmS2: number): number;
}

function limitsOf(motion: Motion): Limits {
  const byDeviation = (deviationMm2S2: number, cos: number): number => {
    const sinHalf = Math.sqrt(Math.max(0, 1 + cos) / 2);
    return Math.sqrt((deviationMm2S2 * sinHalf) / Math.max(1e-9, 1 - sinHalf));
  };
  if (motion.firmware === 'klipper') {
    const { maxVelocity, maxAccel, squareCornerVelocity } = motion;
    return {
      speedMmS: maxVelocity,
      travelMmS2: maxAccel,
      printMmS2: maxAccel,
      zMmS: motion.maxZVelocity,
      zMmS2: motion.maxZAccel,
      filamentMmS: motion.maxExtrudeOnlyVelocity,
      filamentMmS2: motion.maxExtrudeOnlyAccel,
      cornerMmS: (cos) => byDeviation(squareCornerVelocity ** 2 * (Math.SQRT2 - 1), cos),
    };
  }
  const { maxVelocity, maxAccel, jerk } = motion;
  const axesMmS2 = Math.hypot(maxAccel.x, maxAccel.y);
  const deviationMm = motion.firmware === 'marlin' ? (motion.junctionDeviation ?? 0) : 0;
  const jerkMmS = jerk && JERK_LEEWAY * Math.max(jerk.x, jerk.y);
  return {
    speedMmS: Math.hypot(maxVelocity.x, maxVelocity.y),
    travelMmS2: Math.min(axesMmS2, motion.travelAccel),
    printMmS2: Math.min(axesMmS2, printAccelOf(motion)),
    zMmS: maxVelocity.z,
    zMmS2: maxAccel.z,
    filamentMmS: maxVelocity.e,
    filamentMmS2: motion.firmware === 'marlin' ? motion.retractAccel : maxAccel.e,
    cornerMmS: (cos, accelMmS2) =>
      jerkMmS === undefined
        ? byDeviation(accelMmS2 * deviationMm, cos)
        : jerkMmS / Math.sqrt(Math.max(1e-9, 2 - 2 * cos)),
  };
}

/** What a layer's time depends on, once it may be slowed to cool. */
export class LayerTimes {
  /** Travel and bridges: a slow bridge sags. */
  fixedSeconds = 0;
  /** The speed of the outer wall's fastest stretch. */
  outerMmS = 0;
  /** At speeds that rise by equal factors from the least to the greatest. */
  readonly outerSeconds = new Float64Array(KNOTS);
  readonly hiddenSeconds = new Float64Array(KNOTS);

  constructor(readonly speedsMmS: Float64Array) {}
}

export class Pace {
  readonly travelSeconds: TravelClock;
  private readonly limits: Limits;
  private readonly speedsMmS: Float64Array;
  private readonly longSeconds: number;
  /** By move: its length, speed, acceleration, and the speed at which it begins. */
  private columns = [0, 1, 2, 3].map(() => new Float64Array(0));

  constructor({ printer, settings, material }: Job) {
    const limits = (this.limits = limitsOf(printer.motion));
    this.longSeconds = COOLING_MARGIN * Math.max(settings.minLayerSeconds, material.minLayerSeconds);
    const { travel, firstLayer, ...lines } = settings.speedsMmS;
    const factor =
      Math.max(1.01, Math.max(firstLayer, ...Object.values(lines)) / material.minSpeedMmS) ** (1 / (KNOTS - 1));
    this.speedsMmS = Float64Array.from({ length: KNOTS }, (_, knot) => material.minSpeedMmS * factor ** knot);
    const { lengthMm, speedMmS, liftMm, rampLift, minTravelMm } = printer.retraction;
    const retractionSeconds =
      2 * moveSeconds(lengthMm + 1e-9, limits.filamentMmS2, 0, speedMmS, 0) +
      (rampLift ? 1 : 2) * moveSeconds(liftMm + 1e-9, limits.zMmS2, 0, limits.zMmS, 0);
    // Between the two lengths, it depends on what lies in the way.
    const retracts = (lengthUm: number): number =>
      lengthUm < minTravelMm * UM_PER_MM ? 0 : lengthUm < LONGEST_WET_UM ? 0.5 : 1;
    this.travelSeconds = (lengthUm) =>
      moveSeconds(lengthUm / UM_PER_MM + 1e-9, limits.travelMmS2, 0, travel, 0) +
      retracts(lengthUm) * retractionSeconds;
  }

  timesOf(route: Route, from: Start): LayerTimes {
    const { count, feature } = route;
    const times = new LayerTimes(this.speedsMmS);
    if (this.isLong(route, times)) return times;
    this.measure(route, from);
    const [lengths, speeds, accels, entries] = this.columns;
    for (let i = count - 1; i >= 0; i--) {
      entries[i] = Math.min(entries[i], Math.sqrt(entries[i + 1] ** 2 + 2 * accels[i] * lengths[i]));
    }
    for (let i = 0; i < count; i++) {
      entries[i + 1] = Math.min(entries[i + 1], Math.sqrt(entries[i] ** 2 + 2 * accels[i] * lengths[i]));
      const fullSeconds = moveSeconds(lengths[i], accels[i], entries[i], speeds[i], entries[i + 1]);
      if (!isSlowable(feature[i])) {
        times.fixedSeconds += fullSeconds;
        continue;
      }
      const isOuter = feature[i] === Feature.outerWall;
      const sums = isOuter ? times.outerSeconds : times.hiddenSeconds;
      for (let knot = 0; knot < KNOTS; knot++) {
        const capMmS = this.speedsMmS[knot];
        sums[knot] +=
          capMmS < speeds[i] ? moveSeconds(lengths[i], accels[i], entries[i], capMmS, entries[i + 1]) : fullSeconds;
      }
    }
    return times;
  }

  /** Whether the layer cools even at the feeds asked for. Its time is then taken as fixed. */
  private isLong({ count, xUm, yUm, feedMmS, feature }: Route, times: LayerTimes): boolean {
    let sum = 0;
    for (let i = 1; i < count; i++) {
      sum += lengthOf(xUm[i] - xUm[i - 1], yUm[i] - yUm[i - 1]) / feedMmS[i];
      if (feature[i] === Feature.outerWall && feedMmS[i] > times.outerMmS) times.outerMmS = feedMmS[i];
    }
    if (sum / UM_PER_MM < this.longSeconds) return false;
    times.fixedSeconds = sum / UM_PER_MM;
    return true;
  }

  private measure({ count, xUm, yUm, riseMm, filamentMm, feedMmS, accelMmS2 }: Route, from: Start): void {
    const { limits } = this;
    if (this.columns[0].length <= count) this.columns = this.columns.map(() => new Float64Array(2 * count + 2));
    const [lengths, speeds, accels, entries] = this.columns;
    let [lastX, lastY] = [0, 0];
    for (let i = 0; i < count; i++) {
      const dx = (xUm[i] - (i > 0 ? xUm[i - 1] : from.isAway ? xUm[0] : from.xUm)) / UM_PER_MM;
      const dy = (yUm[i] - (i > 0 ? yUm[i - 1] : from.isAway ? yUm[0] : from.yUm)) / UM_PER_MM;
      const dz = Math.abs(riseMm[i] - (i > 0 ? riseMm[i - 1] : 0));
      const pathMm = Math.sqrt(dx * dx + dy * dy + dz * dz);
      const wantedMmS2 = filamentMm[i] === 0 ? limits.travelMmS2 : Math.min(limits.printMmS2, accelMmS2[i] || Infinity);
      const isStill = pathMm === 0;
      lengths[i] = isStill ? Math.abs(filamentMm[i]) + 1e-9 : pathMm;
      speeds[i] = Math.min(
        feedMmS[i],
        isStill ? limits.filamentMmS : Math.min(limits.speedMmS, (limits.zMmS * pathMm) / dz),
      );
      accels[i] = isStill ? limits.filamentMmS2 : Math.min(wantedMmS2, (limits.zMmS2 * pathMm) / dz);
      const x = isStill ? 0 : dx / pathMm;
      const y = isStill ? 0 : dy / pathMm;
      const cornerMmS = limits.cornerMmS(x * lastX + y * lastY, accels[i]);
      entries[i] = Math.min(cornerMmS, speeds[i], i > 0 ? speeds[i - 1] : Infinity);
      lastX = x;
      lastY = y;
    }
    entries[count] = limits.cornerMmS(0, limits.printMmS2);
  }
}

export function isSlowable(feature: number): boolean {
  return feature > Feature.retraction && feature !== Feature.bridge;
}
