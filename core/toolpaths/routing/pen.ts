// Writes a layer's moves in the pose's own frame: extrusion, and the travel between lines.
import type { Job } from '../../data/job.ts';
import { Feature } from '../../data/moves.ts';
import { EMPTY, lengthOf, UM_PER_MM, wholeUm, type Region } from '../../geometry/region.ts';
import type { Line, LoopPoint } from '../lines/beads.ts';
import { isWithin } from './fence.ts';
import { Nozzle } from './nozzle.ts';
import { Stroke, type Route, type RouteStore, type Start } from './route.ts';

/** An outer loop stops this share of a line width short, where its end would pile on its start. */
const SEAM_GAP = 0.15;
/** Over this a travel is retracted whatever the printer's least, unless it is hidden. */
const LONGEST_HOP_UM = 2000;
/** A longer travel would drain the nozzle, even over infill. */
export const LONGEST_WET_UM = 8000;
/** In pitches: from an outer wall's seam onto the next wall. */
const STEP_IN = 1.2;
/** Of the turn at that seam, at most. */
const STEP_IN_SIN = 0.4;
const WIPE_UM = 2000;

function strokeWithoutBead(feature: Feature, feedMmS: number): Stroke {
  return Object.assign(new Stroke(), { feature, feedMmS, riseMm: 0, heightMm: 0, widthMm: 0 });
}

export class Pen {
  xUm = 0;
  yUm = 0;
  /** Where the next line is printed, above the layer's bottom, and how thick it is. */
  riseMm = NaN;
  heightMm = NaN;
  private hidden = EMPTY;
  private isAway = false;
  /** The line just laid; the corner that a wipe heads for first, and its step from there. */
  private last: Line | undefined;
  private lastAt = 0;
  private lastStep = 0;
  private isOnWall = false;
  private canStepIn = false;
  private headingX = 0;
  private headingY = 0;
  private trailBefore: number[] = [];
  private readonly nozzle: Nozzle;
  /** Its rise is that of the last travel. */
  private readonly travel: Stroke;
  private readonly retraction: Stroke;
  private readonly hopUm: number;

  constructor(
    private readonly job: Job,
    private readonly store: RouteStore,
  ) {
    this.nozzle = new Nozzle(job);
    this.travel = strokeWithoutBead(Feature.travel, job.settings.speedsMmS.travel);
    this.retraction = strokeWithoutBead(Feature.retraction, job.printer.retraction.speedMmS);
    this.hopUm = Math.min(LONGEST_HOP_UM, job.printer.retraction.minTravelMm * UM_PER_MM);
  }

  begin({ xUm, yUm, isFirst, isAway, trail }: Start): void {
    this.xUm = xUm;
    this.yUm = yUm;
    this.nozzle.isFirstLayer = isFirst;
    this.isAway = isAway;
    this.trailBefore = trail;
    this.last = undefined;
    this.isOnWall = false;
    this.riseMm = this.travel.riseMm = 0;
    this.keepWithin(EMPTY);
    this.store.begin();
  }

  /** A short travel that stays inside this needs no retraction. */
  keepWithin(hidden: Region): void {
    this.hidden = hidden;
  }

  openLine(line: Line, backwards: boolean, feature: Feature): void {
    const { points } = line;
    const last = points.length - 2;
    const step = backwards ? -2 : 2;
    let at = backwards ? last : 0;
    this.startLine(line, points[at], points[at + 1], feature);
    for (let left = last; left > 0; left -= 2) {
      this.nozzle.setSegment((at >> 1) - (backwards ? 1 : 0));
      at += step;
      this.extrudeTo(points[at], points[at + 1]);
    }
    this.endLine(line, at - step, -step, feature);
  }

  closedLine(line: Line, { corner, x, y }: LoopPoint, feature: Feature): void {
    const { points } = line;
    const { lineWidthMm, study } = this.job.settings;
    const size = points.length;
    const gapUm = feature === Feature.outerWall && !study ? SEAM_GAP * lineWidthMm * UM_PER_MM : 0;
    let firstWidthMm = NaN;
    this.startLine(line, x, y, feature);
    for (let left = size, at = corner; left >= 0; left -= 2, at = at + 2 === size ? 0 : at + 2) {
      this.nozzle.setSegment(((at === 0 ? size : at) >> 1) - 1);
      if (left === size) firstWidthMm = this.nozzle.bead.widthMm;
      if (left > 2 || (left > 0 && lengthOf(points[at] - x, points[at + 1] - y) > gapUm)) {
        this.extrudeTo(points[at], points[at + 1]);
        continue;
      }
      const short = gapUm / lengthOf(x - this.xUm, y - this.yUm);
      if (short < 1) this.extrudeTo(wholeUm(x + short * (this.xUm - x)), wholeUm(y + short * (this.yUm - y)));
      break;
    }
    const { headingX, headingY } = this;
    const onX = points[corner] - x;
    const onY = points[corner + 1] - y;
    // From a convex corner the step would run along the bead, and from a swollen wall along the one opposite.
    this.canStepIn =
      headingX * onY - headingY * onX <= STEP_IN_SIN * lengthOf(headingX, headingY) * lengthOf(onX, onY) &&
      Math.max(firstWidthMm, this.nozzle.bead.widthMm) * UM_PER_MM < STEP_IN * line.pitchUm;
    this.endLine(line, corner, 2, feature);
  }

  /** Ends the layer: retracted and lifted, if the head then leaves the part. */
  finish(leaves: boolean): Route {
    if (leaves && !this.isAway) this.leave();
    const end = { xUm: this.xUm, yUm: this.yUm, isFirst: false, isAway: leaves, trail: this.trail() };
    return this.store.finish(this.nozzle.filamentMm2, end);
  }

  private startLine(line: Line, xUm: number, yUm: number, feature: Feature): void {
    this.travelTo(xUm, yUm);
    this.nozzle.setLine(line, feature, this.riseMm, this.heightMm);
  }

  private endLine(line: Line, at: number, step: number, feature: Feature): void {
    this.last = line;
    this.lastAt = at;
    this.lastStep = step;
    this.isOnWall = feature === Feature.outerWall && line.closed;
    // Ooze would now show.
    if (feature === Feature.top) this.hidden = EMPTY;
  }

  private extrudeTo(xUm: number, yUm: number): void {
    const lengthUm = lengthOf(xUm - this.xUm, yUm - this.yUm);
    // A move too short to carry any filament is left for the next to absorb.
    if (lengthUm < 5) return;
    const filamentMm = Math.max(1, Math.floor(lengthUm * this.nozzle.filamentPerUm * 1e5 + 0.5)) / 1e5;
    this.headingX = xUm - this.xUm;
    this.headingY = yUm - this.yUm;
    this.add(xUm, yUm, filamentMm, this.nozzle.bead);
  }

  /** The head rises to a new layer on the way, which costs no time of its own. */
  private travelTo(xUm: number, yUm: number): void {
    const { liftMm } = this.job.printer.retraction;
    const awayUm = lengthOf(xUm - this.xUm, yUm - this.yUm);
    this.travel.accelMmS2 = awayUm < this.hopUm && !this.isAway ? 0 : this.nozzle.travelAccelMmS2;
    if (!this.isAway && (awayUm < this.hopUm || (awayUm < LONGEST_WET_UM && this.slipTowards(xUm, yUm)))) {
      return this.moveTo(xUm, yUm, this.riseMm);
    }
    if (!this.isAway) this.leave();
    if (liftMm > 0) this.moveTo(xUm, yUm, this.riseMm + liftMm);
    this.isAway = false;
    this.moveTo(xUm, yUm, this.riseMm);
    this.feed(this.job.printer.retraction.lengthMm, this.job.printer.retraction.recoverSpeedMmS);
  }

  private leave(): void {
    const { liftMm, rampLift } = this.job.printer.retraction;
    this.retract();
    if (liftMm > 0 && !rampLift) this.moveTo(this.xUm, this.yUm, this.riseMm + liftMm);
  }

  /** Whether the way there is hidden. From an outer wall, the head first steps straight in, off the bead. */
  private slipTowards(xUm: number, yUm: number): boolean {
    if (!this.isOnWall) return isWithin(this.hidden, this.xUm, this.yUm, xUm, yUm);
    if (!this.canStepIn) return false;
    const { headingX: dx, headingY: dy } = this;
    const scale = (STEP_IN * this.last!.pitchUm) / lengthOf(dx, dy);
    const inX = wholeUm(this.xUm - scale * dy);
    const inY = wholeUm(this.yUm + scale * dx);
    if (!isWithin(this.hidden, inX, inY, xUm, yUm)) return false;
    this.moveTo(inX, inY, this.riseMm);
    return true;
  }

  private moveTo(xUm: number, yUm: number, riseMm: number): void {
    const { travel } = this;
    if (travel.riseMm === riseMm && xUm === this.xUm && yUm === this.yUm) return;
    travel.riseMm = riseMm;
    this.add(xUm, yUm, 0, travel);
  }

  /** Back along the last line, or on round a loop. */
  private trail(): number[] {
    const { last, lastStep } = this;
    if (!last) return this.trailBefore;
    const trail: number[] = [];
    if (!this.job.printer.retraction.wipe) return trail;
    const { points, closed } = last;
    let { xUm: x, yUm: y } = this;
    for (let at = this.lastAt, leftUm = WIPE_UM, n = points.length; leftUm > 50 && n > 0; at += lastStep, n -= 2) {
      if (closed) at %= points.length;
      else if (at < 0 || at >= points.length) break;
      const stepUm = lengthOf(points[at] - x, points[at + 1] - y);
      if (stepUm < 50) continue;
      const share = Math.min(1, leftUm / stepUm);
      trail.push((x = wholeUm(x + share * (points[at] - x))), (y = wholeUm(y + share * (points[at + 1] - y))));
      leftUm -= stepUm;
    }
    return trail;
  }

  /** On the move if the printer wipes, as far as the trail goes. */
  private retract(): void {
    const { lengthMm, speedMmS } = this.job.printer.retraction;
    const { retraction } = this;
    const trail = lengthMm > 0 ? this.trail() : [];
    let leftMm = lengthMm;
    retraction.riseMm = this.travel.riseMm;
    retraction.feedMmS = Math.min(this.travel.feedMmS, (speedMmS * WIPE_UM) / UM_PER_MM / lengthMm);
    for (let i = 0; i < trail.length; i += 2) {
      const share = lengthOf(trail[i] - this.xUm, trail[i + 1] - this.yUm) / WIPE_UM;
      // A crumb left over would cost a move of its own.
      const drawnMm = Math.round(1e5 * (leftMm - share * lengthMm < 0.05 * lengthMm ? leftMm : share * lengthMm)) / 1e5;
      this.add(trail[i], trail[i + 1], -drawnMm, retraction);
      leftMm -= drawnMm;
    }
    this.feed(-leftMm, speedMmS);
  }

  private feed(lengthMm: number, speedMmS: number): void {
    const filamentMm = Math.round(lengthMm * 1e5) / 1e5;
    if (filamentMm === 0) return;
    this.retraction.riseMm = this.travel.riseMm;
    this.retraction.feedMmS = speedMmS;
    this.add(this.xUm, this.yUm, filamentMm, this.retraction);
  }

  private add(xUm: number, yUm: number, filamentMm: number, stroke: Stroke): void {
    this.store.add(xUm, yUm, filamentMm, stroke);
    this.xUm = xUm;
    this.yUm = yUm;
  }
}
