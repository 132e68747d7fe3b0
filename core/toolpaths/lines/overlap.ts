import { intersection } from '../../geometry/clipper.ts';
import { areaUm2, boxOf, loopsNear, type Region } from '../../geometry/region.ts';

/** Areas that differ by less than this are the same. */
export const SPECK_UM2 = 20_000;

export function overlap(region: Region, mask: Region): Region {
  if (region === mask || region.length === 0) return region;
  const shared = intersection(region, loopsNear(mask, boxOf(region)));
  return areaUm2(region) - areaUm2(shared) < SPECK_UM2 && shared.length === region.length ? region : shared;
}
