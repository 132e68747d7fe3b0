// Corners that keep their speed. Firmware takes a corner at a speed that falls with its angle, so a bend made of more,
// gentler corners is quicker, until the bend itself is all that the machine's acceleration allows.
import { PointStore } from '../../geometry/point-store.ts';
import { lengthOf, wholeUm } from '../../geometry/region.ts';
import { closedLine, openLine, type Beads, type Line } from './beads.ts';

/** Shorter moves would starve the firmware's queue. */
const LEAST_MOVE_UM = 300;
/** A gentler corner is taken at full speed already. */
const LEAST_TURN_RAD = 0.08;
/** However large the arc. */
const MOST_STEPS = 12;

const store = new PointStore();
let out = new Int32Array(4096);

/**
 * Draws the corner at offset `at` as a polygon round an arc that touches both of its segments, from `out[size]` on.
 * Returns how many corners that has, or 0 if it would be no quicker.
 */
function roundCorner(points: Int32Array, at: number, size: number, mostCutUm: number, jerkLengthUm: number): number {
  const before = (at === 0 ? points.length : at) - 2;
  const after = at + 2 === points.length ? 0 : at + 2;
  const ax = points[at] - points[before];
  const ay = points[at + 1] - points[before + 1];
  const bx = points[after] - points[at];
  const by = points[after + 1] - points[at + 1];
  const inUm = lengthOf(ax, ay);
  const roomUm = Math.min(inUm, lengthOf(bx, by)) / 2;
  if (roomUm < LEAST_MOVE_UM) return 0;
  const signedRad = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  const turnRad = Math.abs(signedRad);
  if (turnRad < LEAST_TURN_RAD) return 0;
  const reachUm = Math.min(roomUm, mostCutUm / Math.tan(turnRad / 4));
  const radiusUm = reachUm / Math.tan(turnRad / 2);
  const stepsPerRad = Math.min(radiusUm / LEAST_MOVE_UM, Math.sqrt(radiusUm / jerkLengthUm), 2 / LEAST_TURN_RAD);
  const count = Math.min(MOST_STEPS, Math.floor(turnRad * stepsPerRad));
  if (count < 2) return 0;
  const sideUm = 2 * radiusUm * Math.tan(turnRad / count / 2);
  const cos = Math.cos(signedRad / count);
  const sin = Math.sin(signedRad / count);
  let dx = ax / inUm;
  let dy = ay / inUm;
  let x = points[at] - (reachUm - sideUm / 2) * dx;
  let y = points[at + 1] - (reachUm - sideUm / 2) * dy;
  for (let k = 0; k < count; k++) {
    out[size + 2 * k] = wholeUm(x);
    out[size + 2 * k + 1] = wholeUm(y);
    const turnedX = dx * cos - dy * sin;
    dy = dx * sin + dy * cos;
    dx = turnedX;
    x += sideUm * dx;
    y += sideUm * dy;
  }
  return count;
}

/** The line passes at most `mostCutUm` inside any corner. */
export function rounded(line: Line, mostCutUm: number, { jerkLengthUm }: Beads): Line {
  const { points, closed, pitchUm, pitchesUm } = line;
  if (out.length < MOST_STEPS * points.length) out = new Int32Array(2 * MOST_STEPS * points.length);
  const pitches: number[] = [];
  let size = 0;
  for (let at = 0; at < points.length; at += 2) {
    const isLast = !closed && at + 2 === points.length;
    const count = isLast || (!closed && at === 0) ? 0 : roundCorner(points, at, size, mostCutUm, jerkLengthUm);
    if (count === 0) {
      out[size] = points[at];
      out[size + 1] = points[at + 1];
    }
    size += 2 * Math.max(1, count);
    while (pitchesUm && !isLast && 2 * pitches.length < size) pitches.push(pitchesUm[at >> 1]);
  }
  return size === points.length
    ? line
    : (closed ? closedLine : openLine)(store.copy(out, size), pitchUm, pitchesUm && pitches);
}
