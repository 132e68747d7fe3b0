import { byIdentity } from '../../basics/memo.ts';
import { Feature } from '../../data/moves.ts';
import { difference } from '../../geometry/clipper.ts';
import { offset, tangledOffset } from '../../geometry/offset.ts';
import { areaUm2, meanWidthUm, type Region } from '../../geometry/region.ts';
import type { Beads } from '../lines/beads.ts';
import type { Patch } from '../lines/patches.ts';
import { common, isSliverBeside } from '../lines/thick-regions.ts';
import { contentsOf, visitOf, workOf, type Visit } from '../lines/work.ts';
import { leastWidthUm } from './outlines.ts';
import { RimPatch, SupportPatch } from './support-patch.ts';
import { sturdyPieces, SUPPORT_GAP_UM, SUPPORT_TOP_GAP_UM, type SupportLayer } from './supports.ts';

/** Thin support beside thick is left out when narrower than this: the thick lines hold that edge well enough. */
const LEAST_THIN_WIDTH_UM = 700;
/** On the bed a foot is solid up to this size. A larger one has grip to spare, and its lines lie this far apart. */
const SOLID_FOOT_UM2 = 400_000_000;
const BED_GAP_UM = 1050;
/** A piece up to this wide is hollow: whatever lies on it spans it. */
const HOLLOW_UM = 7000;

const wholeBody = byIdentity(({ body }: SupportLayer): Region => body.flat());

/** Turns pieces of support into visits. */
export class SupportVisits {
  private readonly boundary = byIdentity((piece: Region) => tangledOffset(piece, this.beads.pitchUm));
  private readonly body = byIdentity((piece: Region): Patch =>
    meanWidthUm(piece) < HOLLOW_UM / 2 || leastWidthUm(piece) < HOLLOW_UM
      ? new RimPatch(piece, Feature.support, this.beads.pitchUm)
      : this.patch(piece, Feature.support, SUPPORT_GAP_UM, 0),
  );

  constructor(
    private readonly beads: Beads,
    private readonly directionDeg: number,
    private readonly isSolidOnBed: boolean,
  ) {}

  of({ body, top }: SupportLayer, thicknessMm: number, onBed = false): Visit[] {
    const visit = (piece: Region, patches: Patch[]): Visit =>
      visitOf(
        this.boundary(piece),
        patches.map((patch) => workOf(contentsOf({ patches: [patch] }), thicknessMm, 0)),
      );
    return [
      ...body.map((piece) => visit(piece, [onBed ? this.foot(piece) : this.body(piece)])),
      ...top.map((piece) => visit(piece, this.top(piece))),
    ];
  }

  /** The body that all the layers of a course share, and what each has besides. */
  merged(layers: SupportLayer[]): { thick: SupportLayer; thin: SupportLayer[] } {
    const shared = common(layers.map(wholeBody));
    const body = layers.find((layer) => wholeBody(layer) === shared)?.body ?? sturdyPieces(shared);
    const taken = tangledOffset(body.flat(), this.beads.pitchUm);
    const thin = layers.map((layer) => {
      if (body.length === 0) return layer;
      const isAllTaken = areaUm2(wholeBody(layer)) - areaUm2(shared) < LEAST_THIN_WIDTH_UM ** 2;
      return {
        top: layer.top,
        body: isAllTaken
          ? []
          : sturdyPieces(difference(wholeBody(layer), taken)).filter(
              (piece) => !isSliverBeside(piece, body.flat(), LEAST_THIN_WIDTH_UM, 2 * LEAST_THIN_WIDTH_UM),
            ),
      };
    });
    return { thick: { body, top: [] }, thin };
  }

  /** Its lines cross those of the body, so that each of those is held all along. */
  private foot(piece: Region): SupportPatch {
    const gapUm = Math.min(BED_GAP_UM, this.beads.pitchUm * Math.max(0, areaUm2(piece) / SOLID_FOOT_UM2 - 1));
    return this.patch(piece, Feature.support, this.isSolidOnBed ? 0 : gapUm, 90);
  }

  /** The rim comes first. It joins the ends of the body's lines, so that no line of the top turns in the air. */
  private top(piece: Region): Patch[] {
    const { pitchUm } = this.beads;
    const inside = this.patch(offset(piece, -0.8 * pitchUm), Feature.supportTop, SUPPORT_TOP_GAP_UM, 90);
    return [new RimPatch(piece, Feature.supportTop, pitchUm), ...(inside.core.length > 0 ? [inside] : [])];
  }

  private patch(piece: Region, feature: Feature, gapUm: number, turnDeg: number): SupportPatch {
    return new SupportPatch(piece, feature, this.beads.pitchUm, gapUm, this.directionDeg + turnDeg);
  }
}
