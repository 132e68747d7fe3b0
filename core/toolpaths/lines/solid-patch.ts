import { Feature } from '../../data/moves.ts';
import { difference } from '../../geometry/clipper.ts';
import { offset, regrow, tangledOffset } from '../../geometry/offset.ts';
import { longestEdgeDeg, pathLengthUm, perimeterUm, piecesOf, type Region } from '../../geometry/region.ts';
import { frontageUm, gridAt, spanAcrossUm, type Grid } from '../../geometry/scanlines.ts';
import { Stations } from '../../geometry/stations.ts';
import { filledUm2, openLine, type Beads, type Line } from './beads.ts';
import { withHangs, type Ground } from './hanging.ts';
import { addWideStretches, gapRules, skinGapRules, type Trace } from './narrow.ts';
import { centresOf, coveredUm2, RecentZigzags, WALL_OVERLAP, type FillStyle, type Patch } from './patches.ts';
import { nestedWalls } from './walls.ts';
import { zigzag } from './zigzag.ts';

/** `span` crosses air or support, `cover` crosses infill, and `bulk` is solid infill in a thick layer. */
export type SolidKind = 'top' | 'bottom' | 'buried' | 'bulk' | 'cover' | 'span';

const FEATURES: Record<SolidKind, Feature> = {
  top: Feature.top,
  bottom: Feature.solid,
  buried: Feature.solid,
  bulk: Feature.solid,
  cover: Feature.bridge,
  span: Feature.bridge,
};

/** In pitches: a strip no wider than this, on average, would be all turns, so lines follow its outline instead. */
const STRIP = 5;
/** A top looks best in straight lines. */
const TOP_STRIP = 3.2;
/** An arm is narrower than this, in pitches, and has at least this much edge. */
const ARM = 4.2;
const LEAST_ARM_EDGE_UM = 14_000;
const ARM_SEAL_UM = 10;
/** A solid area this narrow, and this much longer than wide, is filled lengthwise. */
const NARROW_UM = 4000;
const LENGTHWISE_GAIN = 0.62;
const WEDGE_STEP_UM = 300;

const stations = new Stations();

export function isStrip(core: Region, beads: Beads, pitches = STRIP): boolean {
  const edgeUm = perimeterUm(core) + 2 * Math.PI * beads.coreInsetUm;
  return 2 * coveredUm2(core, beads) < pitches * beads.pitchUm * edgeUm;
}

/** A core without its long, narrow arms, which lines across them would be slow to fill, or might miss. */
export function bodyOf(core: Region, beads: Beads): Region {
  if (isStrip(core, beads)) return core;
  const halfUm = (ARM * beads.pitchUm) / 2 - beads.coreInsetUm;
  const opened = tangledOffset(offset(core, -halfUm), halfUm + ARM_SEAL_UM);
  if (perimeterUm(core) - perimeterUm(opened) < LEAST_ARM_EDGE_UM) return core;
  const arms = piecesOf(difference(core, opened)).filter((arm) => perimeterUm(arm) > LEAST_ARM_EDGE_UM);
  return arms.length > 0 ? difference(core, tangledOffset(arms.flat(), ARM_SEAL_UM)) : core;
}

function lengthwiseDeg(core: Region, beads: Beads): number | undefined {
  const edgeUm = perimeterUm(core);
  if ((2 * coveredUm2(core, beads)) / edgeUm > NARROW_UM) return undefined;
  const [best] = [longestEdgeDeg(core), 0, 30, 60, 90, 120, 150]
    .map((angleDeg) => ({ angleDeg, turnsUm: frontageUm(core, angleDeg) }))
    .sort((a, b) => a.turnsUm - b.turnsUm);
  // Averaged over all directions, the frontage is 2/π of the perimeter.
  return best.turnsUm < (LENGTHWISE_GAIN * 2 * edgeUm) / Math.PI ? best.angleDeg : undefined;
}

/** The slot between the wall and the last line, along boundary that runs nearly with the lines. */
function slotBeside(arc: Int32Array, { cos, sin, firstUm, spacingUm }: Grid, insetUm: number): Trace {
  const { count, x, y, normalX, normalY, lengthUm } = stations.along(arc, false, WEDGE_STEP_UM);
  const slot: Trace = { points: [], areasUm2: [] };
  for (let i = 0; i < count; i++) {
    const inwards = normalY[i] * cos - normalX[i] * sin;
    const place = (stations.middleY(i) * cos - stations.middleX(i) * sin - firstUm) / spacingUm;
    const toLineUm = spacingUm * (inwards > 0 ? Math.ceil(place) - place : place - Math.floor(place));
    const widthUm = Math.abs(inwards) < 0.9 ? 0 : Math.max(0, toLineUm + insetUm - spacingUm / 2);
    const shiftUm = widthUm / 2 - insetUm;
    if (i === 0) slot.points.push(x[0] + shiftUm * normalX[0], y[0] + shiftUm * normalY[0]);
    slot.points.push(x[i + 1] + shiftUm * normalX[i], y[i + 1] + shiftUm * normalY[i]);
    slot.areasUm2.push(widthUm * lengthUm[i]);
  }
  return slot;
}

export class SolidPatch implements Patch {
  readonly feature: Feature;
  readonly isOrdered: boolean;
  private readonly pitchUm: number;
  private readonly shows: boolean;
  private readonly isStrip: boolean;
  private readonly zigzags = new RecentZigzags();
  private shape: { centres: Region; areaUm2: number; lengthwiseDeg: number | undefined } | undefined;
  private rings: Line[] | undefined;

  /** `hollow` is the infill that part of it may lie over. A span runs in `spanDeg`. */
  constructor(
    readonly core: Region,
    private readonly kind: SolidKind,
    private readonly beads: Beads,
    private readonly hollow?: Ground,
    private readonly spanDeg?: number,
  ) {
    this.feature = FEATURES[kind];
    this.shows = kind === 'top' || kind === 'bottom';
    this.pitchUm = kind === 'buried' || kind === 'bulk' ? beads.buriedPitchUm : beads.pitchUm;
    this.isStrip = this.feature !== Feature.bridge && isStrip(core, beads, kind === 'top' ? TOP_STRIP : STRIP);
    this.isOrdered = kind === 'top' && !this.isStrip;
  }

  lines(style: FillStyle): Line[] {
    const { core, beads, kind } = this;
    const followsOutline =
      (style.fill === 'contour' && this.feature !== Feature.bridge) || (this.isStrip && !style.study);
    if (followsOutline) return (this.rings ??= this.contours());
    this.shape ??= {
      centres: centresOf(core, beads, this.pitchUm),
      areaUm2: coveredUm2(core, beads),
      lengthwiseDeg: this.feature === Feature.bridge ? undefined : lengthwiseDeg(core, beads),
    };
    const { centres, areaUm2 } = this.shape;
    const layerDeg = kind === 'cover' ? style.overInfillDeg : kind === 'bulk' ? style.infillDeg : style.skinDeg;
    const angleDeg = this.spanDeg ?? (style.study ? undefined : this.shape.lengthwiseDeg) ?? layerDeg;
    return this.zigzags.at(angleDeg, () => this.overHollow(this.straightLines(centres, areaUm2, angleDeg)));
  }

  private overHollow(lines: Line[]): Line[] {
    return this.hollow ? withHangs(lines, this.hollow, this.beads.widthUm) : lines;
  }

  private contours(): Line[] {
    const { core, beads } = this;
    const area = { region: regrow(core, beads.coreInsetUm), marginUm: 0 };
    return this.overHollow(nestedWalls(area, Infinity, this.pitchUm, beads, skinGapRules(beads)).lines.flat());
  }

  /** A whole number of lines across the patch, with just the flow that fills it. */
  private straightLines(centres: Region, areaUm2: number, angleDeg: number): Line[] {
    const { pitchUm, beads } = this;
    const insetUm = (0.5 - WALL_OVERLAP) * pitchUm;
    const [lowUm, highUm] = spanAcrossUm(centres, gridAt(angleDeg % 180, pitchUm));
    const acrossUm = highUm - lowUm + 2 * insetUm;
    const count = Math.max(1, Math.floor(acrossUm / pitchUm + (pitchUm > beads.pitchUm ? 0.9 : 0.3)));
    const spacingUm = acrossUm / count;
    const grid = gridAt(angleDeg % 180, spacingUm, (lowUm + highUm - (count - 1) * spacingUm) / 2);
    const slots: Line[] = [];
    const rules = this.shows ? skinGapRules(beads) : gapRules(beads);
    const found = (arc: Int32Array): void => addWideStretches(slotBeside(arc, grid, insetUm), rules, slots);
    const paths = zigzag(centres, grid, {
      longestLinkUm: 5 * pitchUm,
      monotonic: this.isOrdered,
      bare: this.feature === Feature.bridge ? undefined : { leastUm: (this.kind === 'top' ? 2.4 : 4) * pitchUm, found },
    });
    const lengthUm = paths.reduce((sum, path) => sum + pathLengthUm(path), 0);
    // The links along the edge take some of the flow, but the lines must still touch.
    const evenUm = Math.min(1.15 * spacingUm, Math.max(0.92 * spacingUm, (areaUm2 - filledUm2(slots)) / lengthUm));
    return slots.concat(paths.map((path) => openLine(path, evenUm)));
  }
}
