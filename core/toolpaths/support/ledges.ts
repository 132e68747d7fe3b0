import { byIdentity, cached } from '../../basics/memo.ts';
import { difference } from '../../geometry/clipper.ts';
import { offset, tangledOffset } from '../../geometry/offset.ts';
import { areaUm2, boxOf, loopsNear, meanWidthUm, piecesOf, type Box, type Region } from '../../geometry/region.ts';
import { sameShape } from '../../geometry/same-shape.ts';
import type { Slice } from '../../slicing/slices.ts';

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

/** Half the width of what is too fine to be printed, such as the very edge of a ridge. It holds nothing up. */
export const HAIR_UM = 30;

export const bodyOf = byIdentity((slice: Slice) => offset(slice.region, -HAIR_UM));

function findLedges(slice: Slice, other: Slice, allowanceUm: number): Ledge[] {
  const changed = slice.islands.filter((island) => !other.islands.includes(island));
  const subject = changed.flat();
  const reachUm = allowanceUm + HAIR_UM;
  const covered = tangledOffset(loopsNear(bodyOf(other), boxOf(subject), reachUm), reachUm);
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
