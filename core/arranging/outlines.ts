import { bedBounds, bedCentreMm } from '../data/bed.ts';
import { cosSin } from '../data/pose.ts';
import type { Bed, Printer } from '../data/printer.ts';
import { offset } from '../geometry/offset.ts';
import { UM_PER_MM, wholeUm, type Region } from '../geometry/region.ts';
import { simplify } from '../geometry/simplify.ts';

/** In machine coordinates. */
export type Rectangle = NonNullable<Bed['excludedMm']>[number];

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
/** The purge line lies 3 mm inside the edge, and wants 3 mm more to the build. */
const PURGE_INSET_MM = 3;
const PURGE_HALF_LENGTH_MM = 25;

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

export function rectangleRegion([minX, minY, maxX, maxY]: Rectangle): Region {
  return [Int32Array.from([minX, minY, maxX, minY, maxX, maxY, minX, maxY], (mm) => wholeUm(mm * UM_PER_MM))];
}

/** The strip along one edge that keeps the purge line clear of the box round a whole plate; none if there is no line. */
export function purgeStrips({ bed, purge }: Pick<Printer, 'bed' | 'purge'>): Rectangle[] {
  if (purge === 'none') return [];
  const { minXMm, minYMm, maxXMm, maxYMm } = bedBounds(bed);
  const insideMm = (purge === 'left' ? bed.x : bed.y) / 2 - PURGE_INSET_MM;
  // On a round bed the line is a chord.
  const awayMm = bed.shape === 'round' ? Math.sqrt(Math.max(0, insideMm ** 2 - PURGE_HALF_LENGTH_MM ** 2)) : insideMm;
  const [x, y] = bedCentreMm(bed).map((centreMm) => centreMm - awayMm + PURGE_INSET_MM);
  return [purge === 'left' ? [minXMm, minYMm, x, maxYMm] : [minXMm, minYMm, maxXMm, y]];
}
