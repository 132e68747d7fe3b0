// Writes a layer's moves in the pose's own frame: travel, retraction, extrusion and speed.
import { filamentAreaMm2 } from '../../data/filament-cost.ts';
import type { Job } from '../../data/job.ts';
import { Feature } from '../../data/moves.ts';
import { EMPTY, lengthOf, UM_PER_MM, wholeUm, type Region } from '../../geometry/region.ts';
import { ROUND_SIDES, type Line } from '../lines/beads.ts';
import { fenceOf, wayInside, type Fence } from './combing.ts';
import { Stroke, type Route, type RouteStore } from './route.ts';

/** Where the head is when a layer begins. On the first layer it is somewhere off the part, and retracted. */
export interface Start {
  xUm: number;
  yUm: number;
  isFirst: boolean;
}

/** An outer loop stops this share of a line width short, where its end would pile on its start. */
const SEAM_GAP = 0.15;

function strokeWithoutBead(feature: Feature, feedMmS: number): Stroke {
  return Object.assign(new Stroke(), { feature, feedMmS, riseMm: 0, heightMm: 0, widthMm: 0 });
}

export class Pen {
  xUm = 0;
  yUm = 0;
  /** Where the next line is printed, above the layer's bottom, and how thick it is. */
  riseMm = NaN;
  heightMm = NaN;
  private boundary = EMPTY;
  private fence: Fence | undefined;
  private isFirst = false;
  private isParked = false;
  private filamentPerUm = NaN;
  private readonly bead = new Stroke();
  /** Its rise is that of the last travel. */
  private readonly travel: Stroke;
  private readonly retraction: Stroke;
  private readonly speedsMmS: Float64Array;
  private readonly filamentMm2: number;
  private readonly maxFlowMm3S: number;

  constructor(
    private readonly job: Job,
    private readonly store: RouteStore,
  ) {
    const { speedsMmS, study } = job.settings;
    this.travel = strokeWithoutBead(Feature.travel, speedsMmS.travel);
    this.retraction = strokeWithoutBead(Feature.retraction, job.printer.retraction.speedMmS);
    this.speedsMmS = new Float64Array(Feature.custom).fill(speedsMmS.support);
    for (const name of ['outerWall', 'innerWall', 'infill', 'solid', 'top', 'bridge', 'gap'] as const) {
      this.speedsMmS[Feature[name]] = speedsMmS[name];
    }
    this.filamentMm2 = filamentAreaMm2(job.printer);
    this.maxFlowMm3S = study ? Infinity : job.material.maxFlowMm3S;
  }

  begin({ xUm, yUm, isFirst }: Start): void {
    this.xUm = xUm;
    this.yUm = yUm;
    this.isFirst = this.isParked = isFirst;
    this.riseMm = this.travel.riseMm = 0;
    this.keepWithin(EMPTY);
    this.store.begin();
  }

  /** Travel that stays inside this needs no retraction. */
  keepWithin(boundary: Region): void {
    this.boundary = boundary;
    this.fence = undefined;
  }

  openLine({ points, pitchUm, pitchesUm }: Line, backwards: boolean, feature: Feature): void {
    const last = points.length - 2;
    const step = backwards ? -2 : 2;
    let at = backwards ? last : 0;
    this.travelTo(points[at], points[at + 1]);
    if (!pitchesUm) this.setBead(feature, pitchUm);
    for (let left = last; left > 0; left -= 2) {
      if (pitchesUm) this.setBead(feature, pitchesUm[(at >> 1) - (backwards ? 1 : 0)]);
      at += step;
      this.extrudeTo(points[at], points[at + 1]);
    }
  }

  /** From a seam on the edge that ends at offset `corner`. */
  closedLine({ points, pitchUm }: Line, corner: number, seamX: number, seamY: number, feature: Feature): void {
    const { lineWidthMm, layerMm, study } = this.job.settings;
    const isOuter = feature === Feature.outerWall && !study;
    this.travelTo(seamX, seamY);
    // The outer bead keeps its width at any thickness, so that the surface stays flush.
    const outerUm =
      pitchUm + (Math.min(layerMm, lineWidthMm) - Math.min(this.heightMm, lineWidthMm)) * ROUND_SIDES * UM_PER_MM;
    this.setBead(feature, isOuter ? outerUm : pitchUm);
    for (let left = points.length, at = corner; left > 0; left -= 2, at = at + 2 === points.length ? 0 : at + 2) {
      const isSeam = left === 2 && points[at] === seamX && points[at + 1] === seamY;
      if (!isSeam) this.extrudeTo(points[at], points[at + 1]);
    }
    const lastUm = lengthOf(seamX - this.xUm, seamY - this.yUm);
    const gapUm = isOuter ? SEAM_GAP * lineWidthMm * UM_PER_MM : 0;
    if (lastUm <= gapUm) return;
    const short = gapUm / lastUm;
    this.extrudeTo(wholeUm(seamX + short * (this.xUm - seamX)), wholeUm(seamY + short * (this.yUm - seamY)));
  }

  /** Ends the layer. The last one also ends retracted. */
  finish(isLast: boolean): Route {
    if (isLast) this.retract(-1);
    const { settings, material } = this.job;
    this.store.slowTo(settings.minLayerSeconds, material.minSpeedMmS);
    return this.store.finish(this.filamentMm2);
  }

  private setBead(feature: Feature, pitchUm: number): void {
    const { bead, heightMm } = this;
    const sectionMm2 = (pitchUm / UM_PER_MM) * heightMm;
    const wantedMmS = this.isFirst ? this.job.settings.speedsMmS.firstLayer : this.speedsMmS[feature];
    bead.feature = feature;
    bead.riseMm = this.riseMm;
    bead.heightMm = heightMm;
    bead.widthMm = pitchUm / UM_PER_MM + heightMm * ROUND_SIDES;
    bead.feedMmS = Math.min(wantedMmS, this.maxFlowMm3S / sectionMm2);
    const { fanPercent, bridgeFanPercent } = this.job.material;
    bead.fanPercent = this.isFirst ? 0 : feature === Feature.bridge ? bridgeFanPercent : fanPercent;
    this.filamentPerUm = sectionMm2 / this.filamentMm2 / UM_PER_MM;
  }

  private extrudeTo(xUm: number, yUm: number): void {
    const lengthUm = lengthOf(xUm - this.xUm, yUm - this.yUm);
    // A move too short to carry any filament is left for the next to absorb.
    if (lengthUm < 5) return;
    const filamentMm = Math.max(1, Math.floor(lengthUm * this.filamentPerUm * 1e5 + 0.5)) / 1e5;
    this.store.add(xUm, yUm, lengthUm, filamentMm, this.bead);
    this.xUm = xUm;
    this.yUm = yUm;
  }

  /** The head rises to a new layer on the way, which costs no time of its own. */
  private travelTo(xUm: number, yUm: number): void {
    const { liftMm, minTravelMm } = this.job.printer.retraction;
    if (this.isParked) return this.arriveAt(xUm, yUm);
    if (lengthOf(xUm - this.xUm, yUm - this.yUm) < minTravelMm * UM_PER_MM || this.combTowards(xUm, yUm)) {
      return this.moveTo(xUm, yUm, this.riseMm);
    }
    this.retract(-1);
    if (liftMm > 0) {
      this.moveTo(this.xUm, this.yUm, this.riseMm + liftMm);
      this.moveTo(xUm, yUm, this.riseMm + liftMm);
    }
    this.moveTo(xUm, yUm, this.riseMm);
    this.retract(1);
  }

  private arriveAt(xUm: number, yUm: number): void {
    this.xUm = xUm;
    this.yUm = yUm;
    this.isParked = false;
    this.moveTo(xUm, yUm, this.riseMm);
    this.retract(1);
  }

  /** Goes as far as the last corner of a way inside the boundary. False if there is no such way. */
  private combTowards(xUm: number, yUm: number): boolean {
    const way = wayInside((this.fence ??= fenceOf(this.boundary)), this.xUm, this.yUm, xUm, yUm);
    if (!way) return false;
    for (let i = 0; i < way.length; i += 2) this.moveTo(way[i], way[i + 1], this.riseMm);
    return true;
  }

  private moveTo(xUm: number, yUm: number, riseMm: number): void {
    const { travel } = this;
    const lengthUm = lengthOf(xUm - this.xUm, yUm - this.yUm);
    if (travel.riseMm === riseMm && lengthUm === 0) return;
    travel.riseMm = riseMm;
    this.store.add(xUm, yUm, lengthUm, 0, travel);
    this.xUm = xUm;
    this.yUm = yUm;
  }

  private retract(sign: 1 | -1): void {
    const { lengthMm } = this.job.printer.retraction;
    if (lengthMm <= 0) return;
    const filamentMm = (sign * Math.round(lengthMm * 1e5)) / 1e5;
    this.retraction.riseMm = this.travel.riseMm;
    this.store.add(this.xUm, this.yUm, lengthMm * UM_PER_MM, filamentMm, this.retraction);
  }
}
