import type { Calibration } from './calibration.ts';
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
  startCode: string;
  endCode: string;
  /** Allowance for what the planner cannot time: heating, homing, probing and macros. */
  preparationSeconds: number;
  /** Allowance for work after the print. */
  postProcessingSeconds: number;
  calibration?: Calibration;
}
