// The parts that the page has opened and the searches that it has run.
import { randomUUID } from 'node:crypto';
import { InputError } from '../../core/basics/errors.ts';
import type { ExportFormat } from '../../core/data/export-format.ts';
import type { Job } from '../../core/data/job.ts';
import type { LoadedPart, Part } from '../../core/data/part.ts';
import type { SearchProgress, SearchResult, Variant, VariantSpec } from '../../core/data/variant.ts';
import { resolveJob } from '../../core/jobs/resolve-job.ts';
import { variantsCsv } from '../../core/reports/variant-table.ts';
import type { ExportedFile, Inspection, JobRequest, NamedBytes, OpenedPart, SearchRequest } from '../bridge/bridge.ts';
import { findMaterial } from '../storage/filament-store.ts';
import { stemOf } from '../storage/file-names.ts';
import { printerById } from '../storage/printer-store.ts';
import type { Engine } from '../threads/engine.ts';
import { exportVariant } from '../threads/export-variant.ts';
import { Latest } from './latest.ts';

/** A page uses one of each at a time; the rest are for other tabs. */
const KEPT = 4;

/** A mesh gets another name than its source, which the Save dialog would otherwise offer to replace. */
const ENDINGS: Record<ExportFormat, string> = { gcode: '.gcode', stl: '-posed.stl', '3mf': '-posed.3mf' };

interface FinishedSearch {
  part: Part;
  job: Job;
  result: SearchResult;
  inspection?: AbortController;
  evaluation?: AbortController;
}

export class Searches {
  private readonly parts = new Latest<Part>(KEPT);
  private readonly finished = new Latest<FinishedSearch>(KEPT);
  private readonly running = new Map<string, AbortController>();

  constructor(private readonly engine: Engine) {}

  addPart(part: LoadedPart): OpenedPart {
    const id = randomUUID();
    this.parts.set(id, part);
    return { ...part, id };
  }

  async jobFor(request: JobRequest, partId?: string): Promise<{ job: Job; warnings: string[] }> {
    const { printer } = await printerById(request.printerId);
    const part = partId === undefined ? undefined : this.part(partId);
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
    const { searchId, partId, preset, options } = request;
    const cancel = new AbortController();
    const stop = (): void => cancel.abort();
    this.running.set(searchId, cancel);
    gone.addEventListener('abort', stop);
    try {
      const part = this.part(partId);
      const { job, warnings } = await this.jobFor(request, partId);
      const found = await this.engine.search(part, job, { ...options, preset }, { signal: cancel.signal, onProgress });
      const result = { ...found, warnings: [...warnings, ...found.warnings] };
      this.finished.set(searchId, { part, job, result });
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

  async inspect(searchId: string, spec: VariantSpec): Promise<Inspection> {
    const search = this.finishedSearch(searchId);
    search.inspection?.abort();
    const { signal } = (search.inspection = new AbortController());
    return this.engine.inspect(search.part, search.job, spec, { signal });
  }

  async evaluate(searchId: string, specs: VariantSpec[]): Promise<Variant[]> {
    const search = this.finishedSearch(searchId);
    search.evaluation?.abort();
    const { signal } = (search.evaluation = new AbortController());
    return Promise.all(specs.map((spec) => this.engine.evaluate(search.part, search.job, spec, { signal })));
  }

  async exportVariant(searchId: string, spec: VariantSpec, format: ExportFormat): Promise<ExportedFile> {
    const search = this.finishedSearch(searchId);
    const file = await exportVariant(this.engine, search, spec, format);
    return { ...file, name: stemOf(search.part.name) + ENDINGS[format] };
  }

  exportTable(searchId: string): NamedBytes {
    const { part, result } = this.finishedSearch(searchId);
    const bytes = new TextEncoder().encode(variantsCsv(part.name, result.variants, result.asLoaded));
    return { name: `${stemOf(part.name)}-variants.csv`, bytes };
  }

  private part(id: string): Part {
    const part = this.parts.get(id);
    if (!part) throw new InputError('That part is no longer open. Open it again.');
    return part;
  }

  private finishedSearch(id: string): FinishedSearch {
    const search = this.finished.get(id);
    if (!search) throw new InputError('Those results are no longer held. Optimise again.');
    return search;
  }
}
