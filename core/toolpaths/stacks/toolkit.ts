import type { Job } from '../../data/job.ts';
import { FillAreas } from '../areas/fill-areas.ts';
import type { Liner } from '../areas/islands.ts';
import { beadsOf, type Beads } from '../lines/beads.ts';
import { Walls } from '../lines/walls.ts';

/** The caches that all the stacks of a job share. */
export class Toolkit {
  readonly beads: Beads;
  readonly walls: Walls;
  readonly plain: Liner;
  /** With hidden lines as wide as they may be. */
  readonly wide: Liner;
  readonly first: Liner;

  constructor(
    readonly job: Job,
    /** Throws once the work is no longer wanted. */
    readonly checkCancelled: () => void,
  ) {
    const { walls, infillPercent, study } = job.settings;
    const linerOf = (beads: Beads, own: Walls): Liner => ({
      walls: own,
      areas: new FillAreas(beads, infillPercent >= 100, !study),
    });
    const [wide, first] = [beadsOf(job, 'wide'), beadsOf(job, 'first')];
    this.beads = beadsOf(job);
    this.walls = new Walls(this.beads, walls);
    this.plain = linerOf(this.beads, this.walls);
    this.first = linerOf(first, new Walls(first, walls));
    const innerCount = Math.ceil(((walls - 1) * wide.pitchUm) / wide.buriedPitchUm - 1e-9);
    this.wide = linerOf(wide, innerCount < walls - 1 ? new Walls(wide, walls, innerCount) : this.walls);
  }
}
