import type { TimeBreakdown, ToolpathPreview } from './breakdown.ts';
import { MODELS, type Model } from './job.ts';

/** The empirical model needs the part. */
export const FILE_MODELS = MODELS.filter((model) => model !== 'empirical');

export interface ModelTime {
  model: Model;
  /** Motion and dwells. */
  seconds: number;
  /** From 0 to 1. Only the trapezoid model reports it. */
  accelerationShare?: number;
}

/** The program that wrote a file, and the time that it claims. */
export interface SlicerClaim {
  name?: string;
  seconds?: number;
  /** Where the start code's time is stated apart, as for Bambu printers. `seconds` then leaves it out. */
  preparationSeconds?: number;
  /** Our time for just what `seconds` covers, tool changes included. */
  comparableSeconds?: number;
}

/** What a G-code file will take. The time and its breakdown are by the first of `models`. */
export interface GcodeEstimate extends ModelTime {
  filamentMm: number;
  grams: number;
  cost: number;
  layers: number;
  slicer: SlicerClaim;
  /** Not in `seconds`. The printer's `preparationSeconds` stands for them. */
  untimed: Untimed[];
  preparationSeconds: number;
  /** What the file's own settings allow for loading and unloading filament. Not in `seconds`. */
  toolChangeSeconds: number;
  postProcessingSeconds: number;
  models: ModelTime[];
  breakdown: TimeBreakdown;
  warnings: string[];
  preview?: ToolpathPreview;
}

/** A command that takes time on a machine, but not a time that the file tells. */
export interface Untimed {
  kind: 'heating' | 'homing' | 'pause' | 'tool change' | 'macro';
  command: string;
  count: number;
}
