// A patch is an area to fill. Which lines fill it is all that differs between the variants of one layering.
import { Feature } from '../../data/moves.ts';
import { offset, regrow, tangledOffset } from '../../geometry/offset.ts';
import {
  areaUm2,
  longestEdgeDeg,
  loopLengthUm,
  pathLengthUm,
  perimeterUm,
  type Region,
} from '../../geometry/region.ts';
import { frontageUm, gridAt, spanAcrossUm } from '../../geometry/scanlines.ts';
import { simplify } from '../../geometry/simplify.ts';
import { closedLine, evenedOut, filledUm2, openLine, type Beads, type Line } from './beads.ts';
import { skinGapRules } from './narrow.ts';
import { nestedLoops } from './walls.ts';
import { zigzag } from './zigzag.ts';

export interface FillStyle {
  contour: boolean;
  /** In the pose's own frame, on this layer. */
  angleDeg: number;
  /** The paper's rule: every area takes that angle. */
  oneAngle: boolean;
}

export interface Patch {
  readonly feature: Feature;
  readonly core: Region;
  lines(style: FillStyle): Line[];
}

/** Fill presses this share of a pitch into the wall, so that they bond. */
const WALL_OVERLAP = 0.1;
/** A solid area this narrow, and this much longer than wide, is filled lengthwise. */
const NARROW_UM = 3000;
const LENGTHWISE_GAIN = 0.62;
const RING_TOLERANCE_UM = 50;

/**
 * A patch's zigzags at the last two angles: enough for one that repeats up the part. Most never repeat, and keeping
 * their lines would only age them into costly garbage, so none are kept until an angle is asked for again.
 */
class RecentZigzags {
  private newerDeg = NaN;
  private olderDeg = NaN;
  private newer: Line[] | undefined;
  private older: Line[] | undefined;
  private repeats = false;

  at(angleDeg: number, make: () => Line[]): Line[] {
    const keyDeg = ((angleDeg % 180) + 180) % 180;
    const isOlder = keyDeg === this.olderDeg;
    this.repeats ||= isOlder || keyDeg === this.newerDeg;
    if (keyDeg !== this.newerDeg) {
      const known = isOlder ? this.older : undefined;
      this.olderDeg = this.newerDeg;
      this.older = this.newer;
      this.newerDeg = keyDeg;
      this.newer = known;
    }
    return this.repeats ? (this.newer ??= make()) : make();
  }
}

function centresOf(core: Region, { coreInsetUm, pitchUm }: Beads): Region {
  return regrow(core, coreInsetUm - (0.5 - WALL_OVERLAP) * pitchUm);
}

/** The area that a core stands for. */
export function coveredUm2(core: Region, { coreInsetUm }: Beads): number {
  return areaUm2(tangledOffset(core, coreInsetUm));
}

function lengthwiseDeg(core: Region, beads: Beads): number | undefined {
  const edgeUm = perimeterUm(core);
  if ((2 * areaUm2(core)) / edgeUm + 2 * beads.coreInsetUm > NARROW_UM) return undefined;
  const [best] = [longestEdgeDeg(core), 0, 30, 60, 90, 120, 150]
    .map((angleDeg) => ({ angleDeg, turnsUm: frontageUm(core, angleDeg) }))
    .sort((a, b) => a.turnsUm - b.turnsUm);
  // Averaged over all directions, the frontage is 2/π of the perimeter.
  return best.turnsUm < (LENGTHWISE_GAIN * 2 * edgeUm) / Math.PI ? best.angleDeg : undefined;
}

export class SolidPatch implements Patch {
  private readonly zigzags = new RecentZigzags();
  private shape: { centres: Region; areaUm2: number; lengthwiseDeg: number | undefined } | undefined;
  private rings: Line[] | undefined;
  private spansInfill: boolean | undefined;

  /**
   * `isOverInfill` is asked only when it matters. A bridge is always straight, in `bridgeDeg` if that is given.
   */
  constructor(
    readonly core: Region,
    readonly feature: Feature,
    private readonly beads: Beads,
    private readonly isOverInfill: () => boolean,
    private readonly bridgeDeg?: number,
  ) {}

  lines(style: FillStyle): Line[] {
    const { core, beads } = this;
    if (style.contour && this.feature !== Feature.bridge && !this.overInfill()) return (this.rings ??= this.contours());
    this.shape ??= {
      centres: centresOf(core, beads),
      areaUm2: coveredUm2(core, beads),
      lengthwiseDeg: lengthwiseDeg(core, beads),
    };
    const { centres, areaUm2 } = this.shape;
    const angleDeg = this.bridgeDeg ?? this.ownAngle(style, this.shape.lengthwiseDeg) ?? style.angleDeg;
    return this.zigzags.at(angleDeg, () => this.straightLines(centres, areaUm2, angleDeg));
  }

  private overInfill(): boolean {
    return (this.spansInfill ??= this.isOverInfill());
  }

  /** Lengthwise lines must still cross the infill below, which runs square to this layer's angle or along the walls. */
  private ownAngle({ contour, angleDeg, oneAngle }: FillStyle, lengthwise: number | undefined): number | undefined {
    if (oneAngle || lengthwise === undefined) return undefined;
    const crossesInfill = !contour && Math.abs(Math.cos(((lengthwise - angleDeg) * Math.PI) / 180)) > 0.35;
    return crossesInfill || !this.overInfill() ? lengthwise : undefined;
  }

  private contours(): Line[] {
    const { core, beads } = this;
    const { loops, gaps } = nestedLoops(regrow(core, beads.coreInsetUm), 0, Infinity, beads, skinGapRules(beads));
    return [...evenedOut(loops, coveredUm2(core, beads) - filledUm2(gaps), 1, 1.05).flat(), ...gaps];
  }

  /** A whole number of lines across the patch, with just the flow that fills it. */
  private straightLines(centres: Region, areaUm2: number, angleDeg: number): Line[] {
    const { pitchUm } = this.beads;
    const [lowUm, highUm] = spanAcrossUm(centres, gridAt(angleDeg, pitchUm));
    const acrossUm = highUm - lowUm + (1 - 2 * WALL_OVERLAP) * pitchUm;
    const count = Math.max(1, Math.floor(acrossUm / pitchUm + 0.3));
    const spacingUm = acrossUm / count;
    const grid = gridAt(angleDeg, spacingUm, (lowUm + highUm - (count - 1) * spacingUm) / 2);
    const paths = zigzag(centres, grid, { longestLinkUm: 5 * pitchUm });
    const lengthUm = paths.reduce((sum, path) => sum + pathLengthUm(path), 0);
    const evenUm = Math.min(1.3 * spacingUm, Math.max(0.7 * spacingUm, areaUm2 / lengthUm));
    return paths.map((path) => openLine(path, evenUm));
  }
}

export class SparsePatch implements Patch {
  readonly feature = Feature.infill;
  private readonly zigzags = new RecentZigzags();
  private edge: Region | undefined;
  private rings: Line[] | undefined;

  constructor(
    readonly core: Region,
    private readonly beads: Beads,
  ) {}

  lines({ contour, angleDeg }: FillStyle): Line[] {
    const { infillSpacingUm, pitchUm } = this.beads;
    if (infillSpacingUm === Infinity) return [];
    if (contour) return (this.rings ??= this.contours());
    const centres = this.centres();
    // One grid for the whole part, so that the lines of every second layer stack.
    return this.zigzags.at(angleDeg, () =>
      zigzag(centres, gridAt(((angleDeg % 180) + 180) % 180, infillSpacingUm), { longestLinkUm: 3 * infillSpacingUm })
        .filter((path) => pathLengthUm(path) > 3 * pitchUm)
        .map((path) => openLine(path, pitchUm)),
    );
  }

  private centres(): Region {
    return (this.edge ??= centresOf(simplify(this.core, RING_TOLERANCE_UM), this.beads));
  }

  private contours(): Line[] {
    const { infillSpacingUm, pitchUm } = this.beads;
    const lines: Line[] = [];
    // The first ring is bonded to the wall, as a zigzag's links are.
    let ring = this.centres();
    while (ring.length > 0) {
      ring = simplify(ring, RING_TOLERANCE_UM);
      for (const loop of ring) if (loopLengthUm(loop) > 6 * pitchUm) lines.push(closedLine(loop, pitchUm));
      ring = offset(ring, -infillSpacingUm);
    }
    return lines;
  }
}

/** Support is the same in every variant of a layering. */
export class SupportPatch implements Patch {
  private known: Line[] | undefined;

  constructor(
    readonly core: Region,
    readonly feature: Feature,
    private readonly pitchUm: number,
    private readonly gapUm: number,
    private readonly angleDeg: number,
  ) {}

  lines(): Line[] {
    const grid = gridAt(this.angleDeg, this.pitchUm + this.gapUm);
    this.known ??= zigzag(this.core, grid, { longestLinkUm: Infinity, edgeReachUm: 900 }).map((path) =>
      openLine(path, this.pitchUm),
    );
    return this.known;
  }
}
