export interface Needs {
  /** What it works on. A thread that has worked on the same is the best place for it. */
  key?: string;
  /** Whether it runs the slicer, which each thread must first compile for itself. */
  slices: boolean;
}

interface Waiting extends Needs {
  /** It has waited long enough to be worth a thread that has never sliced. */
  isOverdue: boolean;
  start(thread: number): Promise<void>;
}

/** More than a search has poses; older keys belong to searches that are over. */
const KEYS_REMEMBERED = 256;
/** So many jobs at once are plainly work for every thread. */
const BACKLOG = 8;

/** Hands jobs to idle threads: first to the one that last worked on the same key, but never leaving one idle for that. */
export class Scheduler {
  private readonly queue: Waiting[] = [];
  private readonly isBusy: boolean[];
  private readonly owners = new Map<string | undefined, number>();
  private readonly slicers = new Set<number>();

  /** For `patienceMs`, slicing waits for a thread that has sliced before, if there is one. */
  constructor(
    threads: number,
    private readonly patienceMs = 0,
  ) {
    this.isBusy = Array.from({ length: threads }, () => false);
  }

  run<T>(needs: Needs, job: (thread: number) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const isOverdue = !needs.slices || this.patienceMs === 0;
      const waiting: Waiting = { ...needs, isOverdue, start: (thread) => job(thread).then(resolve, reject) };
      this.queue.push(waiting);
      // After the caller has queued its whole round, so that each job can go to the thread that suits it.
      queueMicrotask(() => this.dispatch());
      if (isOverdue) return;
      setTimeout(() => {
        waiting.isOverdue = true;
        this.dispatch();
      }, this.patienceMs).unref();
    });
  }

  private mayTake(job: Waiting, thread: number): boolean {
    return job.isOverdue || this.slicers.size === 0 || this.slicers.has(thread) || this.queue.length >= BACKLOG;
  }

  private dispatch(): void {
    const isOwn = (job: Waiting, thread: number): boolean => this.owners.get(job.key) === thread;
    const isUnclaimed = (job: Waiting): boolean => !this.owners.has(job.key);
    for (const suits of [isOwn, isUnclaimed, () => true]) {
      for (const [thread, isBusy] of this.isBusy.entries()) {
        const index = isBusy ? -1 : this.queue.findIndex((job) => suits(job, thread) && this.mayTake(job, thread));
        if (index >= 0) void this.start(thread, this.queue.splice(index, 1)[0]);
      }
    }
  }

  private async start(thread: number, job: Waiting): Promise<void> {
    this.isBusy[thread] = true;
    if (job.slices) this.slicers.add(thread);
    if (this.owners.size > KEYS_REMEMBERED) this.owners.clear();
    if (job.key !== undefined) this.owners.set(job.key, thread);
    await job.start(thread);
    this.isBusy[thread] = false;
    this.dispatch();
  }
}
