import { difference } from '../geometry/clipper.ts';
import { tangledOffset } from '../geometry/offset.ts';
import { areaUm2, boxOf, loopsNear, meanWidthUm, piecesOf, type Box, type Region } from '../geometry/region.ts';
import { sameShape } from '../geometry/same-shape.ts';
import { byIdentity, cached } from '../memo.ts';
import type { Slice } from '../slicing/slices.ts';

/** A piece of one slice that reaches past the next slice, up or down, by more than an allowance: a roof or an overhang. */
export interface Ledge {
  region: Region;
  box: Box;
  areaUm2: number;
  /** Mean width, without the allowance. */
  widthUm: number;
  allowanceUm: number;
  /** A whole island, with nothing of the other slice near it. */
  detached: boolean;
}

/** Below these a ledge is noise in the outlines. */
const LEAST_WIDTH_UM = 12;
const LEAST_AREA_UM2 = 10_000;

function findLedges(slice: Slice, other: Slice, allowanceUm: number): Ledge[] {
  const changed = slice.islands.filter((island) => !other.islands.includes(island));
  const subject = changed.flat();
  const covered = tangledOffset(loopsNear(other.region, boxOf(subject), allowanceUm), allowanceUm);
  return piecesOf(difference(subject, covered))
    .map((region) => ({
      region,
      box: boxOf(region),
      areaUm2: areaUm2(region),
      widthUm: meanWidthUm(region),
      allowanceUm,
      detached: changed.some((island) => sameShape(island, region, 1)),
    }))
    .filter((ledge) => ledge.detached || (ledge.widthUm >= LEAST_WIDTH_UM && ledge.areaUm2 >= LEAST_AREA_UM2));
}

const known = byIdentity<Slice, Map<number, WeakMap<Slice, Ledge[]>>>(() => new Map());

export function ledgesOf(slice: Slice, other: Slice, allowanceUm: number): Ledge[] {
  if (slice === other) return [];
  const roundedUm = Math.round(allowanceUm);
  const byOther = cached(known(slice), roundedUm, () => new WeakMap<Slice, Ledge[]>());
  return cached(byOther, other, () => findLedges(slice, other, roundedUm));
}

/** The ledge with its allowance given back and a margin added, left tangled. */
export function grownLedge(ledge: Ledge, marginUm: number): Region {
  return tangledOffset(ledge.region, ledge.allowanceUm + marginUm);
}
