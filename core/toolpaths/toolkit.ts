import type { Job } from '../profiles/job.ts';
import { beadsOf, type Beads } from './beads.ts';
import { PlainPatches } from './fill-areas.ts';
import { Walls } from './walls.ts';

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
