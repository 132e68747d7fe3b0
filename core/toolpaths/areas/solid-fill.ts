// Sorts one layer's solid by what lies above and below it: bridges, tops, the first skin over infill, and the rest.
import { Feature } from '../../data/moves.ts';
import { intersection } from '../../geometry/clipper.ts';
import { tangledOffset } from '../../geometry/offset.ts';
import { areaUm2, boxOf, loopsNear, meanWidthUm, perimeterUm, piecesOf, type Region } from '../../geometry/region.ts';
import type { Line } from '../lines/beads.ts';
import { withHangs, type Ground } from '../lines/hanging.ts';
import { gapRules, skinGapRules } from '../lines/narrow.ts';
import { overlap, SPECK_UM2 } from '../lines/overlap.ts';
import { FixedPatch, type Patch } from '../lines/patches.ts';
import { isStrip, SolidPatch, type SolidKind } from '../lines/solid-patch.ts';
import { splitOnce, type FillAreas } from './fill-areas.ts';
import type { Skin } from './skins.ts';

/** A piece that is this much of one kind, or leaves so little else, is not worth dividing. */
const MOSTLY = 0.75;
const LITTLE_UM2 = 6_000_000;
/** Solid that reaches less far than this over infill is still held. */
const HELD_UM = 250;
/** Over a narrower hollow, only the ends of the lines are slowed. */
const LEAST_COVER_UM = 500;
const COVER_ANCHOR_UM = 300;

export interface Surroundings {
  skin: Skin;
  /** The cores of the infill in the layer below; undefined on the bed. */
  hollow: Region | undefined;
  /** Across the lines of the support's top. */
  supportedDeg: number;
}

export class SolidFill {
  readonly patches: Patch[] = [];
  private readonly ground: Ground | undefined;

  constructor(
    private readonly areas: FillAreas,
    private readonly around: Surroundings,
  ) {
    const { hollow } = around;
    this.ground = hollow?.length ? { region: hollow, isHollow: true, marginUm: areas.beads.coreInsetUm } : undefined;
  }

  addStrips(core: Region, strips: Line[]): void {
    const { ground, areas } = this;
    if (strips.length === 0) return;
    this.patches.push(
      new FixedPatch(core, Feature.solid, ground ? withHangs(strips, ground, areas.beads.widthUm) : strips),
    );
  }

  add(solid: Region): void {
    const { skin, hollow, supportedDeg } = this.around;
    let pieces = splitOnce(solid);
    if (!hollow) {
      for (const piece of pieces) this.addPatches(piece, overlap(piece, skin.top) === piece ? 'top' : 'bottom');
      return;
    }
    for (const { mask, angleDeg = supportedDeg } of skin.bridges) {
      pieces = pieces.flatMap((piece) =>
        this.take(piece, overlap(piece, mask), 'span', skin.bridges.length === 1, angleDeg),
      );
    }
    for (const piece of pieces.flatMap((piece) => this.take(piece, overlap(piece, skin.top), 'top', true))) {
      if (perimeterUm(piece) > this.areas.beads.pitchUm / 2) this.addHidden(piece, hollow);
    }
  }

  private addHidden(piece: Region, hollow: Region): void {
    const { beads } = this.areas;
    const reachUm = 2 * beads.coreInsetUm - HELD_UM;
    const open = intersection(piece, tangledOffset(loopsNear(hollow, boxOf(piece), reachUm), reachUm));
    if (open.length === 0) return void this.patches.push(...this.areas.buried(piece));
    const wide = isStrip(piece, beads) ? [] : piecesOf(open).filter((part) => meanWidthUm(part) > LEAST_COVER_UM);
    const cover = overlap(piece, tangledOffset(wide.flat(), COVER_ANCHOR_UM));
    for (const rest of this.take(piece, cover, 'cover', true)) this.addPatches(rest, 'buried');
  }

  /** Makes patches of `part`, and returns the pieces that are left. */
  private take(piece: Region, part: Region, kind: SolidKind, mayTakeAll: boolean, spanDeg?: number): Region[] {
    const { areas } = this;
    const [partUm2, pieceUm2] = [areaUm2(part), areaUm2(piece)];
    if (partUm2 < Math.min(SPECK_UM2, pieceUm2 / 2)) return [piece];
    const takesAll = pieceUm2 - partUm2 < LITTLE_UM2 || (mayTakeAll && partUm2 > MOSTLY * pieceUm2);
    const taken = takesAll ? piece : part;
    const { rest, lines } = areas.carve(piece, taken, (kind === 'top' ? skinGapRules : gapRules)(areas.beads));
    this.addStrips(piece, lines);
    for (const core of splitOnce(taken)) this.addPatches(core, kind, spanDeg);
    return piecesOf(rest);
  }

  private addPatches(core: Region, kind: SolidKind, spanDeg?: number): void {
    const { areas } = this;
    if (kind === 'span' || kind === 'cover')
      this.patches.push(new SolidPatch(core, kind, areas.beads, undefined, spanDeg));
    else this.patches.push(...areas.solidPatches(core, kind, this.ground));
  }
}
