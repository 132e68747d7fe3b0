import type { Planner } from '../planner.ts';
import type { PointMm } from './circles.ts';

/** The seconds of a level path from rest to rest. `filamentMm` is fed by each move. */
export function timePath(planner: Planner, pointsMm: PointMm[], feedMmS: number, filamentMm = 0): number {
  const before = planner.seconds;
  const [start, ...ends] = pointsMm;
  const count = ends.length;
  planner.setPosition(...start, 0);
  planner.add({
    count,
    xMm: new Float64Array(ends.map(([x]) => x)),
    yMm: new Float64Array(ends.map(([, y]) => y)),
    zMm: new Float64Array(count),
    filamentMm: new Float64Array(count).fill(filamentMm),
    feedMmS: new Float64Array(count).fill(feedMmS),
  });
  planner.stop();
  return planner.seconds - before;
}
