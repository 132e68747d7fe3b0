import type { Calibration } from './calibration.ts';
import type { Material } from './material.ts';
import type { Motion } from './motion.ts';

/** The build volume in mm. A round bed has its diameter in `x` and `y`. */
export interface Bed {
  x: number;
  y: number;
  z: number;
  shape: 'rectangle' | 'round';
  /** Where the machine's X0 Y0 lies. */
  origin: 'corner' | 'centre';
}

export interface Speeds {
  outerWall: number;
  innerWall: number;
  infill: number;
  solid: number;
  top: number;
  bridge: number;
  gap: number;
  support: number;
  firstLayer: number;
  travel: number;
}

export interface Retraction {
  lengthMm: number;
  speedMmS: number;
  /** Z hop during a retracted travel. */
  liftMm: number;
  /** Shorter travels are never retracted. */
  minTravelMm: number;
}

export interface Thumbnail {
  format: 'png' | 'qoi';
  widthPx: number;
  heightPx: number;
}

/** What a placeholder in start or end code can stand for. */
export type PlaceholderValue = number | string | boolean | (number | string | boolean)[];

/** A printer file with every default filled in. Plain data, so that it can cross threads. */
export interface Printer {
  name: string;
  bed: Bed;
  motion: Motion;
  nozzleMm: number;
  filamentDiameterMm: number;
  minLayerMm: number;
  /** The thickest layer that the nozzle can lay. */
  maxLayerMm: number;
  retraction: Retraction;
  speedsMmS: Speeds;
  /** Whether exported files set the motion limits that their time assumes. */
  writeLimits: boolean;
  /** Both may hold placeholders, in PrusaSlicer's syntax. */
  startCode: string;
  endCode: string;
  /** The printer's own placeholders, beside those that the job and the build fill. */
  placeholders: Record<string, PlaceholderValue>;
  /** The edge that the purge line runs along, if the build leaves room there. */
  purge: 'front' | 'left' | 'none';
  thumbnails: Thumbnail[];
  /** The name that Prusa firmware compares with its own. */
  model?: string;
  maxNozzleC?: number;
  maxBedC?: number;
  /** Where this printer departs from a material's own figures, by `Material.type`. */
  materials: Record<string, Partial<Omit<Material, 'name' | 'type'>>>;
  /** Allowance for what the planner cannot time: heating, homing, probing and macros. */
  preparationSeconds: number;
  /** Allowance for work after the print. */
  postProcessingSeconds: number;
  calibration?: Calibration;
}
