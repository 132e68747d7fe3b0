// Divides a layer's cores (see `Beads.coreInsetUm`) into bridges, solid and sparse patches.
import { byIdentity } from '../../basics/memo.ts';
import { Feature } from '../../data/moves.ts';
import { difference } from '../../geometry/clipper.ts';
import { tangledOffset } from '../../geometry/offset.ts';
import {
  areaUm2,
  boxOf,
  EMPTY,
  loopsNear,
  meanWidthUm,
  perimeterUm,
  piecesOf,
  type Region,
} from '../../geometry/region.ts';
import type { Beads, Line } from '../lines/beads.ts';
import { gapRules, leftoverLines } from '../lines/narrow.ts';
import { overlap, SPECK_UM2 } from '../lines/overlap.ts';
import { coveredUm2, SolidPatch, SparsePatch, type Patch } from '../lines/patches.ts';
import type { Skins } from './skins.ts';

export interface Fill {
  patches: Patch[];
  gaps: Line[];
}

const LEAST_SPARSE_UM2 = 2_000_000;
/** A patch that is this much bridge, or leaves so little else, is not worth dividing. */
const MOSTLY = 0.6;
const LITTLE_UM2 = 4_000_000;

/** Each patch is kept with its core, so that a repeated layer reuses the lines too. */
export class PlainPatches {
  readonly sparse = byIdentity((core: Region): Patch => new SparsePatch(core, this.beads));
  readonly buried = byIdentity((core: Region): Patch => new SolidPatch(core, Feature.solid, this.beads, () => false));

  constructor(private readonly beads: Beads) {}
}

const splitOnce = byIdentity(piecesOf);

export class FillAreas {
  constructor(
    private readonly skins: Skins,
    private readonly plain: PlainPatches,
    private readonly beads: Beads,
    private readonly allSolid: boolean,
    /** Across the lines of the support's top. */
    private readonly supportedDeg: number,
  ) {}

  /** All of a core's fill, in one layer's thickness. */
  fill(core: Region, index: number): Fill {
    const solid = this.solidOf(core, index);
    const { patches, gaps } = this.solidFill(solid, index);
    return { patches: [...patches, ...this.sparsePatches(this.without(core, solid))], gaps };
  }

  solidOf(core: Region, index: number): Region {
    return this.allSolid ? core : overlap(core, this.skins.at(index).solid);
  }

  /** What is left of a core beside other cores. */
  without(core: Region, ...taken: Region[]): Region {
    if (taken.includes(core)) return EMPTY;
    const clip = taken.flatMap((other) => tangledOffset(other, 2 * this.beads.coreInsetUm));
    return clip.length === 0 ? core : difference(core, clip);
  }

  /** Takes `part` out of a solid core. What is too narrow to remain a core becomes gap lines. */
  carve(core: Region, part: Region): { rest: Region; gaps: Line[] } {
    if (part === core) return { rest: EMPTY, gaps: [] };
    const { beads } = this;
    const rest = this.without(core, part);
    const area = tangledOffset(core, beads.coreInsetUm);
    return { rest, gaps: leftoverLines(area, [...part, ...rest], beads.coreInsetUm, gapRules(beads)) };
  }

  sparsePatches(sparse: Region): Patch[] {
    if (this.beads.infillSpacingUm === Infinity) return [];
    return splitOnce(sparse)
      .filter((piece) => coveredUm2(piece, this.beads) >= LEAST_SPARSE_UM2)
      .map(this.plain.sparse);
  }

  solidFill(solid: Region, index: number): Fill {
    const { beads } = this;
    const fill: Fill = { patches: [], gaps: [] };
    let pieces = splitOnce(solid);
    const { bridges, top } = this.skins.at(index);
    for (const { mask, angleDeg = this.supportedDeg } of bridges) {
      pieces = pieces.flatMap((piece) => {
        let span = overlap(piece, mask);
        const [spanUm2, pieceUm2] = [areaUm2(span), areaUm2(piece)];
        if (spanUm2 < SPECK_UM2) return [piece];
        if (pieceUm2 - spanUm2 < LITTLE_UM2 || (bridges.length === 1 && spanUm2 > MOSTLY * pieceUm2)) span = piece;
        const { rest, gaps } = this.carve(piece, span);
        fill.gaps.push(...gaps);
        fill.patches.push(
          ...piecesOf(span).map((core) => new SolidPatch(core, Feature.bridge, beads, () => false, angleDeg)),
        );
        return piecesOf(rest);
      });
    }
    for (const piece of pieces) {
      if (perimeterUm(piece) < beads.pitchUm / 2) continue;
      if (overlap(piece, top).length > 0) fill.patches.push(this.skinPatch(piece, Feature.top, index));
      else fill.patches.push(...this.buriedPatches(piece, index));
    }
    return fill;
  }

  /** For solid that does not show. Without a layer's index, it is known to lie on more solid. */
  buriedPatches(solid: Region, index: number | undefined): Patch[] {
    return splitOnce(solid).map((core) =>
      this.allSolid || index === undefined ? this.plain.buried(core) : this.skinPatch(core, Feature.solid, index),
    );
  }

  private skinPatch(core: Region, feature: Feature, index: number): Patch {
    return new SolidPatch(core, feature, this.beads, () => this.isOverInfill(core, index));
  }

  /** Whether a line that followed the core's outline could fall between the lines of infill below. */
  private isOverInfill(core: Region, index: number): boolean {
    if (this.allSolid || index === 0) return false;
    const open = difference(core, loopsNear(this.skins.at(index - 1).solid, boxOf(core)));
    return piecesOf(open).some((piece) => meanWidthUm(piece) > 0.75 * this.beads.pitchUm);
  }
}
