// Walls of varying width. Where the two sides of a loop face each other across a narrow space, each takes half of it.
import { EdgeGrid } from '../../geometry/edge-grid.ts';
import { wholeUm, type Loop, type Region } from '../../geometry/region.ts';
import { Stations } from '../../geometry/stations.ts';
import { closedLine, type Beads, type Line } from './beads.ts';

export interface Fitted {
  loops: Line[];
  /** The space that the loops now take beyond their usual pitch, left tangled; undefined if no width changed. */
  taken: Region | undefined;
}

const STEP_UM = 400;
/** Outlines are only so exact, and a width that followed their noise would change at every corner. */
const NOISE_UM = 14;
/** A gap that hovers about the limit is taken or left as a whole. */
const SLACK_UM = 25;
const LEAST_RUN_UM = 500;
/** A wall takes this long to move over. */
const RAMP_UM = 400;
const SWELL_STEP_UM = 45;
/** Edges that meet at less than this sine are not mitred. */
const CORNER_SIN = 0.4;

const grid = new EdgeGrid();
const stations = new Stations();

/** Leaves in `value` the pitch that each piece adds. Returns whether any does. */
function settle(mostUm: number): boolean {
  const { count, value, lengthUm } = stations;
  let changes = false;
  // Start outside a run, so that none is cut in two.
  let first = 0;
  while (first < count && value[first] < Infinity) first++;
  for (let from = first, to = first; from < first + count; from = ++to) {
    let runUm = 0;
    let sumUm2 = 0;
    for (; to < first + count && value[to % count] < Infinity; to++) {
      runUm += lengthUm[to % count];
      sumUm2 += lengthUm[to % count] * value[to % count];
    }
    const isKept = runUm > 0 && sumUm2 <= mostUm * runUm && (runUm >= LEAST_RUN_UM || sumUm2 < 0);
    for (let i = from, heldUm = 0; i < to; i++) {
      if (isKept && Math.abs(value[i % count] - heldUm) > NOISE_UM) heldUm = Math.round(value[i % count]);
      value[i % count] = heldUm;
      changes ||= heldUm !== 0;
    }
    if (to < first + count) value[to % count] = 0;
  }
  return changes;
}

/** The loop with each piece moved in by half of what it adds, so that its outer edge stays where it was. */
function shifted(pitchUm: number, ownUm?: number[]): Line {
  const { count, x, y, normalX, normalY, lengthUm, segment, value } = stations;
  const points: number[] = [];
  const pitchesUm: number[] = [];
  for (let b = 0, a = count - 1; b < count; a = b++) {
    const baseUm = ownUm ? ownUm[segment[b]] : pitchUm;
    const beforeUm = value[a] / 2;
    const afterUm = value[b] / 2;
    const sin = normalX[a] * normalY[b] - normalY[a] * normalX[b];
    if (Math.abs(sin) > CORNER_SIN) {
      const dx = (beforeUm * normalY[b] - afterUm * normalY[a]) / sin;
      const dy = (afterUm * normalX[a] - beforeUm * normalX[b]) / sin;
      points.push(wholeUm(x[b] + dx), wholeUm(y[b] + dy));
    } else if (Math.abs(afterUm - beforeUm) > NOISE_UM && Math.min(lengthUm[a], lengthUm[b]) > 2 * RAMP_UM) {
      const halfUm = RAMP_UM / 2;
      points.push(
        wholeUm(x[b] + beforeUm * normalX[a] - halfUm * normalY[a]),
        wholeUm(y[b] + beforeUm * normalY[a] + halfUm * normalX[a]),
        wholeUm(x[b] + afterUm * normalX[b] + halfUm * normalY[b]),
        wholeUm(y[b] + afterUm * normalY[b] - halfUm * normalX[b]),
      );
      pitchesUm.push(baseUm + beforeUm + afterUm);
    } else {
      // The shorter piece takes the slant.
      const shiftUm = (beforeUm * lengthUm[a] + afterUm * lengthUm[b]) / (lengthUm[a] + lengthUm[b]) / 2;
      points.push(
        wholeUm(x[b] + shiftUm * (normalX[a] + normalX[b])),
        wholeUm(y[b] + shiftUm * (normalY[a] + normalY[b])),
      );
    }
    pitchesUm.push(baseUm + value[b]);
  }
  return closedLine(new Int32Array(points), pitchUm, pitchesUm);
}

/** Adds a band along each run of widened pieces, from the old middle of the line to past the middle of the gap. */
function addTaken(pitchUm: number, taken: Loop[]): void {
  const { count, x, y, normalX, normalY, value } = stations;
  for (let from = 0, to = 0; from < count; from = ++to) {
    while (to < count && value[to] > 0) to++;
    if (to === from) continue;
    const band: number[] = [];
    for (let i = from; i <= to; i++) band.push(x[i], y[i]);
    for (let i = to; i >= from; i--) {
      const [a, b] = [Math.max(from, i - 1), Math.min(to - 1, i)];
      const mitre = Math.max(1, 1 + normalX[a] * normalX[b] + normalY[a] * normalY[b]);
      const reachUm = (pitchUm / 2 + Math.max(value[a], value[b]) + 2 * NOISE_UM) / mitre;
      band.push(x[i] + reachUm * (normalX[a] + normalX[b]), y[i] + reachUm * (normalY[a] + normalY[b]));
    }
    taken.push(new Int32Array(band));
  }
}

/** `centres` has its inside on the left of each loop. */
export function fittedLoops(centres: Region, pitchUm: number, mostPitchUm: number): Fitted {
  const mostUm = mostPitchUm - pitchUm;
  grid.index(centres, pitchUm + 2 * (mostUm + SLACK_UM));
  let taken: Loop[] | undefined;
  const loops = centres.map((loop) => {
    const { count, value, normalX, normalY } = stations.along(loop, true, STEP_UM);
    for (let i = 0; i < count; i++) {
      const acrossUm = grid.acrossUm(stations.middleX(i), stations.middleY(i), normalX[i], normalY[i]);
      value[i] = (acrossUm - pitchUm) / 2;
    }
    if (!settle(mostUm)) return closedLine(loop, pitchUm);
    stations.join();
    addTaken(pitchUm, (taken ??= []));
    return shifted(pitchUm);
  });
  return { loops, taken };
}

/** The innermost walls, swollen to meet infill (given by its core) that keeps a little further in than they reach. */
export function swollenLoops(lines: Line[], infill: Region, { coreInsetUm, mostPitchUm, pitchUm }: Beads): Line[] {
  grid.index(infill, coreInsetUm + mostPitchUm - pitchUm / 2);
  return lines.map((line) => {
    if (!line.closed) return line;
    const { count, value, segment } = stations.along(line.points, true, 2 * STEP_UM);
    for (let i = 0; i < count; i++) {
      const ownUm = line.pitchesUm?.[segment[i]] ?? line.pitchUm;
      const moreUm = grid.outsideUm(stations.middleX(i), stations.middleY(i)) - coreInsetUm - ownUm / 2;
      // The infill is a little way off at every corner, too.
      value[i] =
        moreUm > 3 * NOISE_UM && ownUm + moreUm <= mostPitchUm
          ? SWELL_STEP_UM * Math.round(moreUm / SWELL_STEP_UM)
          : Infinity;
    }
    if (!settle(Infinity)) return line;
    stations.join();
    return shifted(line.pitchUm, line.pitchesUm);
  });
}
