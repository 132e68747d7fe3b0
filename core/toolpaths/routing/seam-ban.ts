// Keeps seams off the faces that must look good.
import { distanceToSegmentUm2, UM_PER_MM } from '../../geometry/region.ts';
import type { Span } from '../../layering/layers.ts';
import type { Ban } from './seams.ts';

/** An outer wall's middle lies half a line inside its face, or a little more on the first layer and round a corner. */
const REACH_UM = 700;

/** `trianglesMm` holds x, y, z of each corner, in the pose's frame. Undefined if none of them meets the layer. */
export function banOn(trianglesMm: Float64Array, { bottomMm, topMm }: Span): Ban | undefined {
  const zMm = (bottomMm + topMm) / 2;
  const endsUm: number[] = [];
  for (let t = 0; t < trianglesMm.length; t += 9) {
    for (let corner = 0; corner < 3; corner++) {
      const [a, b] = [t + 3 * corner, t + 3 * ((corner + 1) % 3)];
      if (trianglesMm[a + 2] > zMm === trianglesMm[b + 2] > zMm) continue;
      const share = (zMm - trianglesMm[a + 2]) / (trianglesMm[b + 2] - trianglesMm[a + 2]);
      for (const axis of [0, 1]) {
        endsUm.push(UM_PER_MM * (trianglesMm[a + axis] + share * (trianglesMm[b + axis] - trianglesMm[a + axis])));
      }
    }
  }
  if (endsUm.length === 0) return undefined;
  return (x, y) => {
    for (let i = 0; i < endsUm.length; i += 4) {
      if (distanceToSegmentUm2(x, y, endsUm[i], endsUm[i + 1], endsUm[i + 2], endsUm[i + 3]) < REACH_UM ** 2)
        return true;
    }
    return false;
  };
}
