/** Plane geometry is in whole micrometres, as Clipper needs integers. */
export const UM_PER_MM = 1000;
export const UM2_PER_MM2 = UM_PER_MM * UM_PER_MM;

/** A closed polygon as x0, y0, x1, y1, ... Outlines run anticlockwise and holes clockwise. */
export type Loop = Int32Array;

/** The points that its loops wind around a positive number of times. */
export type Region = readonly Loop[];

export const EMPTY: Region = [];

export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

/** Keeps a lone region's identity, on which the caches depend. */
export function allLoops(regions: Region[]): Region {
  return regions.length === 1 ? regions[0] : regions.flat();
}

/** Negative for a hole. */
export function loopAreaUm2(loop: Loop): number {
  let twice = 0;
  for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
    twice += (loop[j] - loop[i]) * (loop[j + 1] + loop[i + 1]);
  }
  return twice / 2;
}

export function areaUm2(region: Region): number {
  let sum = 0;
  for (let l = 0; l < region.length; l++) sum += loopAreaUm2(region[l]);
  return sum;
}

export function lengthOf(dx: number, dy: number): number {
  // Math.hypot is several times slower, and nothing here can overflow.
  return Math.sqrt(dx * dx + dy * dy);
}

/** Rounded, and never minus zero, which would turn the integers that it is stored with into doubles. */
export function wholeUm(valueUm: number): number {
  return Math.round(valueUm) | 0;
}

export function loopLengthUm(loop: Loop): number {
  let sum = 0;
  for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
    sum += lengthOf(loop[i] - loop[j], loop[i + 1] - loop[j + 1]);
  }
  return sum;
}

/** Of an open path. */
export function pathLengthUm(points: Int32Array): number {
  let sum = 0;
  for (let i = 2; i < points.length; i += 2) sum += lengthOf(points[i] - points[i - 2], points[i + 1] - points[i - 1]);
  return sum;
}

export function perimeterUm(region: Region): number {
  let sum = 0;
  for (let l = 0; l < region.length; l++) sum += loopLengthUm(region[l]);
  return sum;
}

/** Beyond any point, yet a small integer: Infinity would make every box hold its sides as boxed doubles. */
const FAR_UM = 0x3fffffff;

export function boxOfLoop(loop: Loop): Box {
  let minX = FAR_UM;
  let minY = FAR_UM;
  let maxX = -FAR_UM;
  let maxY = -FAR_UM;
  for (let i = 0; i < loop.length; i += 2) {
    const x = loop[i];
    const y = loop[i + 1];
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
  }
  return { minX, minY, maxX, maxY };
}

const NO_POINTS = new Int32Array(0);

/** An empty region's box is inside out, and meets nothing. */
export function boxOf(region: Region): Box {
  const box = boxOfLoop(region.length > 0 ? region[0] : NO_POINTS);
  for (let l = 1; l < region.length; l++) {
    const { minX, minY, maxX, maxY } = boxOfLoop(region[l]);
    box.minX = Math.min(box.minX, minX);
    box.minY = Math.min(box.minY, minY);
    box.maxX = Math.max(box.maxX, maxX);
    box.maxY = Math.max(box.maxY, maxY);
  }
  return box;
}

export function boxesMeet(a: Box, b: Box, marginUm = 0): boolean {
  return (
    a.minX <= b.maxX + marginUm &&
    b.minX <= a.maxX + marginUm &&
    a.minY <= b.maxY + marginUm &&
    b.minY <= a.maxY + marginUm
  );
}

export function windingAt(loop: Loop, x: number, y: number): number {
  let winding = 0;
  for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
    const fromY = loop[j + 1];
    const toY = loop[i + 1];
    if (fromY <= y === toY <= y) continue;
    const side = (loop[i] - loop[j]) * (y - fromY) - (x - loop[j]) * (toY - fromY);
    if (toY > fromY) winding += side > 0 ? 1 : 0;
    else winding -= side < 0 ? 1 : 0;
  }
  return winding;
}

export function contains(region: Region, x: number, y: number): boolean {
  let winding = 0;
  for (let l = 0; l < region.length; l++) winding += windingAt(region[l], x, y);
  return winding > 0;
}

/** Splits a region whose loops do not cross into connected pieces: each an outline, then its holes. */
export function piecesOf(region: Region): Region[] {
  if (region.length === 1) return loopAreaUm2(region[0]) > 0 ? [region] : [];
  const outlines: { loops: Loop[]; areaUm2: number; box: Box }[] = [];
  const holes: Loop[] = [];
  for (const loop of region) {
    const area = loopAreaUm2(loop);
    if (area > 0) outlines.push({ loops: [loop], areaUm2: area, box: boxOfLoop(loop) });
    else if (area < 0) holes.push(loop);
  }
  const smallestFirst = outlines.toSorted((a, b) => a.areaUm2 - b.areaUm2);
  for (const hole of holes) {
    // A hole may touch its outline at a corner, so probe just inside it, beside the middle of an edge.
    const length = lengthOf(hole[2] - hole[0], hole[3] - hole[1]) || 1;
    const x = (hole[0] + hole[2]) / 2 + (0.25 * (hole[3] - hole[1])) / length;
    const y = (hole[1] + hole[3]) / 2 - (0.25 * (hole[2] - hole[0])) / length;
    const holeAreaUm2 = -loopAreaUm2(hole);
    const owner = smallestFirst.find(
      ({ loops, box, areaUm2 }) =>
        areaUm2 > holeAreaUm2 &&
        x >= box.minX &&
        x <= box.maxX &&
        y >= box.minY &&
        y <= box.maxY &&
        windingAt(loops[0], x, y) !== 0,
    );
    owner?.loops.push(hole);
  }
  return outlines.map(({ loops }) => loops);
}

export function reversed(points: Int32Array): Int32Array {
  const out = new Int32Array(points.length);
  for (let i = 0, j = points.length - 2; j >= 0; i += 2, j -= 2) {
    out[i] = points[j];
    out[i + 1] = points[j + 1];
  }
  return out;
}

/** Squared distance from a point to the segment from a to b. */
export function distanceToSegmentUm2(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  const along = (x - ax) * dx + (y - ay) * dy;
  const lengthUm2 = dx * dx + dy * dy;
  const share = along <= 0 ? 0 : along >= lengthUm2 ? 1 : along / lengthUm2;
  const awayX = x - ax - share * dx;
  const awayY = y - ay - share * dy;
  return awayX * awayX + awayY * awayY;
}

/** The width of a strip with this area and perimeter; half the width of a square or a disc. */
export function meanWidthUm(region: Region): number {
  return (2 * areaUm2(region)) / (perimeterUm(region) || 1);
}

/** The loops that could touch the box. The others cannot change what lies inside it. */
export function loopsNear(region: Region, box: Box, marginUm = 0): Region {
  return region.filter((loop) => boxesMeet(boxOfLoop(loop), box, marginUm));
}

/** The direction of the region's longest edge, in degrees from X. */
export function longestEdgeDeg(region: Region): number {
  let [longestX, longestY] = [0, 0];
  for (const loop of region) {
    for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
      const dx = loop[i] - loop[j];
      const dy = loop[i + 1] - loop[j + 1];
      if (dx * dx + dy * dy > longestX * longestX + longestY * longestY) [longestX, longestY] = [dx, dy];
    }
  }
  return (Math.atan2(longestY, longestX) * 180) / Math.PI;
}
