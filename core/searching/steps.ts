// The units of work that a search hands to its threads. Each gives the same answer on any of them.
import type { Layering, SearchOptions, SurfaceMarks, Variant, VariantSpec } from '../data/variant.ts';
import { restingTilts } from '../orienting/resting-faces.ts';
import type { Tilt } from '../orienting/tilt.ts';
import type { FillChoice } from './space.ts';
import type { Guess, Screening, Workbench } from './workbench.ts';

export const STEPS = {
  restingTilts: (bench: Workbench): Tilt[] => restingTilts(bench.part.mesh),
  screen: (bench: Workbench, options: SearchOptions, tilts: Tilt[]): Screening[] =>
    tilts.map((tilt) => bench.screen(tilt, options)),
  sample: (bench: Workbench, options: SearchOptions, tilt: Tilt): Guess => bench.sample(tilt, options),
  refine: (bench: Workbench, options: SearchOptions, tilt: Tilt): Variant[] => bench.refine(tilt, options),
  show: (bench: Workbench, options: SearchOptions, tilt: Tilt): Variant[] => bench.show(tilt, options),
  variants: (bench: Workbench, options: SearchOptions, { tilt, layering, fills }: Batch): Variant[] =>
    bench.variants(tilt, layering, fills, options),
  variant: (bench: Workbench, options: SearchOptions, spec: VariantSpec): Variant => bench.variant(spec, options),
  marks: (bench: Workbench, _: SearchOptions, spec: VariantSpec): SurfaceMarks => bench.marks(spec),
};

interface Batch {
  tilt: Tilt;
  layering: Layering;
  fills: FillChoice[];
}

export type StepName = keyof typeof STEPS;
export type StepInput<K extends StepName> = Parameters<(typeof STEPS)[K]>[2];
export type StepOutput<K extends StepName> = ReturnType<(typeof STEPS)[K]>;

/** Runs a step somewhere. `slices` names the pose that it works on: a thread that has sliced it is the best place. */
export type StepRunner = <K extends StepName>(name: K, input: StepInput<K>, slices?: Tilt) => Promise<StepOutput<K>>;

export function runStep<K extends StepName>(
  bench: Workbench,
  options: SearchOptions,
  name: K,
  input: StepInput<K>,
): StepOutput<K> {
  const step = STEPS[name] as (bench: Workbench, options: SearchOptions, input: StepInput<K>) => StepOutput<K>;
  return step(bench, options, input);
}
