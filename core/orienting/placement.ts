// Sets a pose's outline on the bed.
import { bedCentreMm, usableBounds } from '../data/bed.ts';
import type { Footprint } from '../data/moves.ts';
import { cosSin } from '../data/pose.ts';
import type { Bed, BoxMm } from '../data/printer.ts';
import { lengthOf } from '../geometry/region.ts';

export interface Placement {
  rz: number;
  /** Added after the turn. */
  shiftMm: [x: number, y: number];
  footprint: Footprint;
  /** To the nearest edge of the bed, or excluded area; negative if the outline passes it. */
  clearanceMm: number;
}

/** A part exactly as large as the bed fits, since its lines run inside its outline. */
export const FIT_SLACK_MM = 0.01;

/** Enough for a brim. */
const ROOMY_MM = 10;
const GRID = [0, 1, -1, 2, -2];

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

/** The widest gap between a convex outline and a box, across any edge of either. Negative if they overlap. */
function gapMm(hullMm: number[], [minX, minY, maxX, maxY]: BoxMm): number {
  const boxMm = [minX, minY, maxX, minY, maxX, maxY, minX, maxY];
  const gapAcross = (x: number, y: number): number => {
    const [hull, box] = [hullMm, boxMm].map((pointsMm) => {
      let [low, high] = [Infinity, -Infinity];
      for (let i = 0; i < pointsMm.length; i += 2) {
        const alongMm = x * pointsMm[i] + y * pointsMm[i + 1];
        [low, high] = [Math.min(low, alongMm), Math.max(high, alongMm)];
      }
      return { low, high };
    });
    return Math.max(hull.low - box.high, box.low - hull.high);
  };
  let widestMm = Math.max(gapAcross(1, 0), gapAcross(0, 1));
  if (widestMm >= ROOMY_MM) return widestMm;
  // Any direction gives a true lower bound, so a finely divided outline need not try every edge.
  const stride = 2 * Math.ceil(hullMm.length / 128);
  for (let i = 0; i < hullMm.length; i += stride) {
    const next = (i + stride) % hullMm.length;
    const [x, y] = [hullMm[next + 1] - hullMm[i + 1], hullMm[i] - hullMm[next]];
    const length = lengthOf(x, y);
    if (length > 0) widestMm = Math.max(widestMm, gapAcross(x / length, y / length));
  }
  return widestMm;
}

/** How far to move a centred outline off the excluded areas. `roomMm` is how far it may go along X and Y. */
function dodge(hullMm: number[], roomMm: number[], bed: Bed): { awayMm: number[]; clearanceMm: number } {
  const tryAt = (x: number, y: number): ReturnType<typeof dodge> => {
    const edgeMm =
      bed.shape === 'round' ? roomMm[0] - lengthOf(x, y) : Math.min(roomMm[0] - Math.abs(x), roomMm[1] - Math.abs(y));
    const gapsMm = (bed.excludedMm ?? []).map((box) => gapMm(hullMm, [box[0] - x, box[1] - y, box[2] - x, box[3] - y]));
    return { awayMm: [x, y], clearanceMm: Math.min(edgeMm, ...gapsMm) };
  };
  let best = tryAt(0, 0);
  const enoughMm = Math.min(ROOMY_MM, ...roomMm) - FIT_SLACK_MM;
  if (enoughMm < -2 * FIT_SLACK_MM) return best;
  // A grid over all the room, then finer ones round the best of each.
  for (let share = 1 / 2; share > 1e-3 && best.clearanceMm < enoughMm; share /= 2) {
    const [x, y] = best.awayMm;
    for (const i of GRID) {
      for (const j of GRID) {
        const tried = tryAt(x + i * share * roomMm[0], y + j * share * roomMm[1]);
        if (tried.clearanceMm > best.clearanceMm + 1e-9 && best.clearanceMm < enoughMm) best = tried;
      }
    }
  }
  return best;
}

/** Turns a convex outline about Z and centres it on the bed, or as near that as an excluded area allows. */
export function placeOnBed(hullMm: number[], rz: number, bed: Bed): Placement {
  const bounds = turnedBounds(hullMm, rz);
  const usable = usableBounds(bed);
  let [x, y] = centreOf(bounds);
  let roomMm = [
    (usable.maxXMm - usable.minXMm - (bounds.maxXMm - bounds.minXMm)) / 2,
    (usable.maxYMm - usable.minYMm - (bounds.maxYMm - bounds.minYMm)) / 2,
  ];
  if (bed.shape === 'round') {
    const circle = enclosingCircle(hullMm);
    [x, y] = centreOf(turnedBounds([circle.x, circle.y], rz));
    roomMm = roomMm.map(() => bed.x / 2 - circle.radiusMm);
  }
  const [bedX, bedY] = bed.shape === 'round' ? bedCentreMm(bed) : centreOf(usable);
  let [dx, dy] = [bedX - x, bedY - y];
  let clearanceMm = Math.min(...roomMm);
  if (bed.excludedMm?.length) {
    const [cos, sin] = cosSin(rz);
    const centredMm = hullMm.map((value, i) =>
      i % 2 === 0 ? cos * value - sin * hullMm[i + 1] + dx : sin * hullMm[i - 1] + cos * value + dy,
    );
    const dodged = dodge(centredMm, roomMm, bed);
    [dx, dy, clearanceMm] = [dx + dodged.awayMm[0], dy + dodged.awayMm[1], dodged.clearanceMm];
  }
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
