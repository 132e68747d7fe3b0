import { byIdentity } from '../../memo.ts';
import type { SpeedSample } from '../../profiles/calibration.ts';
import type { Printer } from '../../profiles/printer.ts';
import type { OnTimed, Planner } from '../planner.ts';
import { createFirmwarePlanner } from '../planners/firmware.ts';
import { PathPlanner, type Segment } from '../planners/path-planner.ts';
import { measuringCircles, pathLengthMm } from './circles.ts';
import { fitSurface, type SurfaceModel } from './fit-surface.ts';
import type { Surface } from './samples.ts';
import { timePath } from './time-path.ts';

const STAND_IN_DIAMETER_MM = 200;

/** Medina-Sanchez et al.: T = Σ s / min(f(α, s), feed). */
class SurfacePlanner extends PathPlanner {
  private atRest = true;

  constructor(
    private readonly surface: Surface,
    onTimed?: OnTimed,
  ) {
    super(onTimed);
  }

  stop(): void {
    this.atRest = true;
  }

  protected plan(segment: Segment, before: Segment): void {
    const { lengthMm, feedMmS } = segment;
    const level = segment.x !== 0 || segment.y !== 0;
    const turnDeg = this.atRest
      ? 180
      : (Math.acos(Math.max(-1, Math.min(1, segment.cosineTo(before)))) * 180) / Math.PI;
    this.atRest = !level;
    this.settle(segment.number, lengthMm / (level ? Math.min(feedMmS, this.surface(turnDeg, lengthMm)) : feedMmS));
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
  const samples = printer.calibration?.samples ?? standInSamples(printer);
  return new SurfacePlanner(fitSurface(model, samples, printer.bed), onTimed);
}

/** What to tell a user who asks for a surface that nobody has measured. */
export function surfaceNote(printer: Printer): string | undefined {
  if (printer.calibration?.samples) return undefined;
  return (
    `${printer.name} has no measured speed surface, so one was fitted to its own motion planner. ` +
    'Run "tiltwise calibrate" to measure the machine.'
  );
}
