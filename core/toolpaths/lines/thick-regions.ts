import { difference } from '../../geometry/clipper.ts';
import { tangledOffset } from '../../geometry/offset.ts';
import { meanWidthUm, perimeterUm, type Region } from '../../geometry/region.ts';
import { overlap } from './overlap.ts';

export function common(regions: Region[]): Region {
  return [...new Set(regions)].reduce(overlap);
}

/** Whether a piece is narrow and lies mostly within reach of the thick layers. */
export function isSliverBeside(piece: Region, thick: Region, widthUm: number, reachUm: number): boolean {
  if (meanWidthUm(piece) >= widthUm) return false;
  return perimeterUm(difference(piece, tangledOffset(thick, reachUm))) < perimeterUm(piece) / 4;
}
