// The engine's side of a worker.
import type { ExportFormat } from '../../core/data/export-format.ts';
import type { Job } from '../../core/data/job.ts';
import type { Build, Footprint } from '../../core/data/moves.ts';
import type { Part } from '../../core/data/part.ts';
import type { SearchOptions, Variant, VariantSpec } from '../../core/data/variant.ts';
import { createDisplayTimer } from '../../core/estimating/build-timer.ts';
import { endCode, startCode } from '../../core/gcode-writing/sequences.ts';
import { moveTimedJob } from '../../core/searching/evaluate.ts';
import { runStep, type StepInput, type StepName } from '../../core/searching/steps.ts';
import { Workbench } from '../../core/searching/workbench.ts';
import type { Inspection } from '../bridge/bridge.ts';
import type { TaskContext } from './task-protocol.ts';
import { tuneV8 } from './tune-v8.ts';

/** Sent with every task, since a worker may be new. The mesh is in shared memory, so that costs little. */
export interface Subject {
  /** The same for as long as the part and the job are. */
  id: string;
  part: Part;
  job: Job;
}

export interface Export {
  variant: Variant;
  /** Where it lies on the bed. */
  footprint: Footprint;
  bytes: Uint8Array;
  /** What the format cannot carry. */
  notes: string[];
}

export interface VariantInput {
  subject: Subject;
  spec: VariantSpec;
}

/** Only the latest is kept, so that memory stays level from one search to the next. */
let current: { id: string; bench: Workbench } | undefined;

export function benchFor({ id, part, job }: Subject, context: TaskContext): Workbench {
  context.checkCancelled();
  if (current?.id !== id) {
    if (!current) tuneV8();
    current = undefined;
    current = { id, bench: new Workbench(part, job) };
  }
  current.bench.checkCancelled = () => context.checkCancelled();
  return current.bench;
}

function searchStep(
  {
    subject,
    options,
    name,
    input,
  }: { subject: Subject; options: SearchOptions; name: StepName; input: StepInput<StepName> },
  context: TaskContext,
): unknown {
  return runStep(benchFor(subject, context), options, name, input);
}

function evaluateVariant({ subject, spec }: VariantInput, context: TaskContext): Variant {
  return benchFor(subject, context).evaluation(spec).variant;
}

export async function inspectBuild(build: Build, job: Job): Promise<Inspection> {
  const { traceBuild } = await import('../../core/estimating/trace-build.ts');
  const trace = traceBuild(moveTimedJob(job), startCode(job, build), build.layers(), endCode(job, build), {
    preview: true,
  });
  return { breakdown: trace.breakdown, preview: trace.preview! };
}

function inspectVariant({ subject, spec }: VariantInput, context: TaskContext): Promise<Inspection> {
  const bench = benchFor(subject, context);
  return inspectBuild(bench.evaluation(spec).build, bench.job);
}

/** Another slicer cannot merge by region, so it gets every whole layer that can be merged. */
function handoffLayers({ subject, spec }: VariantInput, context: TaskContext): number[] {
  const posed = benchFor(subject, context).posed(spec);
  return posed.stack(spec.layering === 'local' ? 'merged' : spec.layering).layers.map(({ topMm }) => topMm);
}

async function exportVariant(
  { subject, spec, format }: VariantInput & { format: ExportFormat },
  context: TaskContext,
): Promise<Export> {
  const bench = benchFor(subject, context);
  const { part, job } = bench;
  const { variant, build } = bench.evaluation(spec);
  const { footprint } = build;
  if (format === 'gcode') {
    const { writeGcode } = await import('../../core/gcode-writing/write-gcode.ts');
    const timed = moveTimedJob(job);
    return { variant, footprint, bytes: writeGcode(part, timed, variant, build, createDisplayTimer(timed)), notes: [] };
  }
  if (format === 'stl') {
    const { posedStl } = await import('../../core/handoff/posed-stl.ts');
    return {
      variant,
      footprint,
      bytes: posedStl(part, spec),
      notes: ['An STL carries the pose alone, not the fill or the layers.'],
    };
  }
  const { handoff3mf } = await import('../../core/handoff/handoff-3mf.ts');
  return { variant, footprint, ...handoff3mf(part, job, spec, handoffLayers({ subject, spec }, context)) };
}

export const engineTasks = { searchStep, evaluateVariant, inspectVariant, handoffLayers, exportVariant };
