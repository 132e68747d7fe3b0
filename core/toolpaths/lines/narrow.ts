// Single lines of varying width, for what is too narrow for a loop: thin features, and gaps between other lines.
import { centrelines, type Centreline } from '../../geometry/centrelines.ts';
import { difference } from '../../geometry/clipper.ts';
import { tangledOffset } from '../../geometry/offset.ts';
import { areaUm2, distanceToSegmentUm2, lengthOf, meanWidthUm, piecesOf, type Region } from '../../geometry/region.ts';
import { openLine, type Beads, type Line } from './beads.ts';

export interface NarrowRules {
  /** Anything narrower or shorter is left out. */
  leastWidthUm: number;
  leastLengthUm: number;
  /** The range within which the line's pitch follows the shape. */
  leastPitchUm: number;
  mostPitchUm: number;
}

export function gapRules({ pitchUm }: Beads): NarrowRules {
  return { leastWidthUm: 0.3 * pitchUm, leastLengthUm: 1.8 * pitchUm, leastPitchUm: 0, mostPitchUm: 2 * pitchUm };
}

/** A gap that may be left between walls would be a pinhole in a skin. */
export function skinGapRules(beads: Beads): NarrowRules {
  return Object.assign(gapRules(beads), { leastLengthUm: 0.5 * beads.pitchUm });
}

export function thinFeatureRules({ pitchUm, thinnestUm }: Beads): NarrowRules {
  return { leastWidthUm: 0.2 * pitchUm, leastLengthUm: pitchUm, leastPitchUm: thinnestUm, mostPitchUm: 2 * pitchUm };
}

/** Covers the rounding along edges that two regions share. */
const SEAL_UM = 6;
const STRAIGHT_UM = 30;
/** A segment ends where the width has changed by this much. */
const WIDTH_STEP_UM = 70;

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
function lineAlong({ points, areasUm2 }: Centreline, from: number, to: number, rules: NarrowRules): Line {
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

function addWideStretches(centreline: Centreline, rules: NarrowRules, lines: Line[]): void {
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

export function narrowLines(narrow: Region, rules: NarrowRules): Line[] {
  const lines: Line[] = [];
  for (const piece of piecesOf(narrow)) {
    if (areaUm2(piece) < rules.leastWidthUm * rules.leastLengthUm) continue;
    // A hair along a wall, which would cost much to triangulate and give nothing.
    if (meanWidthUm(piece) < 0.1 * rules.leastWidthUm) continue;
    for (const centreline of centrelines(piece)) addWideStretches(centreline, rules, lines);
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
