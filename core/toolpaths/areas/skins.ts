// Where each layer must be solid: within the skin's thickness of any face too shallow for the walls to cover.
import { cached } from '../../basics/memo.ts';
import type { Settings } from '../../data/job.ts';
import { union } from '../../geometry/clipper.ts';
import { EMPTY, type Region } from '../../geometry/region.ts';
import { simplify } from '../../geometry/simplify.ts';
import { HEIGHT_EPSILON_MM, thicknessOf, type Layer } from '../../layering/layers.ts';
import { EMPTY_SLICE } from '../../slicing/slices.ts';
import type { Beads } from '../lines/beads.ts';
import { grownLedge, ledgesOf, type Ledge } from '../support/ledges.ts';
import type { Overhang } from '../support/overhangs.ts';

/** A wider ledge has its skin carried on, past the next line of infill, to anchor its lines. */
const WIDE_LEDGE_UM = 300;
const LONGEST_ANCHOR_UM = 3000;
/** A narrower overhang is all wall. */
const LEAST_BRIDGE_UM = 450;
const BRIDGE_ANCHOR_UM = 1500;
const TOLERANCE_UM = 40;

/** Masks for one layer's cores (see `Beads.coreInsetUm`). */
export interface Skin {
  solid: Region;
  /** The parts of `solid` that show from above, and from below. Left tangled. */
  top: Region;
  bottom: Region;
  /** The parts of `bottom` that have air or support below. */
  bridges: { mask: Region; angleDeg: number | undefined }[];
}

export const NO_SKIN: Skin = { solid: EMPTY, top: EMPTY, bottom: EMPTY, bridges: [] };

export class Skins {
  private readonly roofs: Ledge[][];
  private readonly floors: Ledge[][];
  private readonly skins = new Map<number, Skin>();

  constructor(
    private readonly layers: Layer[],
    private readonly overhangs: Overhang[][],
    private readonly settings: Settings,
    private readonly beads: Beads,
  ) {
    const wallsUm = settings.walls * beads.pitchUm;
    // With smaller steps than this, the skin would lie wholly inside the walls.
    const allowanceUm = (index: number): number =>
      wallsUm * Math.min(0.6, (1.4 * thicknessOf(layers[index])) / Math.max(settings.skinMm, settings.layerMm));
    this.roofs = layers.map(({ slice }, i) => ledgesOf(slice, layers[i + 1]?.slice ?? EMPTY_SLICE, allowanceUm(i)));
    this.floors = layers.map(({ slice }, i) => {
      if (i === 0) return ledgesOf(slice, EMPTY_SLICE, allowanceUm(i));
      return ledgesOf(slice, layers[i - 1].slice, allowanceUm(i));
    });
  }

  at(index: number): Skin {
    return cached(this.skins, index, () => this.skinOf(index));
  }

  /** Rough plan areas of a layer's skin, and of the part of it that shows, with no polygon work. */
  estimateUm2(index: number): { solid: number; showing: number } {
    const sum = (ledges: Ledge[]): number => ledges.reduce((total, { areaUm2 }) => total + areaUm2, 0);
    const { roofs, floors } = this.within(index);
    return { solid: sum(roofs) + sum(floors), showing: sum(this.roofs[index]) + sum(this.floors[index]) };
  }

  private within(index: number): { roofs: Ledge[]; floors: Ledge[] } {
    const { layers } = this;
    const { bottomMm, topMm } = layers[index];
    const depthMm = this.settings.skinMm - HEIGHT_EPSILON_MM;
    const roofs: Ledge[] = [];
    const floors: Ledge[] = [];
    for (let i = index; i < layers.length && layers[i].topMm - topMm < depthMm; i++) roofs.push(...this.roofs[i]);
    for (let i = index; i >= 0 && bottomMm - layers[i].bottomMm < depthMm; i--) floors.push(...this.floors[i]);
    return { roofs, floors };
  }

  private skinOf(index: number): Skin {
    const { roofs, floors } = this.within(index);
    if (roofs.length + floors.length === 0) return NO_SKIN;
    const { coreInsetUm, infillSpacingUm } = this.beads;
    // A ledge that shows must reach the core even if it only grazes the area round it.
    const showing = (ledge: Ledge): Region => grownLedge(ledge, coreInsetUm);
    // Growing by half the allowance is enough to join the strips of a slope.
    const buried = (ledge: Ledge): Region => grownLedge(ledge, -0.4 * ledge.allowanceUm);
    const anchorUm = Math.min(LONGEST_ANCHOR_UM, 1.5 * infillSpacingUm) - coreInsetUm;
    const top = this.roofs[index].flatMap(showing);
    const bottom = this.floors[index].flatMap(showing);
    const bridges = this.overhangs[index]
      .filter(({ widthUm }) => widthUm >= LEAST_BRIDGE_UM)
      .map((overhang) => ({ mask: grownLedge(overhang, BRIDGE_ANCHOR_UM - coreInsetUm), angleDeg: overhang.spanDeg }));
    const solid = union(
      top,
      bottom,
      bridges.flatMap(({ mask }) => mask),
      [...roofs, ...floors].flatMap((ledge) =>
        ledge.widthUm >= WIDE_LEDGE_UM ? grownLedge(ledge, anchorUm) : buried(ledge),
      ),
    );
    return { solid: simplify(solid, TOLERANCE_UM), top, bottom, bridges };
  }
}
