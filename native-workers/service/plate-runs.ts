// The layouts that pages have optimised or sliced.
import { InputError } from '../../core/basics/errors.ts';
import type { FileFormat } from '../../core/data/export-format.ts';
import type { Job } from '../../core/data/job.ts';
import { settled, type PlateProgress, type PlateResult, type Seating } from '../../core/data/plate-result.ts';
import type { PlateObject } from '../../core/data/plate.ts';
import { platesCsv } from '../../core/reports/format-plate.ts';
import type { ExportedFile, Inspection, JobRequest, NamedBytes } from '../bridge/bridge.ts';
import { shapeId } from '../bridge/held-shapes.ts';
import type { HeldLayout, PlateRequest } from '../bridge/plate-bridge.ts';
import type { PlateEngine } from '../threads/plate-engine.ts';
import { exportStem, timeWord } from './export-names.ts';
import { Latest } from './latest.ts';
import type { Searches } from './searches.ts';

/** A page uses one at a time; the rest are for other tabs. */
const KEPT = 4;

interface FinishedRun {
  /** As the result has it. */
  layout: HeldLayout;
  job: Job;
  result: PlateResult;
  inspection?: AbortController;
}

/** An object keeps the build that a search gave it, as far as the settings still allow. */
function builtFor(object: PlateObject, { settings }: Job): PlateObject {
  const isRuledOut = object.build?.layering === 'cusp' && settings.maxCuspMm === undefined;
  return isRuledOut ? { ...object, build: { ...object.build!, layering: 'uniform' } } : object;
}

export class PlateRuns {
  private readonly finished = new Latest<FinishedRun>(KEPT);
  private readonly running = new Map<string, AbortController>();

  constructor(
    private readonly engine: PlateEngine,
    private readonly searches: Pick<Searches, 'jobFor'>,
  ) {}

  async seat(layout: HeldLayout, request: JobRequest, which: 'all' | 'new', signal: AbortSignal): Promise<Seating> {
    return this.engine.arrange(layout, (await this.jobFor(layout, request)).job, which, { signal });
  }

  async run(
    given: HeldLayout,
    request: PlateRequest,
    gone: AbortSignal,
    onProgress: (progress: PlateProgress) => void,
  ): Promise<PlateResult> {
    const { runId, preset, options } = request;
    const cancel = new AbortController();
    const hooks = { signal: AbortSignal.any([gone, cancel.signal]), onProgress };
    this.running.set(runId, cancel);
    try {
      const { job, warnings } = await this.jobFor(given, request);
      const layout = { ...given, objects: given.objects.map((object) => builtFor(object, job)) };
      const found = await (options
        ? this.engine.optimise(layout, job, { ...options, preset }, hooks)
        : this.engine.slice(layout, job, hooks));
      const result = { ...found, warnings: [...warnings, ...found.warnings] };
      this.finished.set(runId, { layout: settled(layout, result), job, result });
      return result;
    } finally {
      // After a failure, this also frees the other threads.
      cancel.abort();
      this.running.delete(runId);
    }
  }

  cancel(runId: string): void {
    this.running.get(runId)?.abort();
  }

  async inspect(runId: string, plate: number): Promise<Inspection> {
    const run = this.finishedRun(runId);
    run.inspection?.abort();
    const { signal } = (run.inspection = new AbortController());
    return this.engine.inspect(run.layout, run.job, plate, { signal });
  }

  async export(runId: string, plate: number, format: FileFormat): Promise<ExportedFile> {
    const { layout, job, result } = this.finishedRun(runId);
    const figures = result.plates.find((own) => own.plate === plate);
    if (!figures) throw new InputError(`Plate ${plate} holds nothing to print.`);
    const words = [
      result.plates.length > 1 && `plate-${plate}`,
      figures.objects.length > 1 && `${figures.objects.length}-objects`,
      timeWord(figures.seconds),
    ];
    const stem = exportStem(layout.name, job, words.filter(Boolean).join('_'));
    return { ...(await this.engine.export(layout, job, plate, format)), name: `${stem}.${format}` };
  }

  exportTable(runId: string): NamedBytes {
    const { layout, job, result } = this.finishedRun(runId);
    const bytes = new TextEncoder().encode(platesCsv(result));
    return { name: `${exportStem(layout.name, job, 'objects')}.csv`, bytes };
  }

  /** A contour file has its own layer height, which only a plate of that one part can follow. */
  private jobFor({ parts, objects }: HeldLayout, request: JobRequest): ReturnType<Searches['jobFor']> {
    return this.searches.jobFor(request, parts.length === 1 ? shapeId(parts[0].id, objects[0]) : undefined);
  }

  private finishedRun(id: string): FinishedRun {
    const run = this.finished.get(id);
    if (!run) throw new InputError('Those results are no longer held. Slice again.');
    return run;
  }
}
