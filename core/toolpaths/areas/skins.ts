// Where each layer must be solid, so that the shell is as thick as the skin under any face: flat, sloping or threaded.
import { byIdentity, cached } from '../../basics/memo.ts';
import type { Settings } from '../../data/job.ts';
import { difference, union } from '../../geometry/clipper.ts';
import { offset, tangledOffset } from '../../geometry/offset.ts';
import { boxOf, EMPTY, loopsNear, UM_PER_MM, type Region } from '../../geometry/region.ts';
import { simplify } from '../../geometry/simplify.ts';
import { fewestLayers, HEIGHT_EPSILON_MM, thicknessOf, type Layer } from '../../layering/layers.ts';
import { EMPTY_SLICE } from '../../slicing/slices.ts';
import type { Beads } from '../lines/beads.ts';
import { grownLedge, ledgesOf, type Ledge } from '../support/ledges.ts';
import type { Overhang } from '../support/overhangs.ts';

/** A wider roof has its skin carried on, past the next line of infill, to anchor its lines. */
const WIDE_LEDGE_UM = 600;
const LONGEST_ANCHOR_UM = 3000;
/** A narrower overhang is all wall. */
const LEAST_BRIDGE_UM = 450;
const BRIDGE_ANCHOR_UM = 1500;
const TOLERANCE_UM = 40;
/**
 * The shell is the part less what a ball of the skin's radius could not reach. Three cuts through that ball stand for
 * it, to within 5 %: the walls, the skin straight up and down, and one at this share of its height.
 */
const SLANT = 0.75;
/** In pitches: a lining narrower than this is left out. */
const SLACK = 0.15;
/** A deep offset of a fine outline is slow to untangle. */
const LINING_TOLERANCE_UM = 30;

/** Masks for one layer's cores (see `Beads.coreInsetUm`). */
export interface Skin {
  /** No core of infill may reach into this. */
  solid: Region;
  /** What shows from above. Left tangled. */
  top: Region;
  /** What has air or support below. */
  bridges: { mask: Region; angleDeg: number | undefined }[];
}

export const NO_SKIN: Skin = { solid: EMPTY, top: EMPTY, bridges: [] };

export class Skins {
  private readonly roofs: Ledge[][];
  private readonly floors: Ledge[][];
  private readonly skins = new Map<number, Skin>();
  private readonly wallsUm: number;
  /** Thick layers do not make a skin of fewer. */
  private readonly leastLayers: number;
  private readonly withinWalls = byIdentity((island: Region): Region => {
    const { coreInsetUm, pitchUm } = this.beads;
    return offset(simplify(island, LINING_TOLERANCE_UM), -this.wallsUm - coreInsetUm - SLACK * pitchUm);
  });

  constructor(
    private readonly layers: Layer[],
    private readonly overhangs: Overhang[][],
    private readonly settings: Settings,
    private readonly beads: Beads,
  ) {
    const { walls, skinMm, layerMm, study } = settings;
    this.wallsUm = beads.widthUm + (walls - 1) * beads.pitchUm;
    this.leastLayers = study || skinMm === 0 ? 0 : fewestLayers(skinMm, layerMm);
    // With smaller steps than this, the slanting cut sees to the skin.
    const allowanceUm = (index: number): number =>
      this.wallsUm * Math.min(0.6, (1.4 * thicknessOf(layers[index])) / Math.max(skinMm, layerMm));
    const ledgesTowards = (step: number): Ledge[][] =>
      layers.map(({ slice }, i) => ledgesOf(slice, layers[i + step]?.slice ?? EMPTY_SLICE, allowanceUm(i)));
    this.roofs = ledgesTowards(1);
    this.floors = ledgesTowards(-1);
  }

  at(index: number): Skin {
    return cached(this.skins, index, () => this.skinOf(index));
  }

  /** Rough plan areas of a layer's skin, and of the part of it that shows, with no polygon work. */
  estimateUm2(index: number): { solid: number; showing: number } {
    const sum = (ledges: Ledge[]): number => ledges.reduce((total, { areaUm2 }) => total + areaUm2, 0);
    const [roofs, floors] = [this.within(index, 1).flat(), this.within(index, -1).flat()];
    return { solid: sum(roofs) + sum(floors), showing: sum(this.roofs[index]) + sum(this.floors[index]) };
  }

  /** The roofs above a layer, or the floors below it, whose skin it is part of; by layer, the nearest first. */
  private within(index: number, step: 1 | -1): Ledge[][] {
    const { layers } = this;
    const [ledges, side] = step > 0 ? [this.roofs, 'topMm' as const] : [this.floors, 'bottomMm' as const];
    const found: Ledge[][] = [];
    for (let i = index; i >= 0 && i < layers.length; i += step) {
      const depthMm = Math.abs(layers[i][side] - layers[index][side]);
      if (found.length >= this.leastLayers && depthMm > this.settings.skinMm - HEIGHT_EPSILON_MM) break;
      found.push(ledges[i]);
    }
    return found;
  }

  /** What the faces above, or below, need beyond the walls: slopes, and grooves too narrow to count as ledges. */
  private lining(index: number, step: 1 | -1, skinLayers: number): Region {
    const { layers, wallsUm, beads } = this;
    const { skinMm } = this.settings;
    const apartMm = (i: number): number =>
      Math.abs(layers[i].topMm + layers[i].bottomMm - layers[index].topMm - layers[index].bottomMm) / 2;
    let slanting = index;
    while (layers[slanting + step] && apartMm(slanting + step) < SLANT * skinMm + HEIGHT_EPSILON_MM) slanting += step;
    const straight = Math.max(0, Math.min(layers.length - 1, index + step * skinLayers));
    const radiusUm = Math.min(wallsUm, skinMm * UM_PER_MM) * Math.sqrt(1 - (apartMm(slanting) / skinMm) ** 2);
    // The steps of the layers cut into the shell from both sides.
    const stepsUm = (thicknessOf(layers[index]) * UM_PER_MM) / 2;
    const slackUm = SLACK * beads.pitchUm;
    const cut = (other: number, reachUm: number): Region => {
      const { islands, region } = layers[other].slice;
      const changed = layers[index].slice.islands.filter((island) => !islands.includes(island));
      const open = changed.flatMap(this.withinWalls);
      if (open.length === 0) return EMPTY;
      const near = loopsNear(region, boxOf(changed.flat()));
      const covered = tangledOffset(simplify(near, LINING_TOLERANCE_UM), -reachUm - beads.coreInsetUm);
      return tangledOffset(difference(open, covered), Math.max(slackUm + 1.5 * TOLERANCE_UM, stepsUm));
    };
    return skinMm === 0 ? EMPTY : [...cut(slanting, radiusUm), ...cut(straight, 0)];
  }

  private skinOf(index: number): Skin {
    const { coreInsetUm, infillSpacingUm } = this.beads;
    const [roofs, floors] = [this.within(index, 1), this.within(index, -1)];
    const anchorUm = Math.min(LONGEST_ANCHOR_UM, infillSpacingUm);
    const spans = this.overhangs[index].filter(({ widthUm }) => widthUm >= LEAST_BRIDGE_UM);
    const bridges = spans.map((overhang) => ({
      mask: grownLedge(overhang, BRIDGE_ANCHOR_UM - coreInsetUm),
      angleDeg: overhang.spanDeg,
    }));
    const solid = union(
      this.lining(index, 1, roofs.length),
      this.lining(index, -1, floors.length),
      floors
        .flat()
        .flatMap((ledge) => grownLedge(ledge, coreInsetUm + (ledge.widthUm >= WIDE_LEDGE_UM ? this.wallsUm : 0))),
      roofs.flat().flatMap((ledge) => grownLedge(ledge, coreInsetUm + (ledge.widthUm >= WIDE_LEDGE_UM ? anchorUm : 0))),
      spans.flatMap((overhang) => grownLedge(overhang, BRIDGE_ANCHOR_UM + coreInsetUm)),
    );
    if (solid.length === 0) return NO_SKIN;
    // A ledge that shows must reach the core even if it only grazes the area round it.
    const top = roofs.length > 0 ? roofs[0].flatMap((ledge) => grownLedge(ledge, coreInsetUm)) : EMPTY;
    return { solid: simplify(solid, TOLERANCE_UM), top, bridges };
  }
}
