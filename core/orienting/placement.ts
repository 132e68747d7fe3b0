// Sets a pose's outline on the bed.
import { bedCentreMm } from '../data/bed.ts';
import type { Footprint } from '../data/moves.ts';
import { cosSin } from '../data/pose.ts';
import type { Bed } from '../data/printer.ts';
import { lengthOf } from '../geometry/region.ts';

export interface Placement {
  rz: number;
  /** Added after the turn. */
  shiftMm: [x: number, y: number];
  footprint: Footprint;
  /** To the nearest edge of the bed; negative if the outline passes it. */
  clearanceMm: number;
}

/** A part exactly as large as the bed fits, since its lines run inside its outline. */
export const FIT_SLACK_MM = 0.01;

function turnedBounds(hullMm: number[], rz: number): Footprint {
  const [cos, sin] = cosSin(rz);
  const bounds = { minXMm: Infinity, minYMm: Infinity, maxXMm: -Infinity, maxYMm: -Infinity };
  for (let i = 0; i < hullMm.length; i += 2) {
    const x = cos * hullMm[i] - sin * hullMm[i + 1];
    const y = sin * hullMm[i] + cos * hullMm[i + 1];
    bounds.minXMm = Math.min(bounds.minXMm, x);
    bounds.maxXMm = Math.max(bounds.maxXMm, x);
    bounds.minYMm = Math.min(bounds.minYMm, y);
    bounds.maxYMm = Math.max(bounds.maxYMm, y);
  }
  return bounds;
}

function centreOf({ minXMm, minYMm, maxXMm, maxYMm }: Footprint): [x: number, y: number] {
  return [(minXMm + maxXMm) / 2, (minYMm + maxYMm) / 2];
}

/** Nearly the smallest circle round the points: steps of shrinking size towards whichever is furthest. */
function enclosingCircle(hullMm: number[]): { x: number; y: number; radiusMm: number } {
  let [x, y] = centreOf(turnedBounds(hullMm, 0));
  let best = { x, y, radiusMm: Infinity };
  for (let step = 2; step < 400; step++) {
    let [furthest, radiusMm] = [0, 0];
    for (let i = 0; i < hullMm.length; i += 2) {
      const awayMm = lengthOf(hullMm[i] - x, hullMm[i + 1] - y);
      if (awayMm > radiusMm) [furthest, radiusMm] = [i, awayMm];
    }
    if (radiusMm < best.radiusMm) best = { x, y, radiusMm };
    x += (hullMm[furthest] - x) / step;
    y += (hullMm[furthest + 1] - y) / step;
  }
  return best;
}

/** Turns a convex outline about Z and centres it on the bed. */
export function placeOnBed(hullMm: number[], rz: number, bed: Bed): Placement {
  const bounds = turnedBounds(hullMm, rz);
  let [x, y] = centreOf(bounds);
  let clearanceMm = Math.min(bed.x - (bounds.maxXMm - bounds.minXMm), bed.y - (bounds.maxYMm - bounds.minYMm)) / 2;
  if (bed.shape === 'round') {
    const circle = enclosingCircle(hullMm);
    [x, y] = centreOf(turnedBounds([circle.x, circle.y], rz));
    clearanceMm = bed.x / 2 - circle.radiusMm;
  }
  const [bedX, bedY] = bedCentreMm(bed);
  const [dx, dy] = [bedX - x, bedY - y];
  const footprint = {
    minXMm: bounds.minXMm + dx,
    minYMm: bounds.minYMm + dy,
    maxXMm: bounds.maxXMm + dx,
    maxYMm: bounds.maxYMm + dy,
  };
  return { rz, shiftMm: [dx, dy], footprint, clearanceMm };
}

/** The turn that leaves most room; a quarter turn if that leaves `enoughMm`. */
export function roomiestTurn(hullMm: number[], bed: Bed, enoughMm: number): Placement {
  let best = placeOnBed(hullMm, 0, bed);
  if (bed.shape === 'round') return best;
  const halfDegrees = Array.from({ length: 360 }, (_, i) => i / 2);
  for (const rz of [90, ...halfDegrees]) {
    if (best.clearanceMm >= enoughMm && best.rz % 90 === 0) break;
    const placement = placeOnBed(hullMm, rz, bed);
    if (placement.clearanceMm > best.clearanceMm + FIT_SLACK_MM) best = placement;
  }
  return best;
}
