/** Drops the points inside the polygon through the extremes in eight directions: nearly all of them. */
function outermost(coordinates: ArrayLike<number>, stride: number): [number, number][] {
  const directions = [1, 0, 1, 1, 0, 1, -1, 1, -1, 0, -1, -1, 0, -1, 1, -1];
  const corners = new Float64Array(18);
  for (let d = 0; d < 16; d += 2) {
    const [dx, dy] = directions.slice(d);
    let furthest = -Infinity;
    for (let i = 0; i < coordinates.length; i += stride) {
      const reach = dx * coordinates[i] + dy * coordinates[i + 1];
      if (reach <= furthest) continue;
      furthest = reach;
      corners[d] = coordinates[i];
      corners[d + 1] = coordinates[i + 1];
    }
  }
  corners.copyWithin(16, 0, 2);
  const points: [number, number][] = [];
  for (let d = 0; d < 16; d += 2) points.push([corners[d], corners[d + 1]]);
  for (let i = 0; i < coordinates.length; i += stride) {
    const x = coordinates[i];
    const y = coordinates[i + 1];
    for (let d = 0; d < 16; d += 2) {
      if (
        (corners[d + 2] - corners[d]) * (y - corners[d + 1]) >=
        (corners[d + 3] - corners[d + 1]) * (x - corners[d])
      ) {
        continue;
      }
      points.push([x, y]);
      break;
    }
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
export function convexHull(coordinates: ArrayLike<number>, stride = 2): number[] {
  if (coordinates.length === 0) return [];
  const sorted = outermost(coordinates, stride).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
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
