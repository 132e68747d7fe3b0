import { byIdentity } from '../basics/memo.ts';
import { sum } from '../basics/statistics.ts';
import type { Job } from '../data/job.ts';
import type { LayerAreas } from '../data/layer-areas.ts';
import { UM_PER_MM } from '../geometry/region.ts';
import { beadsOf } from '../toolpaths/lines/beads.ts';
import { PLATES, zigzagMm } from './empirical-plates.ts';
import { plainLimits } from './planners/axis-limits.ts';
import { TrapezoidPlanner } from './planners/trapezoid.ts';
import { pathLengthMm, type PointMm } from './surfaces/circles.ts';
import { timePath } from './surfaces/time-path.ts';

/** The paper's coefficients for one kind of line. */
interface Coefficients {
  /** w: path per mm² of area, or per mm of wall. */
  pathPerUnit: number;
  /** c: the time lost to starts and stops per mm of path, in ramp times. */
  rampsPerMm: number;
  speedMmS: number;
}

const PLATES_AREA_MM2 = sum(PLATES.map((plate) => plate.areaMm2));

function accelMmS2({ printer }: Job): number {
  return printer.calibration?.twoLine?.accelMmS2 ?? plainLimits(printer.motion).printAccel;
}

/** Runs the trapezoid model on the plates' paths, and solves T = L / u + L c t₁ for c. */
function fitPaths(job: Job, paths: PointMm[][], wantedMmS: number, units?: number): Coefficients {
  const { printer, settings } = job;
  const measured = printer.calibration?.twoLine;
  const { x, y } = plainLimits(printer.motion).maxVelocity;
  const speedMmS = Math.min(wantedMmS, x, y, measured?.speedMmS ?? Infinity);
  const planner = new TrapezoidPlanner(printer.motion, { cornerDeg: settings.strokeCornerDeg, measured });
  // Any filament at all makes a move a stroke.
  const seconds = sum(paths.map((path) => timePath(planner, path, speedMmS, Number.EPSILON)));
  const lengthMm = sum(paths.map(pathLengthMm));
  const rampsPerMm = (seconds / lengthMm - 1 / speedMmS) / (speedMmS / accelMmS2(job));
  return { pathPerUnit: lengthMm / (units ?? lengthMm), rampsPerMm, speedMmS };
}

function fitFill(job: Job, spacingMm: number, speedMmS: number): Coefficients {
  if (spacingMm === Infinity) return { pathPerUnit: 0, rampsPerMm: 0, speedMmS };
  const paths = PLATES.map((plate) => zigzagMm(plate, spacingMm));
  return fitPaths(job, paths, speedMmS, PLATES_AREA_MM2);
}

const coefficientsOf = byIdentity((job: Job) => {
  const { speedsMmS, walls } = job.settings;
  const { pitchUm, infillSpacingUm } = beadsOf(job);
  const wallMmS = walls / (1 / speedsMmS.outerWall + (walls - 1) / speedsMmS.innerWall);
  const outlines = PLATES.map((plate) => plate.outlineMm);
  return {
    accel: accelMmS2(job),
    pitchMm: pitchUm / UM_PER_MM,
    wall: fitPaths(job, outlines, wallMmS),
    solid: fitFill(job, pitchUm / UM_PER_MM, speedsMmS.solid),
    sparse: fitFill(job, infillSpacingUm / UM_PER_MM, speedsMmS.infill),
  };
});

/** A layer's time at full speed, and the least time that it is slowed to. */
export function empiricalLayer(
  job: Job,
  { wallLengthMm, solidAreaMm2, sparseAreaMm2, thicknessMm }: LayerAreas,
): { printingSeconds: number; leastSeconds: number } {
  const { settings, material } = job;
  const { wall, solid, sparse, accel, pitchMm } = coefficientsOf(job);
  const flowCapMmS = settings.study ? Infinity : material.maxFlowMm3S / (thicknessMm * pitchMm);
  const pace = ({ rampsPerMm, speedMmS }: Coefficients): number => {
    const speed = Math.min(speedMmS, flowCapMmS);
    return 1 / speed + (rampsPerMm * speed) / accel;
  };
  const solidMm = solidAreaMm2 * solid.pathPerUnit;
  const sparseMm = sparseAreaMm2 * sparse.pathPerUnit;
  return {
    printingSeconds: wallLengthMm * pace(wall) + solidMm * pace(solid) + sparseMm * pace(sparse),
    leastSeconds: Math.min(settings.minLayerSeconds, (wallLengthMm + solidMm + sparseMm) / material.minSpeedMmS),
  };
}

/**
 * Komineas et al.'s empirical model: a build's time from its layers' areas alone, with walls and infill apart. Like
 * the paper it leaves out travel, but it keeps to the flow cap and the least layer time, which decide between poses.
 */
export function empiricalSeconds(job: Job, layers: LayerAreas[]): number {
  return layers.reduce((seconds, areas) => {
    const { printingSeconds, leastSeconds } = empiricalLayer(job, areas);
    return seconds + Math.max(printingSeconds, leastSeconds);
  }, 0);
}
