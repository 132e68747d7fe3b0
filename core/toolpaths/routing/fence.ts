import { contains, type Region } from '../../geometry/region.ts';

/** Whether a straight travel stays inside a region. A tangle counts as an edge. */
export function isWithin(region: Region, ax: number, ay: number, bx: number, by: number): boolean {
  const dx = bx - ax;
  const dy = by - ay;
  for (let l = 0; l < region.length; l++) {
    const loop = region[l];
    let j = loop.length - 2;
    let from = dx * (loop[j + 1] - ay) - dy * (loop[j] - ax);
    for (let i = 0; i < loop.length; j = i, i += 2) {
      const to = dx * (loop[i + 1] - ay) - dy * (loop[i] - ax);
      if (from > 0 !== to > 0) {
        const share =
          ((loop[j] - ax) * (loop[i + 1] - loop[j + 1]) - (loop[j + 1] - ay) * (loop[i] - loop[j])) / (to - from);
        if (share >= 0 && share <= 1) return false;
      }
      from = to;
    }
  }
  return contains(region, bx, by);
}
