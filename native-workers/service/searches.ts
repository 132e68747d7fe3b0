// The searches that pages have run on lone parts.
import { InputError } from '../../core/basics/errors.ts';
import type { FileFormat } from '../../core/data/export-format.ts';
import type { Job } from '../../core/data/job.ts';
import type { Part } from '../../core/data/part.ts';
import {
  specKey,
  type SearchProgress,
  type SearchResult,
  type SurfaceMarks,
  type Variant,
  type VariantSpec,
} from '../../core/data/variant.ts';
import { resolveJob } from '../../core/jobs/resolve-job.ts';
import { variantsCsv } from '../../core/reports/variant-table.ts';
import type {
  ExportedFile,
  Inspection,
  InspectionPurpose,
  JobRequest,
  NamedBytes,
  SearchRequest,
} from '../bridge/bridge.ts';
import { findMaterial } from '../storage/filament-store.ts';
import { printerById } from '../storage/printer-store.ts';
import type { Engine } from '../threads/engine.ts';
import { exportVariant } from '../threads/export-variant.ts';
import { exportStem, timeWord } from './export-names.ts';
import { Latest } from './latest.ts';
import type { HeldParts } from './plate-parts.ts';

/** A page uses one at a time; the rest are for other tabs. */
const KEPT = 4;

interface FinishedSearch {
  part: Part;
  job: Job;
  result: SearchResult;
  /** The latest call of each kind that a later one cancels. */
  calls: Partial<Record<InspectionPurpose | 'evaluation' | 'marks', AbortController>>;
}

function supersede({ calls }: FinishedSearch, kind: keyof FinishedSearch['calls']): AbortSignal {
  calls[kind]?.abort();
  return (calls[kind] = new AbortController()).signal;
}

export class Searches {
  private readonly finished = new Latest<FinishedSearch>(KEPT);
  private readonly running = new Map<string, AbortController>();

  constructor(
    private readonly engine: Engine,
    private readonly parts: HeldParts,
  ) {}

  async jobFor(request: JobRequest, partId?: string): Promise<{ job: Job; warnings: string[] }> {
    const { printer } = await printerById(request.printerId);
    const part = partId === undefined ? undefined : this.parts.shape(partId);
    return resolveJob(request.settings, {
      printer,
      material: await findMaterial(request.materialId),
      preset: request.preset,
      part,
    });
  }

  async search(
    request: SearchRequest,
    gone: AbortSignal,
    onProgress: (progress: SearchProgress) => void,
  ): Promise<SearchResult> {
    const { searchId, partId, preset, options, fineFacesMm } = request;
    const cancel = new AbortController();
    const stop = (): void => cancel.abort();
    this.running.set(searchId, cancel);
    gone.addEventListener('abort', stop);
    try {
      const part = fineFacesMm?.length ? { ...this.parts.shape(partId), fineFacesMm } : this.parts.shape(partId);
      const { job, warnings } = await this.jobFor(request, partId);
      const found = await this.engine.search(part, job, { ...options, preset }, { signal: cancel.signal, onProgress });
      const result = { ...found, warnings: [...warnings, ...found.warnings] };
      this.finished.set(searchId, { part, job, result, calls: {} });
      return result;
    } finally {
      // After a failure, this also frees the other threads.
      stop();
      gone.removeEventListener('abort', stop);
      this.running.delete(searchId);
    }
  }

  cancel(searchId: string): void {
    this.running.get(searchId)?.abort();
  }

  async inspect(searchId: string, spec: VariantSpec, purpose: InspectionPurpose = 'view'): Promise<Inspection> {
    const search = this.finishedSearch(searchId);
    const signal = supersede(search, purpose);
    return this.engine.inspect(search.part, search.job, spec, { signal });
  }

  async surfaceMarks(searchId: string, spec: VariantSpec): Promise<SurfaceMarks> {
    const search = this.finishedSearch(searchId);
    return this.engine.marks(search.part, search.job, spec, { signal: supersede(search, 'marks') });
  }

  async evaluate(searchId: string, specs: VariantSpec[]): Promise<Variant[]> {
    const search = this.finishedSearch(searchId);
    const signal = supersede(search, 'evaluation');
    return Promise.all(specs.map((spec) => this.engine.evaluate(search.part, search.job, spec, { signal })));
  }

  async exportVariant(searchId: string, spec: VariantSpec, format: FileFormat): Promise<ExportedFile> {
    const search = this.finishedSearch(searchId);
    const file = await exportVariant(this.engine, search, spec, format);
    const { part, job, result } = search;
    const row = [result.asLoaded, ...result.variants].find((variant) => specKey(variant) === specKey(spec));
    const { seconds } = row ?? (await this.engine.evaluate(part, job, spec));
    return { ...file, name: `${exportStem(part.name, job, timeWord(seconds))}.${format}` };
  }

  exportTable(searchId: string): NamedBytes {
    const { part, job, result } = this.finishedSearch(searchId);
    const bytes = new TextEncoder().encode(variantsCsv(part.name, result.variants, result.asLoaded));
    return { name: `${exportStem(part.name, job, 'variants')}.csv`, bytes };
  }

  private finishedSearch(id: string): FinishedSearch {
    const search = this.finished.get(id);
    if (!search) throw new InputError('Those results are no longer held. Optimise again.');
    return search;
  }
}
