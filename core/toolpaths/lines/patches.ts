// A patch is an area to fill. Which lines fill it is all that differs between the variants of one layering.
import type { Feature } from '../../data/moves.ts';
import type { Fill } from '../../data/variant.ts';
import { regrow, tangledOffset } from '../../geometry/offset.ts';
import { areaUm2, type Region } from '../../geometry/region.ts';
import type { Beads, Line } from './beads.ts';

/** Directions are in the pose's own frame. */
export interface FillStyle {
  fill: Fill;
  /** The variant's, the same on every layer. */
  slopeDeg: number;
  infillDeg: number;
  /** For infill in a narrow space. It turns only every few layers. */
  channelDeg: number;
  skinDeg: number;
  /** Square to the infill below. */
  overInfillDeg: number;
  /** Of the layer's top, for the patterns that change with height. */
  zMm: number;
  /** The paper's rules: every area takes the slope, and contours are plain. */
  study: boolean;
}

export interface Patch {
  readonly feature: Feature;
  readonly core: Region;
  /** Its open lines of even width are printed as they are given: in that order, and each from its start. */
  readonly isOrdered?: boolean;
  lines(style: FillStyle): Line[];
}

/** Fill presses this share of a pitch into the wall, so that they bond. */
export const WALL_OVERLAP = 0.15;

/** Where the middles of lines of this pitch may run. */
export function centresOf(core: Region, { coreInsetUm }: Beads, pitchUm: number): Region {
  return regrow(core, coreInsetUm - (0.5 - WALL_OVERLAP) * pitchUm);
}

/** The area that a core stands for. */
export function coveredUm2(core: Region, { coreInsetUm }: Beads): number {
  return areaUm2(tangledOffset(core, coreInsetUm));
}

/** Lines that are the same in every variant. */
export class FixedPatch implements Patch {
  constructor(
    readonly core: Region,
    readonly feature: Feature,
    private readonly fixed: Line[],
  ) {}

  lines(): Line[] {
    return this.fixed;
  }
}

/**
 * A patch's zigzags at the last two angles: enough for one that repeats up the part. Most never repeat, and keeping
 * their lines would only age them into costly garbage, so none are kept until an angle is asked for again.
 */
export class RecentZigzags {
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
