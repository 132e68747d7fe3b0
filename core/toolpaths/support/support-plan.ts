// All that holds a pose up, and down: its overhangs, their support, and its footing.
import type { Job } from '../../data/job.ts';
import { difference } from '../../geometry/clipper.ts';
import { tangledOffset } from '../../geometry/offset.ts';
import { areaUm2, piecesOf, UM2_PER_MM2, type Region } from '../../geometry/region.ts';
import { thicknessOf, type Layer } from '../../layering/layers.ts';
import type { SurfaceProfile } from '../../slicing/surface-profile.ts';
import type { Beads, Line } from '../lines/beads.ts';
import { brimOf, footingOf, padOf, type Footing } from './footing.ts';
import { overhangsOf, type Overhang } from './overhangs.ts';
import { SupportVisits } from './support-visits.ts';
import { NO_SUPPORT, sturdyPieces, supportDirectionDeg, supportLayers, type SupportLayer } from './supports.ts';

export class SupportPlan {
  readonly overhangs: Overhang[][];
  readonly footing: Footing;
  readonly layers: SupportLayer[];
  readonly brim: Line[] = [];
  /** Of the body's lines. A bridge on support runs this way too, across the lines of the top. */
  readonly directionDeg: number;
  readonly visits: SupportVisits;
  /** Plan area of what the overhangs call for, summed over its height, whether or not support is switched on. */
  readonly neededMm3: number;

  constructor(part: Layer[], profile: SurfaceProfile, { settings }: Job, beads: Beads, checkCancelled: () => void) {
    this.overhangs = part.map((_, index) => {
      checkCancelled();
      return overhangsOf(part, index, settings);
    });
    const needed = supportLayers(part, this.overhangs, beads);
    this.neededMm3 = needed.reduce(
      (sum, { body, top }, i) => sum + (areaUm2([...body, ...top].flat()) / UM2_PER_MM2) * thicknessOf(part[i]),
      0,
    );
    this.layers = needed.map((layer) => (settings.support === 'none' ? NO_SUPPORT : layer));
    const onBed = [...this.layers[0].body, ...this.layers[0].top].flat();
    this.footing = footingOf(part, onBed, profile, beads);
    const wantsBrim = settings.brim === 'always' || (settings.brim === 'auto' && this.footing.isSmall);
    if (this.footing.cradled) this.layers[0] = { body: piecesOf(padOf(part[0].slice, onBed, beads)), top: [] };
    else if (wantsBrim) this.addBrim(part[0], beads);
    this.directionDeg = supportDirectionDeg(this.layers);
    this.visits = new SupportVisits(beads, this.directionDeg, this.footing.cradled);
  }

  /** Support that meets the brim stands on it. */
  private addBrim(first: Layer, beads: Beads): void {
    const { loops, covered } = brimOf(first.slice, beads);
    const taken = tangledOffset(covered, beads.pitchUm);
    const beside = (pieces: Region[]): Region[] => sturdyPieces(difference(pieces.flat(), taken));
    this.brim.push(...loops);
    this.layers[0] = { body: beside(this.layers[0].body), top: beside(this.layers[0].top) };
  }
}
