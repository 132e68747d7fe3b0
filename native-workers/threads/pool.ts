import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import ThreadPool from 'worker-threads-pool';
import { CancelledError } from '../../core/basics/errors.ts';
import { builtPath, unpacked } from '../storage/paths.ts';
import { reviveError, type TaskReply, type TaskRequest, type TaskTable } from './task-protocol.ts';
import type { Tasks } from './tasks.ts';

export type Input<K extends keyof T, T extends TaskTable = Tasks> = Parameters<T[K]>[0];
export type Output<K extends keyof T, T extends TaskTable = Tasks> = Awaited<ReturnType<T[K]>>;

/** A search seldom has work for more, and each thread keeps its own slices. */
const MAX_DEFAULT_THREADS = 16;

/** A worker died under a job, through no fault in the input. */
export class WorkerError extends Error {
  override name = 'WorkerError';

  constructor(cause: string) {
    super(`A worker thread stopped (${cause}), so the job was not finished. Try again, or with fewer threads.`);
  }
}

interface Thread {
  worker: Promise<Worker>;
  /** Unanswered, oldest first. */
  calls: { resolve(output: unknown): void; reject(error: Error): void }[];
}

/** Long-lived workers, addressed by number because each keeps the poses that it has sliced. */
export class Pool<T extends TaskTable = Tasks> {
  readonly threads: number;
  private readonly workerPath: string;
  private readonly slots: ThreadPool;
  private readonly running: (Thread | undefined)[];
  private readonly cancellations = new WeakMap<AbortSignal, Cancellation>();
  private closed = false;

  /** The workers start at once, so that they load while the caller reads its input. */
  constructor(
    threads = Math.min(availableParallelism(), MAX_DEFAULT_THREADS),
    workerPath = unpacked(builtPath('worker.js')),
  ) {
    this.threads = threads;
    this.workerPath = workerPath;
    this.slots = new ThreadPool({ max: threads });
    this.running = Array.from({ length: threads }, (_, index) => this.start(index));
  }

  /** Calls to one thread run in order. An abort rejects at once; the task stops at its next check. */
  async run<K extends keyof T & string>(
    thread: number,
    task: K,
    input: Input<K, T>,
    { signal }: { signal?: AbortSignal } = {},
  ): Promise<Output<K, T>> {
    if (!(thread in this.running)) throw new RangeError(`There is no thread ${thread} in a pool of ${this.threads}.`);
    if (this.closed) throw new CancelledError();
    const target = (this.running[thread] ??= this.start(thread));
    const worker = await target.worker;
    if (this.closed || signal?.aborted) throw new CancelledError();

    const cancellation = signal && this.cancellationOf(signal);
    let abandon = (): void => {};
    try {
      return await new Promise<Output<K, T>>((resolve, reject) => {
        worker.postMessage({ task, input, cancelFlag: cancellation?.flag } satisfies TaskRequest);
        worker.ref();
        target.calls.push({ resolve, reject });
        abandon = () => reject(new CancelledError());
        cancellation?.waiting.add(abandon);
      });
    } finally {
      cancellation?.waiting.delete(abandon);
    }
  }

  /** Stops every worker. Unanswered calls are cancelled. */
  async close(): Promise<void> {
    this.closed = true;
    // The library's own destroy() uses a callback that Node has deprecated.
    await Promise.all(this.running.map(async (thread) => (await thread?.worker)?.terminate()));
  }

  private start(index: number): Thread {
    const worker = new Promise<Worker>((resolve, reject) => {
      this.slots.acquire(this.workerPath, (error, acquired) => {
        if (error) return reject(error);
        this.listen(acquired, thread, index);
        resolve(acquired);
      });
    });
    const thread: Thread = { worker, calls: [] };
    return thread;
  }

  private listen(worker: Worker, thread: Thread, index: number): void {
    worker.on('message', (reply: TaskReply) => {
      const call = thread.calls.shift();
      if (thread.calls.length === 0 && !this.closed) worker.unref();
      if ('error' in reply) call?.reject(reviveError(reply.error));
      else call?.resolve(reply.output);
    });
    // The library frees the slot of a dead worker, but tells nobody.
    let cause: string | undefined;
    worker.on('error', (error: NodeJS.ErrnoException) => {
      cause = error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : error.message;
    });
    worker.on('exit', (code) => {
      this.running[index] = undefined;
      const error = this.closed ? new CancelledError() : new WorkerError(cause ?? `exit code ${code}`);
      for (const call of thread.calls.splice(0)) call.reject(error);
    });
    // An idle worker does not keep the process alive.
    worker.unref();
  }

  private cancellationOf(signal: AbortSignal): Cancellation {
    const cancellation = this.cancellations.get(signal) ?? new Cancellation(signal);
    this.cancellations.set(signal, cancellation);
    return cancellation;
  }
}

/** One flag and one listener for all the calls that share a signal. */
class Cancellation {
  readonly flag = new Int32Array(new SharedArrayBuffer(4));
  readonly waiting = new Set<() => void>();

  constructor(signal: AbortSignal) {
    signal.addEventListener('abort', () => {
      Atomics.store(this.flag, 0, 1);
      for (const abandon of this.waiting) abandon();
    });
  }
}
