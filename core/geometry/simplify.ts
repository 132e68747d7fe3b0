import { PointStore } from './point-store.ts';
import { distanceToSegmentUm2, type Loop, type Region } from './region.ts';

const store = new PointStore();
let kept = new Int32Array(0);
const pending: number[] = [];

/** The offset of the point that strays furthest from a chord, or -1 if none strays. Offsets may run once round. */
function furthestBetween(loop: Loop, from: number, to: number, toleranceUm: number): number {
  const size = loop.length;
  const a = from < size ? from : from - size;
  const b = to < size ? to : to - size;
  const ax = loop[a];
  const ay = loop[a + 1];
  const bx = loop[b];
  const by = loop[b + 1];
  let worstUm2 = toleranceUm * toleranceUm;
  let worst = -1;
  for (let i = from + 2; i < to; i += 2) {
    const p = i < size ? i : i - size;
    const awayUm2 = distanceToSegmentUm2(loop[p], loop[p + 1], ax, ay, bx, by);
    if (awayUm2 > worstUm2) {
      worstUm2 = awayUm2;
      worst = i;
    }
  }
  return worst;
}

/** Douglas and Peucker's method. No point moves, and none that is dropped lies beyond the tolerance. */
export function simplifyLoop(loop: Loop, toleranceUm: number): Loop {
  const size = loop.length;
  if (kept.length < size) kept = new Int32Array(2 * size);
  // Start from a true corner, so that the result does not depend on where the loop happens to begin.
  let first = 0;
  for (let i = 2; i < size; i += 2) {
    if (loop[i] < loop[first] || (loop[i] === loop[first] && loop[i + 1] < loop[first + 1])) first = i;
  }
  let count = 0;
  let from = first;
  pending.push(first + size);
  while (pending.length > 0) {
    const to = pending[pending.length - 1];
    const a = from < size ? from : from - size;
    const worst = to - from > 2 ? furthestBetween(loop, from, to, toleranceUm) : -1;
    if (worst >= 0) {
      pending.push(worst);
    } else {
      kept[count++] = loop[a];
      kept[count++] = loop[a + 1];
      from = to;
      pending.pop();
    }
  }
  return count === size ? loop : store.copy(kept, count);
}

/** Loops that collapse are dropped. */
export function simplify(region: Region, toleranceUm: number): Region {
  const loops: Loop[] = [];
  for (const loop of region) {
    const simpler = simplifyLoop(loop, toleranceUm);
    if (simpler.length >= 6) loops.push(simpler);
  }
  return loops;
}
