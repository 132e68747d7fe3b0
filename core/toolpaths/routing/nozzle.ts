// How each segment of a line is laid: its flow, speed, acceleration and fan.
import { filamentAreaMm2 } from '../../data/filament-cost.ts';
import type { Job } from '../../data/job.ts';
import { printAccelOf } from '../../data/motion.ts';
import { Feature } from '../../data/moves.ts';
import type { Accelerations, Speeds } from '../../data/printer.ts';
import { UM_PER_MM } from '../../geometry/region.ts';
import { HANG_STEPS, lineLengthUm, ROUND_SIDES, type Line } from '../lines/beads.ts';
import { Stroke } from './route.ts';

/** A loop of 6.5 mm radius: where vendors' presets begin to slow down for holes and pins. */
const SMALL_WALL_UM = 2 * Math.PI * 6500;
/** From here the fan rises, to reach its bridging speed where three quarters of a wall hang. */
const FAN_FROM_HANG = 0.25;

const KINDS: [Feature, keyof Speeds, keyof Accelerations][] = [
  [Feature.outerWall, 'outerWall', 'outerWall'],
  [Feature.innerWall, 'innerWall', 'innerWall'],
  [Feature.infill, 'infill', 'infill'],
  [Feature.solid, 'solid', 'solid'],
  [Feature.top, 'top', 'top'],
  [Feature.bridge, 'bridge', 'bridge'],
  [Feature.support, 'support', 'support'],
  [Feature.supportTop, 'supportTop', 'support'],
  [Feature.brim, 'support', 'support'],
];

/** By `Line.hangs`: the printer's four figures, and the wall's own speed where nothing hangs, joined by straight lines. */
function overhangSpeedsMmS({ printer, settings }: Job): number[] {
  const knotsMmS = [settings.speedsMmS.outerWall, ...printer.overhangSpeedsMmS.toReversed()];
  return Array.from({ length: HANG_STEPS + 1 }, (_, hang) => {
    if (hang === 0 || settings.study) return Infinity;
    const place = (4 * hang) / HANG_STEPS;
    const low = Math.min(3, Math.floor(place));
    return knotsMmS[low] + (place - low) * (knotsMmS[low + 1] - knotsMmS[low]);
  });
}

export class Nozzle {
  readonly bead = new Stroke();
  readonly filamentMm2: number;
  /** Zero, unless the firmware travels at its printing acceleration. */
  readonly travelAccelMmS2: number;
  filamentPerUm = NaN;
  isFirstLayer = false;
  private line: Line | undefined;
  private wantedMmS = NaN;
  private morePitchUm = NaN;
  private pitchUm = NaN;
  private hang = 0;
  private readonly speedsMmS = new Float64Array(Feature.custom);
  private readonly accelsMmS2 = new Float64Array(Feature.custom);
  private readonly firstAccelMmS2: number;
  private readonly hangingMmS: number[];
  private readonly maxFlowMm3S: number;

  constructor(private readonly job: Job) {
    const { printer, settings, material } = job;
    const ownMmS2 = printAccelOf(printer.motion);
    const setsAccel = !settings.study && Object.values(printer.accelsMmS2).some((accel) => accel < ownMmS2);
    const accelOf = (kind: keyof Accelerations): number =>
      setsAccel ? Math.round(Math.min(ownMmS2, printer.accelsMmS2[kind] ?? ownMmS2)) : 0;
    for (const [feature, speed, accel] of KINDS) {
      this.speedsMmS[feature] = settings.speedsMmS[speed];
      this.accelsMmS2[feature] = accelOf(accel);
    }
    this.firstAccelMmS2 = accelOf('firstLayer');
    this.travelAccelMmS2 = printer.motion.firmware === 'klipper' ? accelOf('travel') : 0;
    this.hangingMmS = overhangSpeedsMmS(job);
    this.filamentMm2 = filamentAreaMm2(printer);
    this.maxFlowMm3S = settings.study ? Infinity : material.maxFlowMm3S / material.flowRatio;
  }

  setLine(line: Line, feature: Feature, riseMm: number, heightMm: number): void {
    const { bead, isFirstLayer } = this;
    const { speedsMmS, lineWidthMm, layerMm, study } = this.job.settings;
    const isOuterLoop = feature === Feature.outerWall && line.closed && !study && !isFirstLayer;
    this.line = line;
    bead.feature = feature;
    bead.riseMm = riseMm;
    bead.heightMm = heightMm;
    bead.accelMmS2 = isFirstLayer ? Math.min(this.firstAccelMmS2, this.accelsMmS2[feature]) : this.accelsMmS2[feature];
    this.wantedMmS = isFirstLayer ? speedsMmS.firstLayer : this.speedsMmS[feature];
    if (isOuterLoop && speedsMmS.smallWall < this.wantedMmS && lineLengthUm(line) < SMALL_WALL_UM) {
      this.wantedMmS = speedsMmS.smallWall;
    }
    // The outer bead keeps its width at any thickness, so that the surface stays flush.
    const thinnerMm = isOuterLoop ? Math.min(layerMm, lineWidthMm) - Math.min(heightMm, lineWidthMm) : 0;
    this.morePitchUm = thinnerMm * ROUND_SIDES * UM_PER_MM;
    this.pitchUm = NaN;
  }

  setSegment(segment: number): void {
    const { pitchUm: usualUm, pitchesUm, hangs } = this.line!;
    const pitchUm = pitchesUm ? pitchesUm[segment] : usualUm;
    const hang = hangs ? hangs[segment] : 0;
    if (pitchUm !== this.pitchUm || hang !== this.hang) this.setBead((this.pitchUm = pitchUm), (this.hang = hang));
  }

  private setBead(pitchUm: number, hang: number): void {
    const { bead } = this;
    const { fanPercent, bridgeFanPercent, flowRatio } = this.job.material;
    const pitchMm = (pitchUm + this.morePitchUm) / UM_PER_MM;
    const sectionMm2 = pitchMm * bead.heightMm;
    const isWall = bead.feature === Feature.outerWall || bead.feature === Feature.innerWall;
    const hangingMmS = hang > 0 && !isWall ? this.speedsMmS[Feature.bridge] : this.hangingMmS[hang];
    const airShare =
      bead.feature === Feature.bridge ? 1 : Math.max(0, Math.min(1, 2 * (hang / HANG_STEPS - FAN_FROM_HANG)));
    bead.widthMm = pitchMm + bead.heightMm * ROUND_SIDES;
    bead.feedMmS = Math.min(this.wantedMmS, hangingMmS, this.maxFlowMm3S / sectionMm2);
    bead.fanPercent = Math.round(fanPercent + airShare * Math.max(0, bridgeFanPercent - fanPercent));
    this.filamentPerUm = (flowRatio * sectionMm2) / this.filamentMm2 / UM_PER_MM;
  }
}
