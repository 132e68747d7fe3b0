// Where each outer wall begins. A seam keeps its line up the part, and hides in a corner if it can.
import type { Settings } from '../../data/job.ts';
import { boxesMeet, distanceToSegmentUm2, lengthOf, wholeUm, type Loop } from '../../geometry/region.ts';
import { HANG_STEPS, type Line, type LoopPoint } from '../lines/beads.ts';

/** Those of one layer. A layer that repeats the one below has the same object. */
export type Seams = Map<Line, LoopPoint>;

export const NO_SEAMS: Seams = new Map();

/** Whether a point of the layer lies on a face that must have no seam. */
export type Ban = (xUm: number, yUm: number) => boolean;

/** A corner is judged over this length either side, so that a fillet counts and a facet does not. */
const ARM_UM = 600;
/** The sine of half the turn. A seam moves to a corner sharper than the first, and stays in one sharper than the second. */
const SHARP = Math.sin((45 * Math.PI) / 360);
const BLUNT = Math.sin((20 * Math.PI) / 360);
/** A seam below that is this near a loop goes on in it, and one this near a corner moves onto it. */
const FOLLOW_UM = 800;
/** So close to a corner, a loop may as well begin on it. */
const SNAP_UM = 250;
/** A loop that begins on less than half its width has nothing to stick to. */
const MOST_HANG = HANG_STEPS / 2;

export function nearestOn(loop: Loop, x: number, y: number): LoopPoint {
  let nearestUm2 = Infinity;
  let corner = 0;
  for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
    const awayUm2 = distanceToSegmentUm2(x, y, loop[j], loop[j + 1], loop[i], loop[i + 1]);
    if (awayUm2 < nearestUm2) {
      nearestUm2 = awayUm2;
      corner = i;
    }
  }
  const from = (corner === 0 ? loop.length : corner) - 2;
  const dx = loop[corner] - loop[from];
  const dy = loop[corner + 1] - loop[from + 1];
  const lengthUm = lengthOf(dx, dy) || 1;
  const alongUm = ((x - loop[from]) * dx + (y - loop[from + 1]) * dy) / lengthUm;
  const share = Math.max(0, Math.min(1, alongUm / lengthUm));
  return { corner, x: wholeUm(loop[from] + share * dx), y: wholeUm(loop[from + 1] + share * dy) };
}

/** For a hidden loop, which is spared a stub of an edge at its start. */
export function startNear(loop: Loop, x: number, y: number): LoopPoint {
  const start = nearestOn(loop, x, y);
  for (const at of [(start.corner === 0 ? loop.length : start.corner) - 2, start.corner]) {
    if (lengthOf(loop[at] - start.x, loop[at + 1] - start.y) < SNAP_UM) return cornerAt(loop, at);
  }
  return start;
}

function cornerAt(loop: Loop, at: number): LoopPoint {
  return { corner: (at + 2) % loop.length, x: loop[at], y: loop[at + 1] };
}

/** The sine of half the turn at a corner: negative where the solid is concave. */
function bendAt(loop: Loop, at: number): number {
  const size = loop.length;
  const armUm = (to: number): number => lengthOf(loop[to] - loop[at], loop[to + 1] - loop[at + 1]);
  let before = (at + size - 2) % size;
  let after = (at + 2) % size;
  for (let left = size / 8; left >= 1 && armUm(before) < ARM_UM; left--) before = (before + size - 2) % size;
  for (let left = size / 8; left >= 1 && armUm(after) < ARM_UM; left--) after = (after + 2) % size;
  const ax = (loop[at] - loop[before]) / (armUm(before) || 1);
  const ay = (loop[at + 1] - loop[before + 1]) / (armUm(before) || 1);
  const bx = (loop[after] - loop[at]) / (armUm(after) || 1);
  const by = (loop[after + 1] - loop[at + 1]) / (armUm(after) || 1);
  return (Math.sign(ax * by - ay * bx) * lengthOf(bx - ax, by - ay)) / 2;
}

/** The back of a loop; where it crosses its own middle, if that is about as far back, since those line up. */
function backOf({ points: loop, starts }: Line): LoopPoint {
  const x = (starts.minX + starts.maxX) >> 1;
  let back: LoopPoint | undefined;
  for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
    if (loop[j] <= x === loop[i] <= x) continue;
    const y = wholeUm(loop[j + 1] + ((x - loop[j]) * (loop[i + 1] - loop[j + 1])) / (loop[i] - loop[j]));
    if (!back || y > back.y) back = { corner: i, x, y };
  }
  if (back && back.y > starts.maxY - FOLLOW_UM) return back;
  return cornerAt(loop, loop.findIndex((y, i) => i % 2 === 1 && y === starts.maxY) - 1);
}

class Chooser {
  private readonly bends: number[] = [];

  constructor(
    private readonly line: Line,
    private readonly ban: Ban | undefined,
  ) {
    for (let at = 0; at < line.points.length; at += 2) this.bends.push(bendAt(line.points, at));
  }

  /** The best place on a loop with nothing to follow: the best corner at the back, or else the back itself. */
  fresh(prefersCorners: boolean): LoopPoint {
    const { minY, maxY } = this.line.starts;
    const back = backOf(this.line);
    const rearwards = (y: number): number => (y - minY) / (maxY - minY + 1);
    const isSharp = (bend: number): boolean => Math.abs(bend) > SHARP;
    const corner = this.best((bend, _, y) =>
      isSharp(bend) && (prefersCorners || y > back.y - FOLLOW_UM)
        ? (bend < 0 ? 4 : 0) + Math.min(Math.abs(bend), 0.7) + rearwards(y) / 2
        : NaN,
    );
    return corner ?? (this.allows(back) ? back : (this.best((_, __, y) => y) ?? back));
  }

  /** Where a seam below goes on, unless it has come onto an overhang, or into the open beside a better corner. */
  following({ x, y }: LoopPoint): LoopPoint | undefined {
    const corner = this.best((bend, atX, atY) => {
      const awayUm = lengthOf(atX - x, atY - y);
      return Math.abs(bend) > BLUNT && awayUm < FOLLOW_UM ? Math.abs(bend) - awayUm / FOLLOW_UM / 2 : NaN;
    });
    if (corner) return corner;
    const straight = nearestOn(this.line.points, x, y);
    return this.allows(straight) && !this.best((bend) => (bend < -SHARP ? 0 : NaN)) ? straight : undefined;
  }

  nearest(x: number, y: number): LoopPoint {
    const corner = this.best((bend, atX, atY) => (Math.abs(bend) > SHARP ? -lengthOf(atX - x, atY - y) : NaN));
    const straight = startNear(this.line.points, x, y);
    return corner ?? (this.allows(straight) ? straight : this.fresh(true));
  }

  private best(scoreOf: (bend: number, x: number, y: number) => number): LoopPoint | undefined {
    const { points } = this.line;
    let best: LoopPoint | undefined;
    for (let at = 0, most = -Infinity; at < points.length; at += 2) {
      const score = scoreOf(this.bends[at >> 1], points[at], points[at + 1]);
      if (!(score > most) || !this.allows(cornerAt(points, at))) continue;
      most = score;
      best = cornerAt(points, at);
    }
    return best;
  }

  private allows({ corner, x, y }: LoopPoint): boolean {
    const { hangs } = this.line;
    const hang = hangs ? hangs[((corner >> 1) + hangs.length - 1) % hangs.length] : 0;
    return hang <= MOST_HANG && !this.ban?.(x, y);
  }
}

function seamOf(line: Line, below: Seams, mode: Settings['seam'], ban: Ban | undefined): LoopPoint {
  const chooser = new Chooser(line, ban);
  if (mode === 'back') return chooser.fresh(false);
  let followed: LoopPoint | undefined;
  let leastUm = FOLLOW_UM;
  for (const [other, seam] of below) {
    if (!boxesMeet(other.starts, line.starts, FOLLOW_UM)) continue;
    const { x, y } = nearestOn(line.points, seam.x, seam.y);
    const awayUm = lengthOf(x - seam.x, y - seam.y);
    if (awayUm < leastUm) [followed, leastUm] = [seam, awayUm];
  }
  return (followed && chooser.following(followed)) ?? chooser.fresh(true);
}

export function seamsOver(below: Seams, outer: Line[], mode: Settings['seam'], ban?: Ban): Seams {
  if (mode === 'nearest') return NO_SEAMS;
  if (outer.length === 0) return below;
  if (!ban && outer.length === below.size && outer.every((line) => below.has(line))) return below;
  return new Map(outer.map((line) => [line, (!ban && below.get(line)) || seamOf(line, below, mode, ban)]));
}

/** For a wall with no set seam. */
export function nearestSeam(line: Line, x: number, y: number, ban?: Ban): LoopPoint {
  return new Chooser(line, ban).nearest(x, y);
}
