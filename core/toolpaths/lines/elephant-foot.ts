import { difference, intersection, union } from '../../geometry/clipper.ts';
import { offset, tangledOffset } from '../../geometry/offset.ts';
import { areaUm2, EMPTY, piecesOf, type Region } from '../../geometry/region.ts';
import type { Beads } from './beads.ts';

const SEAL_UM = 20;

/** A first-layer island drawn in, as it is squashed outwards. Narrow features are drawn in less, to keep their two lines. */
export function withoutElephantFoot(island: Region, insetUm: number, { widthUm, pitchUm }: Beads): Region[] {
  if (insetUm === 0) return [island];
  const keptUm = widthUm / 2 + 0.4 * pitchUm;
  let foot = EMPTY;
  let rest = island;
  for (const byUm of [insetUm, insetUm / 2, 0]) {
    const body = byUm > 0 ? offset(island, -byUm - keptUm) : EMPTY;
    const drawn = byUm > 0 ? intersection(tangledOffset(body, keptUm + SEAL_UM), tangledOffset(island, -byUm)) : island;
    foot = rest === island ? drawn : union(foot, intersection(drawn, tangledOffset(rest, insetUm + 3 * SEAL_UM)));
    // The tip of a sharp corner is no feature.
    const left = piecesOf(difference(rest, tangledOffset(body, keptUm + byUm + SEAL_UM)));
    if (body.length > 0) rest = left.filter((piece) => areaUm2(piece) > widthUm ** 2).flat();
    if (rest.length === 0) break;
  }
  return piecesOf(foot);
}
