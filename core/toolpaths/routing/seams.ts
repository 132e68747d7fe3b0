import { boxOfLoop, distanceToSegmentUm2, lengthOf, wholeUm, type Loop } from '../../geometry/region.ts';
import type { LoopPoint } from '../lines/beads.ts';

/** A seam hides in a corner that turns by more than about 35°. */
const CORNER_COS = 0.82;

/** Where the loop crosses its own middle at the back: on a smooth wall these line up from layer to layer. */
function backOf(loop: Loop): LoopPoint {
  const { minX, maxX } = boxOfLoop(loop);
  const x = (minX + maxX) >> 1;
  let back: LoopPoint | undefined;
  for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
    if (loop[j] <= x === loop[i] <= x) continue;
    const y = wholeUm(loop[j + 1] + ((x - loop[j]) * (loop[i + 1] - loop[j + 1])) / (loop[i] - loop[j]));
    if (!back || y > back.y) back = { corner: i, x, y };
  }
  return back ?? { corner: 2, x: loop[0], y: loop[1] };
}

/** The places where an outer wall may begin: its corners, or else one spot at the back. */
export function seamsOf(loop: Loop): LoopPoint[] {
  const seams: LoopPoint[] = [];
  const size = loop.length;
  for (let before = size - 4, at = size - 2, after = 0; after < size; before = at, at = after, after += 2) {
    const ax = loop[at] - loop[before];
    const ay = loop[at + 1] - loop[before + 1];
    const bx = loop[after] - loop[at];
    const by = loop[after + 1] - loop[at + 1];
    if (ax * bx + ay * by < CORNER_COS * lengthOf(ax, ay) * lengthOf(bx, by)) {
      seams.push({ corner: after, x: loop[at], y: loop[at + 1] });
    }
  }
  return seams.length > 0 ? seams : [backOf(loop)];
}

/** So close to a corner, a loop may as well begin on it. */
const SNAP_UM = 250;

export function nearestOn(loop: Loop, x: number, y: number): LoopPoint {
  let nearestUm2 = Infinity;
  let corner = 0;
  for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
    const awayUm2 = distanceToSegmentUm2(x, y, loop[j], loop[j + 1], loop[i], loop[i + 1]);
    if (awayUm2 < nearestUm2) {
      nearestUm2 = awayUm2;
      corner = i;
    }
  }
  const from = (corner === 0 ? loop.length : corner) - 2;
  const dx = loop[corner] - loop[from];
  const dy = loop[corner + 1] - loop[from + 1];
  const lengthUm = lengthOf(dx, dy) || 1;
  const alongUm = ((x - loop[from]) * dx + (y - loop[from + 1]) * dy) / lengthUm;
  const share = alongUm < Math.min(SNAP_UM, lengthUm / 2) ? 0 : alongUm > lengthUm - SNAP_UM ? 1 : alongUm / lengthUm;
  return { corner, x: wholeUm(loop[from] + share * dx), y: wholeUm(loop[from + 1] + share * dy) };
}
