// Finds a way between two points of an island that does not leave it.
import { byIdentity } from '../../basics/memo.ts';
import { boxOfLoop, lengthOf, wholeUm, type Box, type Loop, type Region } from '../../geometry/region.ts';
import { simplifyLoop } from '../../geometry/simplify.ts';

const TOLERANCE_UM = 50;
/** A way round keeps this far inside the outline: behind the outer wall, where there is room. */
const INSET_UM = 350;
/** A way that is longer than the straight one by more than this oozes more than a retraction would. */
const LONGEST_DETOUR_UM = 16_000;

export type Fence = { loop: Loop; box: Box }[];

export const fenceOf = byIdentity((boundary: Region): Fence =>
  boundary.map((loop) => ({ loop: simplifyLoop(loop, TOLERANCE_UM), box: boxOfLoop(loop) })),
);

/** How a straight travel meets one loop: the first and last edges that it crosses, by the offset of their ends. */
interface Hit {
  loop: Loop;
  count: number;
  firstShare: number;
  firstEdge: number;
  lastShare: number;
  lastEdge: number;
}

function hitOn(
  { loop, box: { minX, minY, maxX, maxY } }: Fence[number],
  ax: number,
  ay: number,
  bx: number,
  by: number,
): Hit | undefined {
  if (Math.max(ax, bx) < minX || Math.min(ax, bx) > maxX || Math.max(ay, by) < minY || Math.min(ay, by) > maxY)
    return undefined;
  const dx = bx - ax;
  const dy = by - ay;
  let hit: Hit | undefined;
  let j = loop.length - 2;
  let from = dx * (loop[j + 1] - ay) - dy * (loop[j] - ax);
  for (let i = 0; i < loop.length; j = i, i += 2) {
    const to = dx * (loop[i + 1] - ay) - dy * (loop[i] - ax);
    if (from > 0 !== to > 0) {
      const share =
        ((loop[j] - ax) * (loop[i + 1] - loop[j + 1]) - (loop[j + 1] - ay) * (loop[i] - loop[j])) / (to - from);
      if (share >= 0 && share <= 1) {
        hit ??= { loop, count: 0, firstShare: Infinity, firstEdge: 0, lastShare: -Infinity, lastEdge: 0 };
        hit.count++;
        if (share < hit.firstShare) {
          hit.firstShare = share;
          hit.firstEdge = i;
        }
        if (share > hit.lastShare) {
          hit.lastShare = share;
          hit.lastEdge = i;
        }
      }
    }
    from = to;
  }
  return hit;
}

function isClear(fence: Fence, ax: number, ay: number, bx: number, by: number): boolean {
  for (let l = 0; l < fence.length; l++) if (hitOn(fence[l], ax, ay, bx, by)) return false;
  return true;
}

function addInsideCorner(way: number[], loop: Loop, at: number): void {
  const before = (at === 0 ? loop.length : at) - 2;
  const after = (at + 2) % loop.length;
  const ax = loop[at] - loop[before];
  const ay = loop[at + 1] - loop[before + 1];
  const bx = loop[after] - loop[at];
  const by = loop[after + 1] - loop[at + 1];
  const a = lengthOf(ax, ay) || 1;
  const b = lengthOf(bx, by) || 1;
  const leftX = -(ay / a + by / b);
  const leftY = ax / a + bx / b;
  const scale = INSET_UM * Math.min(2 / (leftX * leftX + leftY * leftY), 1.5 / lengthOf(leftX, leftY));
  if (Number.isFinite(scale)) way.push(wholeUm(loop[at] + leftX * scale), wholeUm(loop[at + 1] + leftY * scale));
}

/** Adds the corners of the shorter way round a loop between where the travel first and last crosses it. */
function addWayRound(way: number[], { loop, firstEdge, lastEdge }: Hit): void {
  const size = loop.length;
  let roundUm = 0;
  let forwardsUm = 0;
  for (let step = 0, at = firstEdge; step < size; step += 2, at = (at + 2) % size) {
    const after = (at + 2) % size;
    const edgeUm = lengthOf(loop[after] - loop[at], loop[after + 1] - loop[at + 1]);
    if (after === lastEdge) forwardsUm = roundUm + edgeUm / 2;
    roundUm += edgeUm;
  }
  const forwards = forwardsUm < roundUm / 2;
  for (let at = firstEdge; at !== lastEdge;) {
    if (!forwards) at = (at + size - 2) % size;
    addInsideCorner(way, loop, at);
    if (forwards) at = (at + 2) % size;
  }
}

/** From each corner, goes on to the last one in an unbroken run of visible ones. */
function pulledTight(fence: Fence, around: number[]): number[] | undefined {
  const last = around.length - 2;
  const endX = around[last];
  const endY = around[last + 1];
  const way: number[] = [];
  let leftUm = lengthOf(endX - around[0], endY - around[1]) + LONGEST_DETOUR_UM;
  for (let at = 0; at < last;) {
    const x = around[at];
    const y = around[at + 1];
    if (at > 0 && isClear(fence, x, y, endX, endY)) break;
    let to = at;
    for (let stride = 16; stride >= 2; stride >>= 1) {
      while (to + stride < last && isClear(fence, x, y, around[to + stride], around[to + stride + 1])) to += stride;
    }
    leftUm -= lengthOf(around[to] - x, around[to + 1] - y);
    if (to === at || leftUm < lengthOf(endX - around[to], endY - around[to + 1])) return undefined;
    way.push(around[to], around[to + 1]);
    at = to;
  }
  return way;
}

const STRAIGHT: readonly number[] = [];
const inOrderMet = (a: Hit, b: Hit): number => a.firstShare - b.firstShare;

/** The corners to pass on the way, as x0, y0, x1, y1, ...; undefined if there is no short way inside. `b` is inside. */
export function wayInside(fence: Fence, ax: number, ay: number, bx: number, by: number): readonly number[] | undefined {
  if (fence.length === 0) return undefined;
  const hits: Hit[] = [];
  for (let l = 0; l < fence.length; l++) {
    const hit = hitOn(fence[l], ax, ay, bx, by);
    if (hit && hit.count % 2 === 1) return undefined;
    if (hit) hits.push(hit);
  }
  if (hits.length === 0) return STRAIGHT;

  const around = [ax, ay];
  hits.sort(inOrderMet);
  for (let h = 0, reachedShare = 0; h < hits.length; h++) {
    if (hits[h].firstShare >= reachedShare) addWayRound(around, hits[h]);
    reachedShare = Math.max(reachedShare, hits[h].lastShare);
  }
  around.push(bx, by);
  return pulledTight(fence, around);
}
