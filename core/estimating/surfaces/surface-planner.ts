import { byIdentity } from '../../basics/memo.ts';
import type { SpeedSample } from '../../data/calibration.ts';
import type { SurfaceModel } from '../../data/job.ts';
import type { OnTimed, Planner } from '../../data/planner.ts';
import type { Printer } from '../../data/printer.ts';
import { plainLimits } from '../planners/axis-limits.ts';
import { createFirmwarePlanner } from '../planners/firmware.ts';
import { PathPlanner, type Segment } from '../planners/path-planner.ts';
import { trapezoidSeconds } from '../planners/ramp.ts';
import { measuringCircles, pathLengthMm } from './circles.ts';
import { fitSurface } from './fit-surface.ts';
import type { Surface } from './samples.ts';
import { timePath } from './time-path.ts';

const STAND_IN_DIAMETER_MM = 200;

/** Medina-Sanchez et al. as published: T = Σ s / min(f(α, s), feed), and moves with Z keep their feed. */
class SurfacePlanner extends PathPlanner {
  private atRest = true;

  constructor(
    protected readonly surface: Surface,
    onTimed?: OnTimed,
  ) {
    super(onTimed);
  }

  stop(): void {
    this.atRest = true;
  }

  protected plan(segment: Segment, before: Segment): void {
    // The surface has no turn for a start from rest, but a reversal is the same thing.
    const crosses = segment.x !== 0 || segment.y !== 0;
    const cosine = crosses && !this.atRest ? Math.max(-1, Math.min(1, segment.cosineTo(before))) : -1;
    this.atRest = !crosses;
    this.settle(segment.number, this.time(segment, (Math.acos(cosine) * 180) / Math.PI));
  }

  protected time({ lengthMm, feedMmS, movesHead, z }: Segment, turnDeg: number): number {
    return lengthMm / (movesHead && z === 0 ? Math.min(feedMmS, this.surface(turnDeg, lengthMm)) : feedMmS);
  }
}

/**
 * The published sum runs short, as it charges nothing for the ramps of a move that is slower than the surface, of a
 * retraction or a lift, or for regaining speed after a corner. A measured acceleration supplies all three.
 */
class RampedSurfacePlanner extends SurfacePlanner {
  private lastMm = 0;
  private lastMmS = Infinity;

  constructor(
    surface: Surface,
    private readonly accelMmS2: number,
    onTimed?: OnTimed,
  ) {
    super(surface, onTimed);
  }

  protected override time({ lengthMm, feedMmS }: Segment, turnDeg: number): number {
    const accel = this.accelMmS2;
    const reachableMmS = Math.sqrt(this.lastMmS ** 2 + accel * (this.lastMm + lengthMm));
    const meanMmS = Math.min(this.surface(turnDeg, lengthMm), reachableMmS);
    // The corner speed from which two ramps over this length would give that mean.
    const cornerMmS = Math.max(0, Math.min(feedMmS, meanMmS - (accel * lengthMm) / (4 * meanMmS)));
    const seconds = Math.max(lengthMm / meanMmS, trapezoidSeconds(lengthMm, accel, cornerMmS, feedMmS, cornerMmS));
    this.lastMm = lengthMm;
    this.lastMmS = lengthMm / seconds;
    return seconds;
  }
}

/** The measurements that the printer would give if its profile were true. */
const standInSamples = byIdentity((printer: Printer): SpeedSample[] => {
  const planner = createFirmwarePlanner(printer.motion);
  return measuringCircles(STAND_IN_DIAMETER_MM).map(({ pointsMm, ...circle }) => ({
    ...circle,
    speedMmS: pathLengthMm(pointsMm) / timePath(planner, pointsMm, printer.speedsMmS.travel),
  }));
});

export function createSurfacePlanner(model: SurfaceModel, printer: Printer, onTimed?: OnTimed): Planner {
  const { samples, twoLine } = printer.calibration ?? {};
  const surface = fitSurface(model, samples ?? standInSamples(printer), printer.bed);
  const accelMmS2 = twoLine?.accelMmS2 ?? (samples ? undefined : plainLimits(printer.motion).printAccel);
  return accelMmS2 ? new RampedSurfacePlanner(surface, accelMmS2, onTimed) : new SurfacePlanner(surface, onTimed);
}

/** What to tell a user who asks for a surface that nobody has measured. */
export function surfaceNote(printer: Printer): string | undefined {
  if (printer.calibration?.samples) return undefined;
  return (
    `${printer.name} has no measured speed surface, so one was fitted to its own motion planner. ` +
    'Run "tiltwise calibrate" to measure the machine.'
  );
}
