// Checks objects where they stand, by their exact outlines.
import { rounded } from '../basics/phrases.ts';
import { bedCentreMm } from '../data/bed.ts';
import type { Bed } from '../data/printer.ts';
import { intersection } from '../geometry/clipper.ts';
import { boxesMeet, boxOf, distanceToSegmentUm2, lengthOf, UM_PER_MM, type Region } from '../geometry/region.ts';
import { FIT_SLACK_MM } from '../orienting/placement.ts';
import { placedOutline, rectangleRegion, type Outlined, type Spot } from './outlines.ts';

/** `object` and `other` are indices. Two objects are `close` if they do not touch, but lie within a gap. */
export type Clash =
  | { kind: 'off-bed' | 'excluded'; object: number }
  | { kind: 'touching'; object: number; other: number }
  | { kind: 'close'; object: number; other: number; apartMm: number };

/** Outlines are rounded to whole micrometres when they are turned. */
const ROUNDING_UM = 2;

function leavesBed(placed: Region, bed: Bed): boolean {
  const [centreX, centreY] = bedCentreMm(bed);
  return placed.some((loop) => {
    for (let i = 0; i < loop.length; i += 2) {
      const [x, y] = [Math.abs(loop[i] / UM_PER_MM - centreX), Math.abs(loop[i + 1] / UM_PER_MM - centreY)];
      const beyondMm = bed.shape === 'round' ? lengthOf(x, y) - bed.x / 2 : Math.max(x - bed.x / 2, y - bed.y / 2);
      if (beyondMm > FIT_SLACK_MM) return true;
    }
    return false;
  });
}

/** From the corners of one region to the edges of another; `withinUm` if none is nearer. */
function cornerDistanceUm(corners: Region, edges: Region, withinUm: number): number {
  const box = boxOf(edges);
  let leastUm2 = withinUm * withinUm;
  for (const points of corners) {
    for (let p = 0; p < points.length; p += 2) {
      const [x, y] = [points[p], points[p + 1]];
      if (!boxesMeet({ minX: x, minY: y, maxX: x, maxY: y }, box, withinUm)) continue;
      for (const loop of edges) {
        for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
          leastUm2 = Math.min(leastUm2, distanceToSegmentUm2(x, y, loop[j], loop[j + 1], loop[i], loop[i + 1]));
        }
      }
    }
  }
  return Math.sqrt(leastUm2);
}

/** Every object that leaves the bed or stands on an excluded area, and every pair on one plate that is too near. */
export function clashesOf(objects: (Outlined & Spot)[], bed: Bed): Clash[] {
  const placed = objects.map((object) => placedOutline(object.outline, object));
  const boxes = placed.map(boxOf);
  const excluded = (bed.excludedMm ?? []).flatMap(rectangleRegion);
  const clashes: Clash[] = [];
  placed.forEach((own, object) => {
    if (leavesBed(own, bed)) clashes.push({ kind: 'off-bed', object });
    if (intersection(own, excluded).length > 0) clashes.push({ kind: 'excluded', object });
    for (let other = object + 1; other < objects.length; other++) {
      const gapUm = Math.max(objects[object].gapMm, objects[other].gapMm) * UM_PER_MM;
      if (objects[object].plate !== objects[other].plate || !boxesMeet(boxes[object], boxes[other], gapUm)) continue;
      const [theirs, withinUm] = [placed[other], gapUm + ROUNDING_UM];
      const apartUm =
        intersection(own, theirs).length > 0
          ? 0
          : Math.min(cornerDistanceUm(own, theirs, withinUm), cornerDistanceUm(theirs, own, withinUm));
      if (apartUm < 1) clashes.push({ kind: 'touching', object, other });
      else if (apartUm < gapUm - ROUNDING_UM)
        clashes.push({ kind: 'close', object, other, apartMm: apartUm / UM_PER_MM });
    }
  });
  return clashes;
}

export function describeClash(clash: Clash, names: string[]): string {
  const name = names[clash.object];
  switch (clash.kind) {
    case 'off-bed':
      return `${name}, with its brim and support, leaves the bed.`;
    case 'excluded':
      return `${name} stands where this printer cannot print.`;
    case 'touching':
      return `${name} and ${names[clash.other]} touch, or their brims or supports do.`;
    case 'close':
      return `${name} and ${names[clash.other]} are only ${rounded(clash.apartMm)} mm apart.`;
  }
}
