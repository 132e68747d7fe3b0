import { bedBounds, bedCentreMm } from '../data/bed.ts';
import { cosSin } from '../data/pose.ts';
import type { Bed, BoxMm } from '../data/printer.ts';
import { offset } from '../geometry/offset.ts';
import { UM_PER_MM, wholeUm, type Region } from '../geometry/region.ts';
import { simplify } from '../geometry/simplify.ts';

/** An outline is turned about its own origin, then shifted: as `Placement`, and as `placedPositions` does a mesh. */
export interface Spot {
  /** From 1. */
  plate: number;
  rz: number;
  shiftMm: [x: number, y: number];
}

export interface Outlined {
  /** All that the object prints, seen from above, with its brim and support. Copies should share the same one. */
  outline: Region;
  /** The least distance to any other outline. Of two objects' gaps, the larger holds. */
  gapMm: number;
}

const SMOOTHING_UM = 40;
const PURGE_MARGIN_MM = 3;

export function placedOutline(outline: Region, { rz, shiftMm }: Omit<Spot, 'plate'>): Region {
  const [cos, sin] = cosSin(rz);
  const [xUm, yUm] = shiftMm.map((mm) => mm * UM_PER_MM);
  return outline.map((loop) => {
    const placed = new Int32Array(loop.length);
    for (let i = 0; i < loop.length; i += 2) {
      placed[i] = wholeUm(xUm + cos * loop[i] - sin * loop[i + 1]);
      placed[i + 1] = wholeUm(yUm + sin * loop[i] + cos * loop[i + 1]);
    }
    return placed;
  });
}

/** Covers every point within the gap of the outline, and a little more. */
export function haloOf({ outline, gapMm }: Outlined): Region {
  const smooth = simplify(outline, SMOOTHING_UM);
  return offset(smooth.length === outline.length ? smooth : outline, gapMm * UM_PER_MM + SMOOTHING_UM);
}

export function rectangleRegion([minX, minY, maxX, maxY]: BoxMm): Region {
  return [Int32Array.from([minX, minY, maxX, minY, maxX, maxY, minX, maxY], (mm) => wholeUm(mm * UM_PER_MM))];
}

/**
 * From a purge line to the edge that it runs along, so that the box round a whole plate keeps clear of it. Give it the
 * line that an empty bed would get.
 */
export function purgeStrip(bed: Bed, { fromMm, toMm }: Record<'fromMm' | 'toMm', [x: number, y: number]>): BoxMm {
  const { minXMm, minYMm, maxXMm, maxYMm } = bedBounds(bed);
  const across = Math.abs(toMm[0] - fromMm[0]) >= Math.abs(toMm[1] - fromMm[1]) ? 1 : 0;
  const strip: BoxMm = [minXMm, minYMm, maxXMm, maxYMm];
  strip[across] = Math.min(fromMm[across], toMm[across]) - PURGE_MARGIN_MM;
  strip[across + 2] = Math.max(fromMm[across], toMm[across]) + PURGE_MARGIN_MM;
  if (fromMm[across] < bedCentreMm(bed)[across]) strip[across] = Math.min(strip[across], [minXMm, minYMm][across]);
  else strip[across + 2] = Math.max(strip[across + 2], [maxXMm, maxYMm][across]);
  return strip;
}
