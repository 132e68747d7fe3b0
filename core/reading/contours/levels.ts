import { InputError } from '../../basics/errors.ts';
import { checkCount, LIMITS } from '../../basics/limits.ts';
import { rounded } from '../../basics/phrases.ts';
import type { Path } from './path.ts';
import { pointCloudFault, type PointList } from './point-list.ts';

export interface Level {
  zMm: number;
  /** In file order, parted wherever the file shows a break or leaves this height. */
  paths: Path[];
}

/** For each distinct height, the lowest of those within the tolerance of it. */
function layerHeights(zs: number[], toleranceMm: number): Map<number, number> {
  const heights = new Map<number, number>();
  let layerMm = -Infinity;
  for (const z of Float64Array.from(new Set(zs)).sort()) {
    if (z - layerMm > toleranceMm) layerMm = z;
    heights.set(z, layerMm);
  }
  return heights;
}

/** Whether most points have the same value as the one before, as in loops of three points or more. */
function isLayered(values: number[], toleranceMm: number): boolean {
  let changes = 0;
  for (let i = 1; i < values.length; i++) if (Math.abs(values[i] - values[i - 1]) > toleranceMm) changes++;
  return changes < values.length / 3;
}

function checkLayered({ xs, ys, zs }: PointList, toleranceMm: number): void {
  if (isLayered(zs, toleranceMm)) return;
  const axis = ['X', 'Y'].find((_, i) => isLayered([xs, ys][i], toleranceMm));
  if (!axis) throw pointCloudFault('its points do not lie in layers of equal z');
  throw new InputError(
    `Its points lie in planes of equal ${axis}, as a point cloud's may. Layer contours must be stacked along Z, the third column.`,
  );
}

/** The layers from the bottom up, in whatever order the file lists them. */
export function levelsOf(list: PointList, toleranceMm: number): Level[] {
  checkLayered(list, toleranceMm);
  const { xs, ys, zs, lines, marked } = list;
  const heights = layerHeights(zs, toleranceMm);
  const distinct = new Set(heights.values());
  checkCount(distinct.size, LIMITS.layers, 'layers');
  if (distinct.size === 1) {
    throw new InputError(
      `All its points are at z = ${rounded(zs[0])}. It takes two layers or more to give a thickness.`,
    );
  }
  const levels = new Map<number | undefined, Level>([...distinct].map((zMm) => [zMm, { zMm, paths: [] }]));
  let path: Path = { points: [], lines: [] };
  for (let i = 0; i < zs.length; i++) {
    const zMm = heights.get(zs[i]);
    if (i === 0 || marked.has(i) || zMm !== heights.get(zs[i - 1])) {
      path = { points: [], lines: [] };
      levels.get(zMm)?.paths.push(path);
    }
    path.points.push(xs[i], ys[i]);
    path.lines.push(lines[i]);
  }
  return [...levels.values()];
}

/** Each z is the top of its layer, and the first layer is as thick as the second. */
export function layerTopsOf(heightsMm: number[], toleranceMm: number): number[] {
  const [firstMm, secondMm] = heightsMm;
  const stepMm = (heightsMm[heightsMm.length - 1] - firstMm) / (heightsMm.length - 1);
  // Even spacing is restored where the file rounded its numbers.
  const isEven = heightsMm.every((zMm, i) => Math.abs(zMm - firstMm - i * stepMm) <= toleranceMm);
  const roundStepMm = Number(stepMm.toPrecision(3));
  const evenMm = Math.abs(roundStepMm - stepMm) * heightsMm.length <= toleranceMm ? roundStepMm : stepMm;
  return heightsMm.map((zMm, i) => Number((isEven ? (i + 1) * evenMm : zMm + secondMm - 2 * firstMm).toFixed(9)));
}
