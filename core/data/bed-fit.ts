// Whether a part can fit a bed at all. It needs no slicing, so it can be asked as soon as a file is open.
import quickHull from 'quickhull3d';
import { describeBed, usableBounds } from './bed.ts';
import type { Part, Vec3 } from './part.ts';
import { cosSin } from './pose.ts';
import type { Bed, BoxMm } from './printer.ts';
import { sizeText } from './units.ts';
import { cross, dot, minus, unit, vertexOf } from './vectors.ts';

export interface Oversize {
  /** Of the file's own size, rounded down. */
  fitsAtPercent: number;
  message: string;
}

const AXES: Vec3[] = [
  [0, 0, 1],
  [0, 1, 0],
  [1, 0, 0],
];
const LARGEST_FACES = 32;
const DIRECTIONS = Array.from({ length: 360 }, (_, degrees) => cosSin(degrees));
/** A part exactly as large as the bed fits, since its lines run inside its outline. */
const FITS_SHARE = 0.9999;
/** The scale offered leaves this much at each side, and above for the last layer. */
const MARGIN_MM = 1;

/** The corners of the convex hull, and the normals of its largest faces. */
function hullOf(positionsMm: Float32Array): { corners: Vec3[]; normals: Vec3[] } {
  const points = Array.from({ length: positionsMm.length / 3 }, (_, vertex) => vertexOf(positionsMm, vertex));
  const triangles = quickHull(points);
  const faces = new Map<string, { normal: Vec3; area: number }>();
  for (const [a, b, c] of triangles) {
    const scaled = cross(minus(points[b], points[a]), minus(points[c], points[a]));
    const normal = unit(scaled);
    const key = normal.map((value) => Math.round(1000 * value)).join();
    faces.set(key, { normal, area: (faces.get(key)?.area ?? 0) + Math.hypot(...scaled) });
  }
  const largest = [...faces.values()].filter(({ area }) => area > 0).sort((a, b) => b.area - a.area);
  return {
    corners: [...new Set(triangles.flat())].map((vertex) => points[vertex]),
    normals: largest.slice(0, LARGEST_FACES).map(({ normal }) => normal),
  };
}

/** With `up` upright: the height, and how far the outline reaches in each whole degree. */
function measure(corners: Vec3[], up: Vec3): { heightMm: number; reachesMm: number[] } {
  const across = unit(cross(up, Math.abs(up[0]) < 0.9 ? AXES[2] : AXES[1]));
  const [xs, ys, zs] = [across, cross(up, across), up].map((axis) => Float64Array.from(corners, (at) => dot(at, axis)));
  const reach = (first: Float64Array, second: Float64Array, cos: number, sin: number): number => {
    let furthest = -Infinity;
    for (let i = 0; i < first.length; i++) furthest = Math.max(furthest, cos * first[i] + sin * second[i]);
    return furthest;
  };
  return {
    heightMm: reach(zs, zs, 1, 0) + reach(zs, zs, -1, 0),
    reachesMm: DIRECTIONS.map(([cos, sin]) => reach(xs, ys, cos, sin)),
  };
}

/** Of nearly the smallest circle round the outline: its centre creeps towards whichever side reaches furthest. */
function diameterOf(reachesMm: number[]): number {
  let [x, y] = [(reachesMm[0] - reachesMm[180]) / 2, (reachesMm[90] - reachesMm[270]) / 2];
  let leastMm = Infinity;
  for (let step = 2; step < 400; step++) {
    const awayMm = DIRECTIONS.map(([cos, sin], i) => reachesMm[i] - cos * x - sin * y);
    const radiusMm = Math.max(...awayMm);
    const [cos, sin] = DIRECTIONS[awayMm.indexOf(radiusMm)];
    leastMm = Math.min(leastMm, radiusMm);
    [x, y] = [x + (cos * radiusMm) / step, y + (sin * radiusMm) / step];
  }
  return 2 * leastMm;
}

/** The bed less its excluded strips, with its middle at X0 Y0. */
function usableBed(bed: Bed): Bed {
  const { minXMm, minYMm, maxXMm, maxYMm } = usableBounds(bed);
  const middleMm = [(minXMm + maxXMm) / 2, (minYMm + maxYMm) / 2];
  const excludedMm = bed.excludedMm?.map((box) => box.map((mm, i) => mm - middleMm[i % 2]) as BoxMm);
  return { ...bed, x: maxXMm - minXMm, y: maxYMm - minYMm, origin: 'centre', excludedMm };
}

/** The largest share of its size at which a box in the middle of the bed keeps off the excluded areas. */
function clearShare(bed: Bed, widthMm: number, depthMm: number): number {
  const shares = (bed.excludedMm ?? []).map(([minX, minY, maxX, maxY]) =>
    Math.max((Math.max(minX, -maxX) - MARGIN_MM) / widthMm, (Math.max(minY, -maxY) - MARGIN_MM) / depthMm),
  );
  // An area in the very middle cannot be avoided by scaling.
  return 2 * Math.min(...shares.filter((share) => share > 0));
}

/** The largest shares of its size at which it fits: to the very edge, and with room to spare. */
function fittingShares(corners: Vec3[], up: Vec3, bed: Bed): { bare: number; roomy: number } {
  const { heightMm, reachesMm } = measure(corners, up);
  const widthAt = (degrees: number): number => reachesMm[degrees % 360] + reachesMm[(degrees + 180) % 360];
  const sizesMm =
    bed.shape === 'round'
      ? [Array<number>(2).fill(diameterOf(reachesMm))]
      : Array.from({ length: 180 }, (_, degrees) => [widthAt(degrees), widthAt(degrees + 90)]);
  const share = ([widthMm, depthMm]: number[], marginMm: number): number =>
    Math.min((bed.x - 2 * marginMm) / widthMm, (bed.y - 2 * marginMm) / depthMm, (bed.z - marginMm) / heightMm);
  return {
    bare: Math.max(...sizesMm.map((size) => share(size, 0))),
    roomy: Math.max(...sizesMm.map((size) => Math.min(share(size, MARGIN_MM), clearShare(bed, size[0], size[1])))),
  };
}

function fitsSquarely([x, y, z]: Vec3, bed: Bed): boolean {
  const fits = (a: number, b: number, heightMm: number): boolean =>
    heightMm <= bed.z &&
    (bed.shape === 'round'
      ? Math.hypot(a, b) <= bed.x
      : Math.max(a, b) <= Math.max(bed.x, bed.y) && Math.min(a, b) <= Math.min(bed.x, bed.y));
  return fits(x, y, z) || fits(x, z, y) || fits(y, z, x);
}

/**
 * Undefined if the part fits, at some turn about Z, with an axis upright or lying on one of its hull's largest faces.
 * `scalePercent` is the scale that the part already has.
 */
export function oversizeOf(part: Pick<Part, 'mesh' | 'sizeMm'>, bed: Bed, scalePercent = 100): Oversize | undefined {
  const usable = usableBed(bed);
  if (fitsSquarely(part.sizeMm, usable)) return undefined;
  const { corners, normals } = hullOf(part.mesh.positionsMm);
  const shares = [...AXES, ...normals].map((up) => fittingShares(corners, up, usable));
  if (shares.some(({ bare }) => bare >= FITS_SHARE)) return undefined;
  const percent = scalePercent * Math.max(...shares.map(({ roomy }) => roomy));
  const steps = 10 ** Math.max(0, 1 - Math.floor(Math.log10(percent)));
  const fitsAtPercent = Math.floor(percent * steps) / steps;
  return {
    fitsAtPercent,
    message:
      `At ${sizeText(part.sizeMm)}, the part is too large for the printer (${describeBed(bed)}), whichever way it lies. ` +
      `It fits at a scale of ${fitsAtPercent} % (--scale ${fitsAtPercent}).`,
  };
}
