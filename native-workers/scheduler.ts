interface Waiting {
  key: string | undefined;
  start(thread: number): Promise<void>;
}

/** As many as a worker keeps sliced. */
const KEYS_REMEMBERED = 4;

/** Hands jobs to idle threads: first to one that has worked on the same key, but never leaving a thread idle for that. */
export class Scheduler {
  private readonly queue: Waiting[] = [];
  private readonly threads: { isBusy: boolean; keys: string[] }[];

  constructor(count: number) {
    this.threads = Array.from({ length: count }, () => ({ isBusy: false, keys: [] }));
  }

  run<T>(key: string | undefined, job: (thread: number) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.queue.push({ key, start: (thread) => job(thread).then(resolve, reject) });
      // After the caller has queued its whole round, so that each job can go to the thread that suits it.
      queueMicrotask(() => this.dispatch());
    });
  }

  private dispatch(): void {
    const holds = (thread: number, { key }: Waiting): boolean =>
      key !== undefined && this.threads[thread].keys.includes(key);
    const isUnclaimed = (_: number, job: Waiting): boolean => this.threads.every((_, thread) => !holds(thread, job));
    for (const suits of [holds, isUnclaimed, () => true]) {
      for (const [thread, { isBusy }] of this.threads.entries()) {
        const index = isBusy ? -1 : this.queue.findIndex((job) => suits(thread, job));
        if (index >= 0) void this.start(thread, this.queue.splice(index, 1)[0]);
      }
    }
  }

  private async start(index: number, { key, start }: Waiting): Promise<void> {
    const thread = this.threads[index];
    thread.isBusy = true;
    if (key !== undefined) thread.keys = [...thread.keys.filter((other) => other !== key), key].slice(-KEYS_REMEMBERED);
    await start(index);
    thread.isBusy = false;
    this.dispatch();
  }
}
