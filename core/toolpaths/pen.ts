// Writes one layer's moves in the pose's own frame: travel, retraction, extrusion and speed.
import { filamentAreaMm2 } from '../estimating/filament-cost.ts';
import { lengthOf, UM_PER_MM, type Region } from '../geometry/region.ts';
import { byIdentity } from '../memo.ts';
import type { Job } from '../profiles/job.ts';
import type { Speeds } from '../profiles/printer.ts';
import { ROUND_SIDES, type Line } from './beads.ts';
import { wayInside } from './combing.ts';
import { Feature } from './moves.ts';
import { RouteBuffer, type Route } from './route.ts';
import type { LoopPoint } from './seams.ts';

/** Where the head is when a layer begins. On the first layer it is somewhere off the part, and retracted. */
export interface Start {
  xUm: number;
  yUm: number;
  isFirst: boolean;
}

/** An outer loop stops this share of a line width short, where its end would pile on its start. */
const SEAM_GAP = 0.15;

const buffer = new RouteBuffer();

const speedsByFeature = byIdentity((speedsMmS: Speeds): Float64Array => {
  const speeds = new Float64Array(Feature.custom).fill(speedsMmS.support);
  for (const name of ['outerWall', 'innerWall', 'infill', 'solid', 'top', 'bridge', 'gap'] as const) {
    speeds[Feature[name]] = speedsMmS[name];
  }
  return speeds;
});

export class Pen {
  xUm: number;
  yUm: number;
  /** Travel that stays inside this needs no retraction. */
  boundary: Region = [];
  /** Where the next line is printed, above the layer's bottom. */
  riseMm = 0;
  private atRiseMm = 0;
  private isParked: boolean;
  private readonly speedsMmS: Float64Array;
  private readonly filamentMm2: number;
  private readonly maxFlowMm3S: number;
  // The bead being laid.
  private feature: Feature = Feature.travel;
  private heightMm = 0;
  private widthMm = 0;
  private filamentPerUm = 0;
  private feedMmS = 0;

  constructor(
    private readonly job: Job,
    start: Start,
  ) {
    this.xUm = start.xUm;
    this.yUm = start.yUm;
    this.isParked = start.isFirst;
    const { speedsMmS } = job.settings;
    this.speedsMmS = start.isFirst
      ? new Float64Array(Feature.custom).fill(speedsMmS.firstLayer)
      : speedsByFeature(speedsMmS);
    this.filamentMm2 = filamentAreaMm2(job.printer);
    this.maxFlowMm3S = job.settings.study ? Infinity : job.material.maxFlowMm3S;
    buffer.clear();
  }

  openLine({ points, pitchUm, pitchesUm }: Line, backwards: boolean, feature: Feature, heightMm: number): void {
    const last = points.length - 2;
    const step = backwards ? -2 : 2;
    let at = backwards ? last : 0;
    this.travelTo(points[at], points[at + 1]);
    if (!pitchesUm) this.setBead(feature, pitchUm, heightMm);
    for (let left = last; left > 0; left -= 2) {
      if (pitchesUm) this.setBead(feature, pitchesUm[at / 2 - (backwards ? 1 : 0)], heightMm);
      at += step;
      this.extrudeTo(points[at], points[at + 1]);
    }
  }

  closedLine({ points, pitchUm }: Line, seam: LoopPoint, feature: Feature, heightMm: number): void {
    const { lineWidthMm, layerMm, study } = this.job.settings;
    const isOuter = feature === Feature.outerWall && !study;
    this.travelTo(seam.x, seam.y);
    // The outer bead keeps its width at any thickness, so that the surface stays flush.
    const outerUm =
      pitchUm + (Math.min(layerMm, lineWidthMm) - Math.min(heightMm, lineWidthMm)) * ROUND_SIDES * UM_PER_MM;
    this.setBead(feature, isOuter ? outerUm : pitchUm, heightMm);
    for (let left = points.length, at = seam.corner; left > 0; left -= 2, at = at + 2 === points.length ? 0 : at + 2) {
      const isSeam = left === 2 && points[at] === seam.x && points[at + 1] === seam.y;
      if (!isSeam) this.extrudeTo(points[at], points[at + 1]);
    }
    const lastUm = lengthOf(seam.x - this.xUm, seam.y - this.yUm);
    const gapUm = isOuter ? SEAM_GAP * lineWidthMm * UM_PER_MM : 0;
    if (lastUm <= gapUm) return;
    const short = gapUm / lastUm;
    this.extrudeTo(Math.round(seam.x + short * (this.xUm - seam.x)), Math.round(seam.y + short * (this.yUm - seam.y)));
  }

  /** Ends the layer. The last one also ends retracted. */
  finish(isLast: boolean): Route {
    if (isLast) this.retract(-1);
    const { settings, material } = this.job;
    buffer.slowTo(settings.minLayerSeconds, material.minSpeedMmS);
    return buffer.toRoute(this.filamentMm2);
  }

  private setBead(feature: Feature, pitchUm: number, heightMm: number): void {
    const sectionMm2 = (pitchUm / UM_PER_MM) * heightMm;
    this.feature = feature;
    this.heightMm = heightMm;
    this.widthMm = pitchUm / UM_PER_MM + heightMm * ROUND_SIDES;
    this.filamentPerUm = sectionMm2 / this.filamentMm2 / UM_PER_MM;
    this.feedMmS = Math.min(this.speedsMmS[feature], this.maxFlowMm3S / sectionMm2);
  }

  private extrudeTo(xUm: number, yUm: number): void {
    const lengthUm = lengthOf(xUm - this.xUm, yUm - this.yUm);
    // A move too short to carry any filament is left for the next to absorb.
    if (lengthUm < 5) return;
    const filamentMm = Math.max(1, Math.floor(lengthUm * this.filamentPerUm * 1e5 + 0.5)) / 1e5;
    buffer.add(xUm, yUm, this.riseMm, lengthUm, filamentMm, this.feedMmS, this.feature, this.heightMm, this.widthMm);
    this.xUm = xUm;
    this.yUm = yUm;
  }

  /** The head rises to a new layer on the way, which costs no time of its own. */
  private travelTo(xUm: number, yUm: number): void {
    const { liftMm, minTravelMm } = this.job.printer.retraction;
    if (this.isParked) {
      [this.xUm, this.yUm, this.isParked] = [xUm, yUm, false];
      this.moveTo(xUm, yUm, this.riseMm);
      this.retract(1);
      return;
    }
    const isShort = lengthOf(xUm - this.xUm, yUm - this.yUm) < minTravelMm * UM_PER_MM;
    const way = isShort ? [] : wayInside(this.boundary, this.xUm, this.yUm, xUm, yUm);
    if (way) {
      for (let i = 0; i < way.length; i += 2) this.moveTo(way[i], way[i + 1], this.riseMm);
      this.moveTo(xUm, yUm, this.riseMm);
      return;
    }
    this.retract(-1);
    if (liftMm > 0) {
      this.moveTo(this.xUm, this.yUm, this.riseMm + liftMm);
      this.moveTo(xUm, yUm, this.riseMm + liftMm);
    }
    this.moveTo(xUm, yUm, this.riseMm);
    this.retract(1);
  }

  private moveTo(xUm: number, yUm: number, riseMm: number): void {
    const lengthUm = lengthOf(xUm - this.xUm, yUm - this.yUm);
    if (lengthUm === 0 && riseMm === this.atRiseMm) return;
    buffer.add(xUm, yUm, riseMm, lengthUm, 0, this.job.settings.speedsMmS.travel, Feature.travel, 0, 0);
    this.xUm = xUm;
    this.yUm = yUm;
    this.atRiseMm = riseMm;
  }

  private retract(sign: 1 | -1): void {
    const { lengthMm, speedMmS } = this.job.printer.retraction;
    const filamentMm = (sign * Math.round(lengthMm * 1e5)) / 1e5;
    if (lengthMm > 0)
      buffer.add(
        this.xUm,
        this.yUm,
        this.atRiseMm,
        lengthMm * UM_PER_MM,
        filamentMm,
        speedMmS,
        Feature.retraction,
        0,
        0,
      );
  }
}
