// Single lines of varying width, for what is too narrow for a loop: thin features, and gaps between other lines.
import { centrelines, stubLine, type Centreline } from '../../geometry/centrelines.ts';
import { difference } from '../../geometry/clipper.ts';
import { tangledOffset } from '../../geometry/offset.ts';
import {
  areaUm2,
  boxOf,
  contains,
  distanceToSegmentUm2,
  lengthOf,
  meanWidthUm,
  piecesOf,
  type Region,
} from '../../geometry/region.ts';
import { openLine, type Beads, type Line } from './beads.ts';

export type Trace = Pick<Centreline, 'points' | 'areasUm2'>;

export interface NarrowRules {
  /** Anything narrower or shorter is left out. */
  leastWidthUm: number;
  leastLengthUm: number;
  /** The range within which the line's pitch follows the shape. */
  leastPitchUm: number;
  mostPitchUm: number;
  /** For a feature that stands free: the solid that it belongs to, so that its ends keep within that. */
  solid: Region | undefined;
}

function rulesOf(
  { pitchUm }: Beads,
  leastWidth: number,
  leastLength: number,
  leastPitchUm: number,
  solid?: Region,
): NarrowRules {
  return {
    leastWidthUm: leastWidth * pitchUm,
    leastLengthUm: leastLength * pitchUm,
    leastPitchUm,
    mostPitchUm: 2 * pitchUm,
    solid,
  };
}

export function gapRules(beads: Beads): NarrowRules {
  return rulesOf(beads, 0.3, 2.5, 0);
}

/** A gap that may be left between walls would be a pinhole in a top. */
export function skinGapRules(beads: Beads): NarrowRules {
  return rulesOf(beads, 0.22, 0.6, 0);
}

/**
 * For a strip of shell beside infill, which has room to spread. The wall swells to take a narrower one. A shorter one would
 * be a crumb with nothing under it, and a retraction of its own.
 */
export function stripRules(beads: Beads): NarrowRules {
  return rulesOf(beads, Math.max(0.3, beads.mostPitchUm / beads.pitchUm - 1), 2.5, beads.thinnestUm);
}

export function thinFeatureRules(beads: Beads, island: Region): NarrowRules {
  return rulesOf(beads, 0.2, 1, beads.thinnestUm, island);
}

/** Covers the rounding along edges that two regions share. */
const SEAL_UM = 6;
const STRAIGHT_UM = 30;
/** A segment ends where the width has changed by this much. */
const WIDTH_STEP_UM = 70;
/** A centreline stops up to a sample short of its shape's end. */
const MOST_EXTENSION_UM = 500;
/** How far a thin wall runs into the wall that it meets. */
const JOINT_UM = 150;

/** Of the segments of the centreline in hand. */
let lengthsUm = new Float64Array(4096);

function isStraight(points: number[], from: number, to: number): boolean {
  const ax = points[2 * from];
  const ay = points[2 * from + 1];
  const bx = points[2 * to];
  const by = points[2 * to + 1];
  for (let i = from + 1; i < to; i++) {
    if (distanceToSegmentUm2(points[2 * i], points[2 * i + 1], ax, ay, bx, by) > STRAIGHT_UM ** 2) return false;
  }
  return true;
}

/** Segments `from` to `to` of a centreline, joined into as few as keep its course, width and area. */
function lineAlong({ points, areasUm2 }: Trace, from: number, to: number, rules: NarrowRules): Line {
  const corners = [points[2 * from], points[2 * from + 1]];
  const pitchesUm: number[] = [];
  for (let start = from, end = from + 1; start < to; start = end++) {
    let sumUm2 = areasUm2[start];
    let lengthUm = lengthsUm[start];
    for (; end < to; end++) {
      // Single triangles are noisy, so the shortest segment spans a few.
      const changes = lengthUm > 500 && Math.abs(areasUm2[end] / lengthsUm[end] - sumUm2 / lengthUm) > WIDTH_STEP_UM;
      if (changes || !isStraight(points, start, end + 1)) break;
      sumUm2 += areasUm2[end];
      lengthUm += lengthsUm[end];
    }
    corners.push(points[2 * end], points[2 * end + 1]);
    pitchesUm.push(Math.min(rules.mostPitchUm, Math.max(rules.leastPitchUm, sumUm2 / lengthUm)));
  }
  return openLine(new Int32Array(corners), 0, pitchesUm);
}

export function addWideStretches(centreline: Trace, rules: NarrowRules, lines: Line[]): void {
  const { points, areasUm2 } = centreline;
  const count = areasUm2.length;
  if (lengthsUm.length < count) lengthsUm = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    lengthsUm[i] = lengthOf(points[2 * i + 2] - points[2 * i], points[2 * i + 3] - points[2 * i + 1]) || 1;
  }
  for (let from = 0, to = 0; from < count; from = ++to) {
    let lengthUm = 0;
    while (to < count && areasUm2[to] >= rules.leastWidthUm * lengthsUm[to]) lengthUm += lengthsUm[to++];
    if (lengthUm >= rules.leastLengthUm) lines.push(lineAlong(centreline, from, to, rules));
  }
}

/** How far a ray runs before it leaves a piece. */
function exitUm(piece: Region, x: number, y: number, dx: number, dy: number): number {
  let nearestUm = Infinity;
  for (const loop of piece) {
    for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
      const from = dx * (loop[j + 1] - y) - dy * (loop[j] - x);
      const to = dx * (loop[i + 1] - y) - dy * (loop[i] - x);
      if (from > 0 || to <= 0) continue;
      const awayUm =
        ((loop[j] - x) * (loop[i + 1] - loop[j + 1]) - (loop[j + 1] - y) * (loop[i] - loop[j])) / (to - from);
      if (awayUm >= 0 && awayUm < nearestUm) nearestUm = awayUm;
    }
  }
  return nearestUm;
}

/** Carries one end of a centreline on to where its piece ends, at the same width. */
function extend(
  { points, areasUm2 }: Centreline,
  atEnd: boolean,
  piece: Region,
  { solid, leastPitchUm }: NarrowRules,
): void {
  const tip = atEnd ? points.length - 2 : 0;
  const inwards = atEnd ? -2 : 2;
  // Single triangles wander, so the direction is taken over two.
  const segments = Math.min(2, areasUm2.length);
  const [x, y] = [points[tip], points[tip + 1]];
  const runUm = lengthOf(x - points[tip + segments * inwards], y - points[tip + segments * inwards + 1]);
  const dx = (x - points[tip + segments * inwards]) / runUm;
  const dy = (y - points[tip + segments * inwards + 1]) / runUm;
  let moreUm = exitUm(piece, x, y, dx, dy);
  if (!(moreUm < MOST_EXTENSION_UM)) return;
  const joins = solid && contains(solid, x + (moreUm + JOINT_UM) * dx, y + (moreUm + JOINT_UM) * dy);
  // Between other lines, it runs a little into the round end of a loop.
  moreUm += !solid ? JOINT_UM / 2 : joins ? JOINT_UM : -leastPitchUm / 2;
  if (moreUm < STRAIGHT_UM) return;
  const own = atEnd ? areasUm2.slice(-segments) : areasUm2.slice(0, segments);
  const moreUm2 = (moreUm * (own[0] + (own[1] ?? 0))) / runUm;
  points.splice(atEnd ? points.length : 0, 0, x + moreUm * dx, y + moreUm * dy);
  areasUm2.splice(atEnd ? areasUm2.length : 0, 0, moreUm2);
}

/** A speck with no centreline gets its volume as a short dash. */
export function dash(piece: Region, leastPitchUm: number, mostPitchUm: number): Line[] {
  const { minX, minY, maxX, maxY } = boxOf(piece);
  const [x, y] = [(minX + maxX) / 2, (minY + maxY) / 2];
  if (Math.max(maxX - minX, maxY - minY) > 2 * mostPitchUm || !contains(piece, x, y)) return [];
  const halfUm = Math.max(leastPitchUm, (maxX - minX) / 2) / 2;
  const pitchUm = Math.min(mostPitchUm, Math.max(leastPitchUm, areaUm2(piece) / (2 * halfUm)));
  return [openLine(Int32Array.of(x - halfUm, y, x + halfUm, y), 0, [pitchUm])];
}

export function narrowLines(narrow: Region, rules: NarrowRules): Line[] {
  const lines: Line[] = [];
  for (const piece of piecesOf(narrow)) {
    if (areaUm2(piece) < rules.leastWidthUm * rules.leastLengthUm) continue;
    // A hair along a wall, which would cost much to triangulate and give nothing.
    if (meanWidthUm(piece) < 0.1 * rules.leastWidthUm) continue;
    const before = lines.length;
    const middles = centrelines(piece);
    for (const centreline of middles.length === 0 && rules.solid ? stubLine(piece) : middles) {
      if (centreline.startsFree) extend(centreline, false, piece, rules);
      if (centreline.endsFree) extend(centreline, true, piece, rules);
      addWideStretches(centreline, rules, lines);
    }
    const isPinhole = lines.length === before && !rules.solid && meanWidthUm(piece) > rules.leastLengthUm / 2;
    if (isPinhole) lines.push(...dash(piece, rules.leastWidthUm, rules.mostPitchUm));
  }
  return lines;
}

/** Lines for what is left of `area` (which may be tangled) once `core`, grown by `reachUm`, is printed. */
export function leftoverLines(area: Region, core: Region, reachUm: number, rules: NarrowRules): Line[] {
  // Comparing areas first spares most layers the boolean.
  const leftUm2 = areaUm2(area) - areaUm2(tangledOffset(core, reachUm));
  if (leftUm2 < rules.leastWidthUm * rules.leastLengthUm) return [];
  return narrowLines(difference(area, tangledOffset(core, reachUm + SEAL_UM)), rules);
}
