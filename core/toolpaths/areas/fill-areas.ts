// Divides a layer's cores (see `Beads.coreInsetUm`) into solid and infill.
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
import type { Ground } from '../lines/hanging.ts';
import { leftoverLines, skinGapRules, stripRules, type NarrowRules } from '../lines/narrow.ts';
import { SPECK_UM2 } from '../lines/overlap.ts';
import { coveredUm2, FixedPatch, type Patch } from '../lines/patches.ts';
import { bodyOf, SolidPatch, type SolidKind } from '../lines/solid-patch.ts';
import { SparsePatch } from '../lines/sparse-patch.ts';

export interface Division {
  solid: Region;
  sparse: Region;
  /** Solid that is too narrow to be a core, such as the lining of a steep slope. */
  strips: Line[];
}

const LEAST_SPARSE_UM2 = 3_000_000;

export const splitOnce = byIdentity(piecesOf);

/** Its patches are kept with their cores, so that a repeated layer reuses the lines too. */
export class FillAreas {
  readonly buried = byIdentity((core: Region) => this.solidPatches(core, 'buried'));
  readonly bulk = byIdentity((core: Region) => this.solidPatches(core, 'bulk'));
  private readonly sparse = byIdentity((core: Region): Patch => new SparsePatch(core, this.beads));
  private readonly plain = byIdentity((core: Region) => this.beside(core, core));

  constructor(
    readonly beads: Beads,
    private readonly allSolid: boolean,
    /** False under the paper's rules, where every area takes the slope. */
    private readonly splitsArms: boolean,
  ) {}

  /** `skin` is the mask that infill must keep out of. */
  divide(core: Region, skin: Region): Division {
    if (this.allSolid || core.length === 0) return { solid: core, sparse: EMPTY, strips: [] };
    const near = loopsNear(skin, boxOf(core));
    const open = near.length > 0 ? difference(core, near) : core;
    return areaUm2(core) - areaUm2(open) < SPECK_UM2 ? this.plain(core) : this.beside(core, open);
  }

  /** What is left of a core beside another. */
  without(core: Region, taken: Region): Region {
    if (taken === core) return EMPTY;
    return taken.length === 0 ? core : difference(core, tangledOffset(taken, 2 * this.beads.coreInsetUm));
  }

  /** Takes `part` out of a core. What is too narrow to remain a core becomes single lines. */
  carve(core: Region, part: Region, rules: NarrowRules): { rest: Region; lines: Line[] } {
    if (part === core || part.length === 0) return { rest: part === core ? EMPTY : core, lines: [] };
    const { coreInsetUm } = this.beads;
    const rest = this.without(core, part);
    return { rest, lines: leftoverLines(tangledOffset(core, coreInsetUm), [...part, ...rest], coreInsetUm, rules) };
  }

  /** For one piece of solid that is not a bridge. */
  solidPatches(core: Region, kind: SolidKind, hollow?: Ground): Patch[] {
    const { beads } = this;
    const body = this.splitsArms ? bodyOf(core, beads) : core;
    const { rest, lines } = this.carve(core, body, skinGapRules(beads));
    const patches: Patch[] = [...splitOnce(body), ...piecesOf(rest)].map(
      (piece) => new SolidPatch(piece, kind, beads, hollow),
    );
    return lines.length > 0 ? [...patches, new FixedPatch(core, Feature.solid, lines)] : patches;
  }

  sparsePatches(sparse: Region): Patch[] {
    return this.beads.infillSpacingUm === Infinity ? [] : splitOnce(sparse).map(this.sparse);
  }

  /** A zigzag in a smaller or narrower space would be all corners: two lines fill that sooner, and better. */
  holdsInfill(piece: Region): boolean {
    const { beads } = this;
    if (beads.infillSpacingUm === Infinity) return meanWidthUm(piece) > beads.pitchUm / 4;
    const sizeUm2 = coveredUm2(piece, beads);
    const edgeUm = perimeterUm(piece) + 2 * Math.PI * beads.coreInsetUm;
    return sizeUm2 >= LEAST_SPARSE_UM2 && sizeUm2 > beads.buriedPitchUm * edgeUm;
  }

  private beside(core: Region, open: Region): Division {
    const pieces = splitOnce(open);
    const kept = pieces.filter((piece) => this.holdsInfill(piece));
    const sparse = kept.length === pieces.length ? open : kept.flat();
    const { rest, lines } = this.carve(core, sparse, stripRules(this.beads));
    return { solid: rest, sparse, strips: lines };
  }
}
