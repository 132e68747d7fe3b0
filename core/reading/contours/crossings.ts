import type { Path } from './path.ts';

/** Whether an edge's ends lie on opposite sides of the line through another. A point on it counts as on its left. */
function straddles(edges: Float64Array, line: number, edge: number): boolean {
  const dx = edges[line + 2] - edges[line];
  const dy = edges[line + 3] - edges[line + 1];
  const from = dx * (edges[edge + 1] - edges[line + 1]) - dy * (edges[edge] - edges[line]);
  const to = dx * (edges[edge + 3] - edges[line + 1]) - dy * (edges[edge + 2] - edges[line]);
  // Rounding puts a point of a straight wall a hair to either side of it.
  const hair = -1e-9 * (dx * dx + dy * dy);
  return from < hair !== to < hair;
}

function sharesEnd(edges: Float64Array, a: number, b: number): boolean {
  const meet = (i: number, j: number): boolean => edges[i] === edges[j] && edges[i + 1] === edges[j + 1];
  return meet(a, b + 2) || meet(a + 2, b) || meet(a, b) || meet(a + 2, b + 2);
}

/**
 * Up to `most` pairs of crossing edges among closed loops. Edges are numbered through all the loops, each by the
 * point that it leaves.
 */
export function crossingsOf(loops: Path[], most: number): [number, number][] {
  const edges = new Float64Array(loops.reduce((sum, { points }) => sum + 2 * points.length, 0));
  let at = 0;
  for (const { points } of loops) {
    for (let i = 0; i < points.length; i += 2)
      for (let k = 0; k < 4; k++) edges[at++] = points[(i + k) % points.length];
  }
  // Swept along a slant, so that the edges of a long wall along either axis are not all met at once.
  const along = (i: number): number => edges[i] + 0.618 * edges[i + 1];
  const lows = new Float64Array(edges.length / 4).map((_, edge) => Math.min(along(4 * edge), along(4 * edge + 2)));
  const order = new Uint32Array(lows.length).map((_, edge) => edge).sort((a, b) => lows[a] - lows[b]);
  const crossings: [number, number][] = [];
  for (let i = 0; i < order.length; i++) {
    const a = 4 * order[i];
    const high = Math.max(along(a), along(a + 2));
    for (let j = i + 1; j < order.length && lows[order[j]] <= high; j++) {
      const b = 4 * order[j];
      if (!straddles(edges, a, b) || !straddles(edges, b, a) || sharesEnd(edges, a, b)) continue;
      if (crossings.push([order[i], order[j]]) >= most) return crossings;
    }
  }
  return crossings;
}
