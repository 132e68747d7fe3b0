// All that holds a pose up, and down: its overhangs, their support, and its footing.
import type { Job } from '../../data/job.ts';
import { tangledOffset } from '../../geometry/offset.ts';
import { areaUm2, piecesOf, UM2_PER_MM2, type Region } from '../../geometry/region.ts';
import { thicknessOf, type Layer } from '../../layering/layers.ts';
import type { SurfaceProfile } from '../../slicing/surface-profile.ts';
import type { Beads, Line } from '../lines/beads.ts';
import { airLimitsOf, PLAIN_LEAN_DEG } from './air-limits.ts';
import { contactsOf, matters, type Contacts } from './contacts.ts';
import { barelyTouches, brimOf, drawnIn, footingOf, padOf, type Footing } from './footing.ts';
import { overhangsOf, type Overhang } from './overhangs.ts';
import { SupportVisits } from './support-visits.ts';
import { feetOf, loopsOf, NO_SUPPORT, supportDirectionDeg, supportLayers, type SupportLayer } from './supports.ts';
import { Voids } from './voids.ts';

export class SupportPlan {
  readonly overhangs: Overhang[][];
  readonly footing: Footing;
  readonly layers: SupportLayer[];
  readonly brim: Line[] = [];
  /** Of the body's lines. A bridge on support runs this way too, across the lines of the top. */
  readonly directionDeg: number;
  readonly visits: SupportVisits;
  readonly contacts: Contacts;
  /** The space that the overhangs call for. Outside a study it is not worked out when support is off. */
  readonly neededMm3: number;

  constructor(part: Layer[], profile: SurfaceProfile, job: Job, beads: Beads, checkCancelled: () => void) {
    const { settings } = job;
    const isOn = settings.support !== 'none';
    // A part on its point needs a cradle to stand at all, so support reaches further up its sides.
    const cradleDeg = isOn && barelyTouches(part, beads) ? PLAIN_LEAN_DEG : undefined;
    const limits = airLimitsOf(job, settings.overhangDeg ?? cradleDeg);
    this.overhangs = overhangsOf(part, limits, checkCancelled);
    const needed = isOn || settings.study ? this.propped(part, beads, settings.support === 'bed') : [];
    this.neededMm3 = needed.reduce(
      (sum, layer, i) => sum + (areaUm2(loopsOf(layer)) / UM2_PER_MM2) * thicknessOf(part[i]),
      0,
    );
    const bare = part.map(() => NO_SUPPORT);
    const contacts = contactsOf(part, this.overhangs, isOn ? needed : bare, settings.support === 'auto');
    // Support that holds next to nothing would leave a worse mark than it prevents.
    const isBuilt = isOn && (limits.lipUm === 0 || matters(contacts.held));
    this.layers = isBuilt ? needed : bare;
    this.contacts = isBuilt ? contacts : { held: [], trodden: [], sagging: contacts.sagging };
    this.settleBridges();

    const onBed = loopsOf(this.layers[0]);
    this.footing = footingOf(part, onBed, profile, beads);
    const first = (): Region => drawnIn(part[0].slice, settings.elephantFootMm);
    if (this.footing.cradled) {
      this.layers[0] = { body: piecesOf(padOf(first(), onBed, beads)), top: [] };
    } else {
      const wantsBrim = settings.brim === 'always' || (settings.brim === 'auto' && this.footing.isSmall);
      const { loops, covered } = wantsBrim ? brimOf(first(), beads) : { loops: [], covered: [] };
      this.brim.push(...loops);
      // Support that meets the brim stands on it.
      if (onBed.length > 0) this.layers[0] = feetOf(this.layers[0], part, tangledOffset(covered, beads.pitchUm), beads);
    }
    this.directionDeg = supportDirectionDeg(this.layers);
    this.visits = new SupportVisits(beads, this.directionDeg, this.footing.cradled);
  }

  /** Support under all that would fail, wherever it could be taken out again. */
  private propped(part: Layer[], beads: Beads, isFromBed: boolean): SupportLayer[] {
    const voids = new Voids(part);
    for (const [index, own] of this.overhangs.entries()) {
      for (const overhang of own) overhang.needsSupport = overhang.fails && !voids.shutsIn(overhang, index);
    }
    return supportLayers(part, this.overhangs, beads, isFromBed);
  }

  /** Lines that lie on support run across its top. Those that it mostly misses keep their own best direction. */
  private settleBridges(): void {
    const heldUm2 = new Map<Overhang, number>();
    for (const { overhang, region } of this.contacts.held) heldUm2.set(overhang!, areaUm2(region));
    for (const overhang of this.overhangs.flat()) {
      overhang.needsSupport = (heldUm2.get(overhang) ?? 0) > overhang.areaUm2 / 2;
      if (overhang.needsSupport) overhang.spanDeg = undefined;
    }
  }
}
