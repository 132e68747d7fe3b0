import type { Job } from '../../data/job.ts';
import { PlainPatches } from '../areas/fill-areas.ts';
import { beadsOf, type Beads } from '../lines/beads.ts';
import { Walls } from '../lines/walls.ts';

/** The caches that all the stacks of a job share. */
export class Toolkit {
  readonly beads: Beads;
  readonly walls: Walls;
  readonly plain: PlainPatches;

  constructor(
    readonly job: Job,
    /** Throws once the work is no longer wanted. */
    readonly checkCancelled: () => void,
  ) {
    this.beads = beadsOf(job);
    this.walls = new Walls(this.beads, job.settings.walls);
    this.plain = new PlainPatches(this.beads);
  }
}
