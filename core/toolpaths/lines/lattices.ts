// The curves of the infills that form a lattice in space, at one height. Each has the density of lines `spacingUm` apart.
import { UM_PER_MM, type Region } from '../../geometry/region.ts';
import { gridAt, spanAcrossUm } from '../../geometry/scanlines.ts';

/** x0, y0, x1, y1, ... from outside the region to outside it. */
export type Curve = number[];

/** A gyroid's level curves are this much longer than straight lines, on average over its height. */
const GYROID_STRETCH = 1.22;
const GYROID_STEPS = 12;

/** The region's extent along and across a direction, and the way back from those to x and y. */
function frameOf(
  region: Region,
  angleDeg: number,
): { along: number[]; across: number[]; place(u: number, v: number): number[] } {
  const grid = gridAt(angleDeg, 1);
  return {
    along: spanAcrossUm(region, gridAt(angleDeg - 90, 1)),
    across: spanAcrossUm(region, grid),
    place: (u, v) => [u * grid.cos - v * grid.sin, u * grid.sin + v * grid.cos],
  };
}

function straight(region: Region, angleDeg: number, spacingUm: number, shiftUm: number): Curve[] {
  const { along, across, place } = frameOf(region, angleDeg);
  const curves: Curve[] = [];
  for (let v = shiftUm + Math.ceil((across[0] - shiftUm) / spacingUm) * spacingUm; v < across[1]; v += spacingUm) {
    curves.push([...place(along[0] - 10, v), ...place(along[1] + 10, v)]);
  }
  return curves;
}

/** sin x cos y + sin y cos z + sin z cos x = 0, solved for whichever of x and y has a value all the way along the other. */
function gyroid(region: Region, angleDeg: number, spacingUm: number, zUm: number): Curve[] {
  const umPerRad = (GYROID_STRETCH * spacingUm) / Math.PI;
  const [sinZ, cosZ] = [Math.sin(zUm / umPerRad), Math.cos(zUm / umPerRad)];
  const runsAlongX = Math.abs(cosZ) >= Math.abs(sinZ);
  const rootAt = (t: number, isOdd: boolean): number => {
    const [steady, swinging, constant] = runsAlongX
      ? [cosZ, Math.sin(t), sinZ * Math.cos(t)]
      : [sinZ, Math.cos(t), cosZ * Math.sin(t)];
    const swing = Math.asin(Math.max(-1, Math.min(1, -constant / (Math.sign(steady) * Math.hypot(steady, swinging)))));
    const phase = Math.atan(swinging / steady);
    return runsAlongX ? (isOdd ? -swing : swing) - phase : (isOdd ? -swing : swing) + phase - Math.PI / 2;
  };
  const { along, across, place } = frameOf(region, angleDeg);
  const [run, rank] = runsAlongX ? [along, across] : [across, along];
  const stepRad = (2 * Math.PI) / GYROID_STEPS;
  const curves: Curve[] = [];
  for (let k = Math.floor(rank[0] / umPerRad / Math.PI) - 1; k <= rank[1] / umPerRad / Math.PI + 2; k++) {
    const curve: Curve = [];
    for (let i = Math.floor(run[0] / umPerRad / stepRad) - 1; i <= run[1] / umPerRad / stepRad + 2; i++) {
      const [t, s] = [i * stepRad * umPerRad, (k * Math.PI + rootAt(i * stepRad, k % 2 !== 0)) * umPerRad];
      curve.push(...(runsAlongX ? place(t, s) : place(s, t)));
    }
    curves.push(curve);
  }
  return curves;
}

export function latticeCurves(
  pattern: 'grid' | 'cubic' | 'gyroid',
  region: Region,
  spacingUm: number,
  slopeDeg: number,
  zMm: number,
): Curve[] {
  const zUm = zMm * UM_PER_MM;
  if (pattern === 'gyroid') return gyroid(region, slopeDeg, spacingUm, zUm);
  if (pattern === 'grid') return [0, 90].flatMap((turnDeg) => straight(region, slopeDeg + turnDeg, 2 * spacingUm, 0.5));
  // Cubes on their corners: each family of faces leans by 35° from the vertical.
  return [0, 120, 240].flatMap((turnDeg) => straight(region, slopeDeg + turnDeg, 3 * spacingUm, zUm / Math.SQRT2));
}
