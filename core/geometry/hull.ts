const DIRECTIONS = [1, 0, 1, 1, 0, 1, -1, 1, -1, 0, -1, -1, 0, -1, 1, -1];

function furthestAlong(coordinates: Float64Array, stride: number, dx: number, dy: number): number {
  let furthest = 0;
  for (let i = stride; i < coordinates.length; i += stride) {
    if (dx * (coordinates[i] - coordinates[furthest]) + dy * (coordinates[i + 1] - coordinates[furthest + 1]) > 0)
      furthest = i;
  }
  return furthest;
}

function isOutside(ring: Float64Array, x: number, y: number): boolean {
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    if ((ring[i] - ring[j]) * (y - ring[j + 1]) < (ring[i + 1] - ring[j + 1]) * (x - ring[j])) return true;
  }
  return false;
}

/** Drops the points inside the polygon through the extremes in eight directions: nearly all of them. */
function outermost(coordinates: Float64Array, stride: number): [number, number][] {
  const points: [number, number][] = [];
  for (let d = 0; d < DIRECTIONS.length; d += 2) {
    const i = furthestAlong(coordinates, stride, DIRECTIONS[d], DIRECTIONS[d + 1]);
    points.push([coordinates[i], coordinates[i + 1]]);
  }
  const ring = Float64Array.from(points.flat());
  for (let i = 0; i < coordinates.length; i += stride) {
    if (isOutside(ring, coordinates[i], coordinates[i + 1])) points.push([coordinates[i], coordinates[i + 1]]);
  }
  return points;
}

function lowerChain(sorted: [number, number][]): [number, number][] {
  const chain: [number, number][] = [];
  for (const point of sorted) {
    while (chain.length >= 2) {
      const a = chain[chain.length - 2];
      const b = chain[chain.length - 1];
      if ((b[0] - a[0]) * (point[1] - a[1]) > (b[1] - a[1]) * (point[0] - a[0])) break;
      chain.pop();
    }
    chain.push(point);
  }
  return chain.slice(0, -1);
}

/** The convex hull, anticlockwise as x0, y0, x1, y1, ..., of points that begin every `stride` numbers. */
export function convexHull(coordinates: Float64Array | number[], stride = 2): number[] {
  if (coordinates.length === 0) return [];
  const sorted = outermost(
    coordinates instanceof Float64Array ? coordinates : Float64Array.from(coordinates),
    stride,
  ).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...lowerChain(sorted), ...lowerChain(sorted.toReversed())].flat();
}

/** How far a point lies inside a convex hull; negative outside. */
export function depthInHull(hull: number[], x: number, y: number): number {
  let depth = hull.length >= 6 ? Infinity : -Infinity;
  for (let i = 0, j = hull.length - 2; i < hull.length; j = i, i += 2) {
    const dx = hull[i] - hull[j];
    const dy = hull[i + 1] - hull[j + 1];
    depth = Math.min(depth, (dx * (y - hull[j + 1]) - dy * (x - hull[j])) / (Math.hypot(dx, dy) || 1));
  }
  return depth;
}
