import { byIdentity, cached } from '../../basics/memo.ts';
import { boxesMeet, boxOfLoop, distanceToSegmentUm2 } from '../../geometry/region.ts';
import type { Line } from '../lines/beads.ts';

/** In pitches, from middle to middle. */
const BESIDE = 1.7;

const known = byIdentity<Line, WeakMap<Line[], Set<Line>>>(() => new WeakMap());

function passesNear({ points, closed }: Line, x: number, y: number, reachUm: number): boolean {
  for (let i = closed ? 0 : 2, j = closed ? points.length - 2 : 0; i < points.length; j = i, i += 2) {
    if (distanceToSegmentUm2(x, y, points[j], points[j + 1], points[i], points[i + 1]) < reachUm * reachUm) return true;
  }
  return false;
}

function findBackers({ points, hangs = [], pitchUm, starts }: Line, inner: Line[]): Set<Line> {
  const reachUm = BESIDE * pitchUm;
  const leans = (line: Line): boolean => {
    const box = boxOfLoop(line.points);
    if (!boxesMeet(box, starts, reachUm)) return false;
    return hangs.some((hang, i) => {
      const to = (2 * i + 2) % points.length;
      const [x, y] = [(points[2 * i] + points[to]) / 2, (points[2 * i + 1] + points[to + 1]) / 2];
      const isNear =
        x > box.minX - reachUm && x < box.maxX + reachUm && y > box.minY - reachUm && y < box.maxY + reachUm;
      return hang > 0 && isNear && passesNear(line, x, y, reachUm);
    });
  };
  return new Set(inner.filter(leans));
}

/** The inner walls beside the stretches of an outer wall that lean out. They must be there first, to hold it. */
export function backersOf(outer: Line, inner: Line[]): Set<Line> {
  return cached(known(outer), inner, () => findBackers(outer, inner));
}
