import { byIdentity } from '../../basics/memo.ts';
import { Feature } from '../../data/moves.ts';
import { difference } from '../../geometry/clipper.ts';
import { tangledOffset } from '../../geometry/offset.ts';
import { areaUm2, boxOf, type Region } from '../../geometry/region.ts';
import type { Beads } from '../lines/beads.ts';
import { SupportPatch, type Patch } from '../lines/patches.ts';
import { common, isSliverBeside } from '../lines/thick-regions.ts';
import { contentsOf, workOf, type Visit } from '../lines/work.ts';
import { sturdyPieces, SUPPORT_GAP_UM, SUPPORT_TOP_GAP_UM, type SupportLayer } from './supports.ts';

/** Thin support beside thick is left out when narrower than this: the thick lines hold that edge well enough. */
const LEAST_THIN_WIDTH_UM = 700;
/** On the bed the lines are closer, to hold on. */
const BED_GAP_UM = 1050;

const wholeBody = byIdentity(({ body }: SupportLayer): Region => body.flat());

/** Turns pieces of support into visits. */
export class SupportVisits {
  private readonly boundary = byIdentity((piece: Region) => tangledOffset(piece, this.beads.pitchUm));
  private readonly body = byIdentity((piece: Region) => this.patch(piece, Feature.support, SUPPORT_GAP_UM, 0));

  constructor(
    private readonly beads: Beads,
    private readonly directionDeg: number,
    private readonly isSolidOnBed: boolean,
  ) {}

  of({ body, top }: SupportLayer, thicknessMm: number, onBed = false): Visit[] {
    const patches = [
      ...body.map(
        onBed ? (piece) => this.patch(piece, Feature.support, this.isSolidOnBed ? 0 : BED_GAP_UM, 0) : this.body,
      ),
      ...top.map((piece) => this.patch(piece, Feature.supportTop, SUPPORT_TOP_GAP_UM, 90)),
    ];
    return patches.map((patch) => ({
      boundary: this.boundary(patch.core),
      box: boxOf(patch.core),
      works: [workOf(contentsOf({ patches: [patch] }), thicknessMm, 0)],
    }));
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

  private patch(piece: Region, feature: Feature, gapUm: number, turnDeg: number): Patch {
    return new SupportPatch(piece, feature, this.beads.pitchUm, gapUm, this.directionDeg + turnDeg);
  }
}
