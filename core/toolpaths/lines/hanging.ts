// Marks the stretches of a line that have little or nothing under them, so that they can be slowed and cooled.
import { EdgeGrid } from '../../geometry/edge-grid.ts';
import { wholeUm, type Region } from '../../geometry/region.ts';
import { Stations } from '../../geometry/stations.ts';
import { closedLine, HANG_STEPS, openLine, type Line } from './beads.ts';

const STEP_UM = 700;
/** A wall may hang by this share of its width unmarked. A line over infill is either held or not. */
const WALL_TOLERANCE = 0.07;
const HOLLOW_TOLERANCE = 0.65;

/** Two, so that neither is rebuilt for each island of a layer. */
const [solidGrid, hollowGrid] = [new EdgeGrid(), new EdgeGrid()];
const stations = new Stations();

/** What lies under a layer: `region` is either the solid, or the hollow. */
export interface Ground {
  region: Region;
  isHollow: boolean;
  /** How far the true edge lies outside `region`. */
  marginUm: number;
}

function withStations({ closed, pitchUm, pitchesUm }: Line): Line {
  stations.join();
  const { count, x, y, segment, value } = stations;
  const points = new Int32Array(2 * (closed ? count : count + 1));
  for (let i = 0; 2 * i < points.length; i++) {
    points[2 * i] = wholeUm(x[i]);
    points[2 * i + 1] = wholeUm(y[i]);
  }
  const pitches = pitchesUm && Array.from(segment.subarray(0, count), (own) => pitchesUm[own]);
  const line = (closed ? closedLine : openLine)(points, pitchUm, pitches);
  line.hangs = Array.from(value.subarray(0, count), Math.round);
  return line;
}

function marked(line: Line, grid: EdgeGrid, { isHollow, marginUm }: Ground, widthUm: number): Line {
  const { count, value } = stations.along(line.points, line.closed, STEP_UM);
  let hangs = false;
  for (let i = 0, lastUm = NaN, held = 0; i < count; i++) {
    const x = stations.middleX(i);
    const y = stations.middleY(i);
    let outsideUm = grid.outsideUm(x, y);
    // With no edge within a step of it, a piece is on the same side as the last one.
    if (Number.isNaN(outsideUm)) outsideUm = (i > 0 ? lastUm < 0 : grid.contains(x, y)) ? -Infinity : Infinity;
    lastUm = outsideUm;
    const share = 0.5 + ((isHollow ? -1 : 1) * (outsideUm - marginUm)) / widthUm;
    const steps =
      HANG_STEPS * (isHollow ? Number(share > HOLLOW_TOLERANCE) : share < WALL_TOLERANCE ? 0 : Math.min(1, share));
    // The outlines' noise must not make the speed flutter.
    if (Math.abs(steps - held) > 0.9) held = Math.round(steps);
    value[i] = held;
    hangs ||= held > 0;
  }
  return hangs ? withStations(line) : line;
}

/** The same list, if every line is held. */
export function withHangs(lines: Line[], ground: Ground, widthUm: number): Line[] {
  if (lines.length === 0) return lines;
  const grid = (ground.isHollow ? hollowGrid : solidGrid).index(
    ground.region,
    Math.max(1.1 * STEP_UM, widthUm + ground.marginUm),
  );
  const result = lines.map((line) => marked(line, grid, ground, widthUm));
  return result.every((line, i) => line === lines[i]) ? lines : result;
}

export function mostHang(lines: Line[]): number {
  let most = 0;
  for (const { hangs } of lines) for (let i = 0; hangs && i < hangs.length; i++) most = Math.max(most, hangs[i]);
  return most / HANG_STEPS;
}
