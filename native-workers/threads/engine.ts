// Runs searches and single variants on the pool.
import { byIdentity, idOf } from '../../core/basics/memo.ts';
import type { ExportFormat } from '../../core/data/export-format.ts';
import type { Job } from '../../core/data/job.ts';
import type { Part } from '../../core/data/part.ts';
import {
  DEFAULT_SEARCH,
  type SearchOptions,
  type SearchProgress,
  type SearchResult,
  type SurfaceMarks,
  type Variant,
  type VariantSpec,
} from '../../core/data/variant.ts';
import { tiltKey, type Tilt } from '../../core/orienting/tilt.ts';
import { search } from '../../core/searching/search.ts';
import type { StepOutput, StepRunner } from '../../core/searching/steps.ts';
import type { Inspection } from '../bridge/bridge.ts';
import type { Export, Subject } from './engine-tasks.ts';
import type { Input, Output, Pool } from './pool.ts';
import { Scheduler } from './scheduler.ts';
import type { Tasks } from './tasks.ts';

export interface Hooks {
  signal?: AbortSignal;
  onProgress?(progress: SearchProgress): void;
}

function sharedBytes(array: Float32Array | Uint32Array): SharedArrayBuffer {
  const bytes = new SharedArrayBuffer(array.byteLength);
  new Uint8Array(bytes).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  return bytes;
}

export const inSharedMemory = byIdentity((part: Part): Part => {
  const { positionsMm, triangles } = part.mesh;
  const mesh = {
    positionsMm: new Float32Array(sharedBytes(positionsMm)),
    triangles: new Uint32Array(sharedBytes(triangles)),
  };
  return { ...part, mesh };
});

export function subjectOf(part: Part, job: Job): Subject {
  return { id: `${idOf(part)} ${JSON.stringify(job)}`, part: inSharedMemory(part), job };
}

export class Engine {
  private readonly scheduler: Scheduler;

  constructor(private readonly pool: Pool) {
    this.scheduler = new Scheduler(pool.threads);
  }

  async search(
    part: Part,
    job: Job,
    options: SearchOptions,
    { signal, onProgress }: Hooks = {},
  ): Promise<SearchResult> {
    // When one step fails, the others are called off.
    const failed = new AbortController();
    const stop = signal ? AbortSignal.any([signal, failed.signal]) : failed.signal;
    const report = (progress: SearchProgress): void => void (stop.aborted || onProgress?.(progress));
    try {
      return await search(part, job, options, this.runner(subjectOf(part, job), options, stop), report);
    } catch (error) {
      failed.abort();
      throw error;
    }
  }

  evaluate(part: Part, job: Job, spec: VariantSpec, { signal }: Hooks = {}): Promise<Variant> {
    return this.schedule('evaluateVariant', { subject: subjectOf(part, job), spec }, spec, signal);
  }

  inspect(part: Part, job: Job, spec: VariantSpec, { signal }: Hooks = {}): Promise<Inspection> {
    return this.schedule('inspectVariant', { subject: subjectOf(part, job), spec }, spec, signal);
  }

  /** Where support touches the part, and where it may sag. */
  marks(part: Part, job: Job, spec: VariantSpec, { signal }: Hooks = {}): Promise<SurfaceMarks> {
    return this.runner(subjectOf(part, job), DEFAULT_SEARCH, signal)('marks', spec, spec);
  }

  /** Writes an unprintable variant too: refusing it is the host's business. */
  export(part: Part, job: Job, spec: VariantSpec, format: ExportFormat, { signal }: Hooks = {}): Promise<Export> {
    return this.schedule('exportVariant', { subject: subjectOf(part, job), spec, format }, spec, signal);
  }

  runner(subject: Subject, options: SearchOptions, signal: AbortSignal | undefined): StepRunner {
    return (name, input, slices) =>
      this.schedule('searchStep', { subject, options, name, input }, slices, signal) as Promise<
        StepOutput<typeof name>
      >;
  }

  /** A task on a subject's pose goes to the thread that has sliced it. */
  schedule<K extends keyof Tasks>(
    task: K,
    input: Input<K>,
    tilt: Tilt | undefined,
    signal: AbortSignal | undefined,
  ): Promise<Output<K>> {
    const { subject, name } = input as { subject?: Subject; name?: unknown };
    const key = tilt && subject && `${tiltKey(tilt)} ${subject.id}`;
    const isBrief = name === 'variants' || name === 'variant';
    return this.scheduler.run(key, (thread) => this.pool.run(thread, task, input, { signal }), isBrief);
  }
}
