// Finds a way between two points of an island that does not leave it.
import { boxOf, lengthOf, type Box, type Loop, type Region } from '../geometry/region.ts';
import { simplifyLoop } from '../geometry/simplify.ts';
import { byIdentity } from '../memo.ts';

const TOLERANCE_UM = 50;
/** A way round keeps this far inside the outline: behind the outer wall, where there is room. */
const INSET_UM = 350;
/** A way that is longer than the straight one by more than this oozes more than a retraction would. */
const LONGEST_DETOUR_UM = 16_000;

type Fence = (Box & { loop: Loop })[];

const fenceOf = byIdentity((boundary: Region): Fence =>
  boundary.map((loop) => ({ loop: simplifyLoop(loop, TOLERANCE_UM), ...boxOf([loop]) })),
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
  { loop, minX, minY, maxX, maxY }: Fence[number],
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
        hit ??= { loop, count: 0, firstShare: share, firstEdge: i, lastShare: share, lastEdge: i };
        hit.count++;
        if (share < hit.firstShare) [hit.firstShare, hit.firstEdge] = [share, i];
        if (share > hit.lastShare) [hit.lastShare, hit.lastEdge] = [share, i];
      }
    }
    from = to;
  }
  return hit;
}

function isClear(fence: Fence, ax: number, ay: number, bx: number, by: number): boolean {
  for (const loop of fence) if (hitOn(loop, ax, ay, bx, by)) return false;
  return true;
}

function addInsideCorner(way: number[], loop: Loop, at: number): void {
  const before = (at === 0 ? loop.length : at) - 2;
  const after = (at + 2) % loop.length;
  const [ax, ay] = [loop[at] - loop[before], loop[at + 1] - loop[before + 1]];
  const [bx, by] = [loop[after] - loop[at], loop[after + 1] - loop[at + 1]];
  const [a, b] = [lengthOf(ax, ay) || 1, lengthOf(bx, by) || 1];
  const [leftX, leftY] = [-ay / a - by / b, ax / a + bx / b];
  const scale = INSET_UM * Math.min(2 / (leftX * leftX + leftY * leftY), 1.5 / lengthOf(leftX, leftY));
  if (Number.isFinite(scale)) way.push(Math.round(loop[at] + leftX * scale), Math.round(loop[at + 1] + leftY * scale));
}

/** Adds the corners of the shorter way round a loop between where the travel first and last crosses it. */
function addWayRound(way: number[], { loop, firstEdge, lastEdge }: Hit): void {
  const size = loop.length;
  let [wholeUm, forwardsUm] = [0, 0];
  for (let step = 0, at = firstEdge; step < size; step += 2, at = (at + 2) % size) {
    const after = (at + 2) % size;
    if (after === lastEdge) forwardsUm = wholeUm + lengthOf(loop[after] - loop[at], loop[after + 1] - loop[at + 1]) / 2;
    wholeUm += lengthOf(loop[after] - loop[at], loop[after + 1] - loop[at + 1]);
  }
  const forwards = forwardsUm < wholeUm / 2;
  for (let at = firstEdge; at !== lastEdge;) {
    if (!forwards) at = (at + size - 2) % size;
    addInsideCorner(way, loop, at);
    if (forwards) at = (at + 2) % size;
  }
}

const STRAIGHT: readonly number[] = [];

/** The corners to pass on the way, as x0, y0, x1, y1, ...; undefined if there is no short way inside. `b` is inside. */
export function wayInside(
  boundary: Region,
  ax: number,
  ay: number,
  bx: number,
  by: number,
): readonly number[] | undefined {
  if (boundary.length === 0) return undefined;
  const fence = fenceOf(boundary);
  const hits: Hit[] = [];
  for (const loop of fence) {
    const hit = hitOn(loop, ax, ay, bx, by);
    if (hit && hit.count % 2 === 1) return undefined;
    if (hit) hits.push(hit);
  }
  if (hits.length === 0) return STRAIGHT;

  const around = [ax, ay];
  let reachedShare = 0;
  for (const hit of hits.sort((a, b) => a.firstShare - b.firstShare)) {
    if (hit.firstShare >= reachedShare) addWayRound(around, hit);
    reachedShare = Math.max(reachedShare, hit.lastShare);
  }
  around.push(bx, by);

  // Pull the string tight: from each corner, go on to the last one in an unbroken run of visible ones.
  const way: number[] = [];
  let leftUm = lengthOf(bx - ax, by - ay) + LONGEST_DETOUR_UM;
  for (let at = 0, last = around.length - 2; at < last;) {
    const [x, y] = [around[at], around[at + 1]];
    const sees = (to: number): boolean => isClear(fence, x, y, around[to], around[to + 1]);
    if (at > 0 && sees(last)) break;
    let to = at;
    for (let stride = 16; stride >= 2; stride /= 2) while (to + stride < last && sees(to + stride)) to += stride;
    leftUm -= lengthOf(around[to] - x, around[to + 1] - y);
    if (to === at || leftUm < lengthOf(bx - around[to], by - around[to + 1])) return undefined;
    way.push(around[to], around[to + 1]);
    at = to;
  }
  return way;
}
