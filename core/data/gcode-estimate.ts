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

/** What a G-code file will take. The time and its breakdown are by the first of `models`. */
export interface GcodeEstimate extends ModelTime {
  filamentMm: number;
  grams: number;
  cost: number;
  layers: number;
  /** The program that wrote the file, and the time that it claims. */
  slicer: { name?: string; seconds?: number };
  /** Not in `seconds`. The printer's `preparationSeconds` stands for them. */
  untimed: Untimed[];
  preparationSeconds: number;
  postProcessingSeconds: number;
  models: ModelTime[];
  breakdown: TimeBreakdown;
  warnings: string[];
  preview?: ToolpathPreview;
}

/** A command that takes time on a machine, but not a time that the file tells. */
export interface Untimed {
  kind: 'heating' | 'homing' | 'pause' | 'macro';
  command: string;
  count: number;
}
