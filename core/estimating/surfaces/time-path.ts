import type { Planner } from '../../data/planner.ts';
import type { PointMm } from './circles.ts';

/** The seconds of a level path from rest to rest. `filamentMm` is fed by each move. */
export function timePath(planner: Planner, pointsMm: PointMm[], feedMmS: number, filamentMm = 0): number {
  const before = planner.seconds;
  const ends = pointsMm.slice(1);
  const count = ends.length;
  planner.setPosition(...pointsMm[0], 0);
  planner.add({
    count,
    xMm: new Float64Array(ends.map((end) => end[0])),
    yMm: new Float64Array(ends.map((end) => end[1])),
    zMm: new Float64Array(count),
    filamentMm: new Float64Array(count).fill(filamentMm),
    feedMmS: new Float64Array(count).fill(feedMmS),
  });
  planner.stop();
  return planner.seconds - before;
}
