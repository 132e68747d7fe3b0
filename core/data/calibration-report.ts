import type { Calibration, SpeedSample } from './calibration.ts';
import type { SurfaceModel } from './job.ts';

/** `test` measures the printer; `validation` checks a saved calibration on random paths. */
export type Routine = 'test' | 'validation';

/** What to expect from a routine's G-code before running it. */
export interface RoutineSummary {
  paths: number;
  beeps: number;
  /** By the profile's motion limits, which may be far off. */
  roughSeconds: number;
  /** The head stays within this circle, at this height. */
  diameterMm: number;
  heightMm: number;
  feedMmS: number;
  warnings: string[];
}

export interface SurfaceReport {
  model: SurfaceModel;
  maeMmS: number;
  r2: number;
  /** The surface at each measured turn, for plotting. */
  curves: { turnDeg: number; points: Omit<SpeedSample, 'turnDeg'>[] }[];
}

export interface CalibrationReport {
  calibration: Calibration;
  /** Empty when only the two lines were timed. */
  surfaces: SurfaceReport[];
  warnings: string[];
}

export interface ValidationReport {
  paths: { name: string; measuredSeconds: number; predictedSeconds: Record<SurfaceModel, number> }[];
  meanErrorPercent: Record<SurfaceModel, number>;
  warnings: string[];
}
