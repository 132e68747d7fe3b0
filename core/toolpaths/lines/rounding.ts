// Corners that keep their speed. Firmware takes a corner at a speed that falls with its angle, so a bend made of more,
// gentler corners is quicker, until the bend itself is all that the machine's acceleration allows.
import { lengthOf, wholeUm } from '../../geometry/region.ts';
import { closedLine, openLine, type Beads, type Line } from './beads.ts';

/** Shorter moves would starve the firmware's queue. */
const LEAST_MOVE_UM = 300;
/** A gentler corner is taken at full speed already. */
const LEAST_TURN_RAD = 0.08;

/** The line passes at most `mostCutUm` inside any corner. */
export function rounded(line: Line, mostCutUm: number, { jerkLengthUm }: Beads): Line {
  const { points, closed, pitchUm, pitchesUm } = line;
  const size = points.length;
  const out: number[] = [];
  const pitches: number[] = [];
  for (let at = 0; at < size; at += 2) {
    const before = (at + size - 2) % size;
    const after = (at + 2) % size;
    const inUm = lengthOf(points[at] - points[before], points[at + 1] - points[before + 1]);
    const outUm = lengthOf(points[after] - points[at], points[after + 1] - points[at + 1]);
    const ax = (points[at] - points[before]) / inUm;
    const ay = (points[at + 1] - points[before + 1]) / inUm;
    const bx = (points[after] - points[at]) / outUm;
    const by = (points[after + 1] - points[at + 1]) / outUm;
    const turnRad = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
    const half = Math.abs(turnRad) / 2;
    const isCorner = (closed || (at > 0 && after > 0)) && 2 * half > LEAST_TURN_RAD;
    // An arc that touches both segments this far from the corner, drawn as a polygon round it.
    const reachUm = Math.min(Math.min(inUm, outUm) / 2, mostCutUm / Math.tan(half / 2));
    const radiusUm = reachUm / Math.tan(half);
    const stepsPerRad = Math.min(radiusUm / LEAST_MOVE_UM, Math.sqrt(radiusUm / jerkLengthUm), 2 / LEAST_TURN_RAD);
    const count = Math.floor(2 * half * stepsPerRad);
    if (!isCorner || !(count >= 2)) {
      out.push(points[at], points[at + 1]);
    } else {
      const stepRad = turnRad / count;
      const sideUm = 2 * radiusUm * Math.tan(half / count);
      let x = points[at] - (reachUm - sideUm / 2) * ax;
      let y = points[at + 1] - (reachUm - sideUm / 2) * ay;
      const fromRad = Math.atan2(ay, ax);
      for (let k = 1; k <= count; k++) {
        out.push(wholeUm(x), wholeUm(y));
        x += sideUm * Math.cos(fromRad + k * stepRad);
        y += sideUm * Math.sin(fromRad + k * stepRad);
        if (pitchesUm && k < count) pitches.push(Math.max(pitchesUm[before >> 1], pitchesUm[at >> 1]));
      }
    }
    if (pitchesUm && (closed || after > 0)) pitches.push(pitchesUm[at >> 1]);
  }
  return out.length === size
    ? line
    : (closed ? closedLine : openLine)(new Int32Array(out), pitchUm, pitchesUm && pitches);
}
