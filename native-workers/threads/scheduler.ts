interface Waiting {
  key: string | undefined;
  isBrief: boolean;
  start(thread: number): Promise<void>;
}

/** More than a search has poses; older keys belong to searches that are over. */
const KEYS_REMEMBERED = 256;

/** Preparing a key takes about as long as this many brief jobs on it. */
const PREPARATION_JOBS = 4;

/** Hands jobs to idle threads: first to the one that last worked on the same key, and to another if that would be sooner. */
export class Scheduler {
  private readonly queue: Waiting[] = [];
  private readonly isBusy: boolean[];
  private readonly lastKeys: (string | undefined)[] = [];
  private readonly owners = new Map<string | undefined, number>();

  constructor(threads: number) {
    this.isBusy = Array.from({ length: threads }, () => false);
  }

  /** `key` names what the job works on. */
  run<T>(key: string | undefined, job: (thread: number) => Promise<T>, isBrief = false): Promise<T> {
    return new Promise((resolve, reject) => {
      this.queue.push({ key, isBrief, start: (thread) => job(thread).then(resolve, reject) });
      // After the caller has queued its whole round, so that each job can go to the thread that suits it.
      queueMicrotask(() => this.dispatch());
    });
  }

  private dispatch(): void {
    const { queue, owners } = this;
    const own = (thread: number): number => queue.findIndex(({ key }) => owners.get(key) === thread);
    const unclaimed = (): number => queue.findIndex(({ key }) => !owners.has(key));
    // From the far end, so that the two threads prepare different things.
    const another = (thread: number): number => queue.findLastIndex((job) => this.isWorthHelping(job, thread));
    for (const choose of [own, unclaimed, another]) {
      for (const [thread, isBusy] of this.isBusy.entries()) {
        const index = isBusy ? -1 : choose(thread);
        if (index >= 0) void this.start(thread, queue.splice(index, 1)[0]);
      }
    }
  }

  private isWorthHelping({ key, isBrief }: Waiting, thread: number): boolean {
    const isInHand = this.lastKeys[this.owners.get(key)!] === key;
    return !isBrief || !isInHand || this.lastKeys[thread] === key || this.queue.length >= PREPARATION_JOBS;
  }

  private async start(thread: number, job: Waiting): Promise<void> {
    this.isBusy[thread] = true;
    this.lastKeys[thread] = job.key;
    if (this.owners.size > KEYS_REMEMBERED) this.owners.clear();
    const isHelping = this.owners.has(job.key) && (job.isBrief || this.queue.some(({ key }) => key === job.key));
    if (job.key !== undefined && !isHelping) this.owners.set(job.key, thread);
    await job.start(thread);
    this.isBusy[thread] = false;
    this.dispatch();
  }
}
