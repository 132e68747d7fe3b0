// Offsets are drawn here and untangled by Clipper. Its own InflatePaths would untangle every one, though most feed
// straight into a boolean that does so anyway; see docs/slicing.md for the measurement.
import { union } from './clipper.ts';
import { PointStore } from './point-store.ts';
import { boxOfLoop, lengthOf, loopAreaUm2, type Loop, type Region } from './region.ts';

/** Mitres reach at most twice the offset, so corners sharper than 60° are squared off. */
const SHARPEST_MITRE_COS = -0.5;
/** A corner that is only being given back keeps its point down to 39°, with a mitre of three times the offset. */
const REGROWN_MITRE_COS = -0.78;

const store = new PointStore();
let edges = new Float64Array(0);
let points = new Int32Array(0);
/** Whether the last offset folded over itself at some corner. */
let folded = false;

// Fields of the edge that ends at each corner.
const UX = 0;
const UY = 1;
const ROOM = 2;
const STRIDE = 3;

/** Fills `edges` with directions, and the length that each has left once its inside corners are trimmed. */
function measureEdges(loop: Loop, deltaUm: number): void {
  const count = loop.length / 2;
  if (edges.length < STRIDE * count) {
    edges = new Float64Array(2 * STRIDE * count);
    points = new Int32Array(12 * count);
  }
  for (let i = 0, j = count - 1; i < count; j = i++) {
    const dx = loop[2 * i] - loop[2 * j];
    const dy = loop[2 * i + 1] - loop[2 * j + 1];
    const length = lengthOf(dx, dy) || 1;
    edges[STRIDE * i + UX] = dx / length;
    edges[STRIDE * i + UY] = dy / length;
    edges[STRIDE * i + ROOM] = length;
  }
  for (let a = STRIDE * (count - 1), b = 0; b < STRIDE * count; a = b, b += STRIDE) {
    const turn = (edges[a + UX] * edges[b + UY] - edges[a + UY] * edges[b + UX]) * deltaUm;
    if (turn >= 0) continue;
    const trimUm = -turn / Math.max(1e-9, 1 + edges[a + UX] * edges[b + UX] + edges[a + UY] * edges[b + UY]);
    edges[a + ROOM] -= trimUm;
    edges[b + ROOM] -= trimUm;
  }
}

function put(at: number, x: number, y: number): number {
  points[at] = Math.floor(x + 0.5);
  points[at + 1] = Math.floor(y + 0.5);
  return at + 2;
}

function offsetLoop(loop: Loop, deltaUm: number, sharpestCos: number): Loop {
  measureEdges(loop, deltaUm);
  const count = loop.length / 2;
  let size = 0;
  for (let i = 0; i < count; i++) {
    const a = STRIDE * i;
    const b = i + 1 === count ? 0 : a + STRIDE;
    const ax = edges[a + UX];
    const ay = edges[a + UY];
    const bx = edges[b + UX];
    const by = edges[b + UY];
    const x = loop[2 * i];
    const y = loop[2 * i + 1];
    const cos = ax * bx + ay * by;
    const inside = (ax * by - ay * bx) * deltaUm < 0;
    if (inside ? edges[a + ROOM] >= 0 && edges[b + ROOM] >= 0 : cos >= sharpestCos) {
      const reach = deltaUm / (1 + cos);
      size = put(size, x + (ay + by) * reach, y - (ax + bx) * reach);
    } else if (inside) {
      // Going through the corner itself gives the overshoot the winding number that removes it.
      folded = true;
      size = put(size, x + ay * deltaUm, y - ax * deltaUm);
      size = put(size, x, y);
      size = put(size, x + by * deltaUm, y - bx * deltaUm);
    } else {
      const aheadUm = Math.abs(deltaUm) * Math.tan(Math.acos(Math.max(-1, cos)) / 4);
      size = put(size, x + ay * deltaUm + ax * aheadUm, y - ax * deltaUm + ay * aheadUm);
      size = put(size, x + by * deltaUm - bx * aheadUm, y - bx * deltaUm - by * aheadUm);
    }
  }
  return store.copy(points, size);
}

function vanishes(loop: Loop, deltaUm: number): boolean {
  const { minX, minY, maxX, maxY } = boxOfLoop(loop);
  return Math.min(maxX - minX, maxY - minY) <= 2 * Math.abs(deltaUm) && loopAreaUm2(loop) * deltaUm < 0;
}

/**
 * The region grown (or, with a negative distance, shrunk) with its loops left tangled: fit for `contains` and as input
 * to a boolean, but not for measuring or printing. Grown regions may be united by joining their lists.
 */
export function tangledOffset(region: Region, deltaUm: number, sharpestCos = SHARPEST_MITRE_COS): Region {
  folded = false;
  if (deltaUm === 0) return region;
  const loops: Loop[] = [];
  for (let l = 0; l < region.length; l++)
    if (!vanishes(region[l], deltaUm)) loops.push(offsetLoop(region[l], deltaUm, sharpestCos));
  return loops;
}

export function offset(region: Region, deltaUm: number): Region {
  return union(tangledOffset(region, deltaUm));
}

/** Gives back part of what `offset` took away. Distant loops cannot meet then, so it rarely needs untangling. */
export function regrow(shrunk: Region, deltaUm: number): Region {
  const grown = tangledOffset(shrunk, deltaUm, REGROWN_MITRE_COS);
  return folded ? union(grown) : grown;
}
