import type { Calibration } from './calibration.ts';
import type { MaterialFigures } from './material.ts';
import type { Motion } from './motion.ts';

/** The build volume in mm. A round bed has its diameter in `x` and `y`. */
export interface Bed {
  x: number;
  y: number;
  z: number;
  shape: 'rectangle' | 'round';
  /** Where the machine's X0 Y0 lies. */
  origin: 'corner' | 'centre';
  /** Where nothing may be printed. */
  excludedMm?: BoxMm[];
}

/** In machine coordinates. */
export type BoxMm = [minX: number, minY: number, maxX: number, maxY: number];

export interface Speeds {
  outerWall: number;
  /** The outer wall round a hole or a pin under 13 mm across. */
  smallWall: number;
  innerWall: number;
  infill: number;
  solid: number;
  top: number;
  bridge: number;
  /** Unused, as walls vary their width in place of gap fill. Stored printers have it. */
  gap: number;
  support: number;
  supportTop: number;
  firstLayer: number;
  travel: number;
}

/** A line with no figure here takes the acceleration in `Printer.motion`, and none may pass that. `travel` is for Klipper alone. */
export type Accelerations = Partial<
  Record<
    'outerWall' | 'innerWall' | 'infill' | 'solid' | 'top' | 'bridge' | 'support' | 'firstLayer' | 'travel',
    number
  >
>;

/** Of a wall with 0, 25, 50 and 75 % of its width on the layer below. */
export type OverhangSpeeds = [number, number, number, number];

export interface Retraction {
  lengthMm: number;
  speedMmS: number;
  /** Of feeding the filament back. */
  recoverSpeedMmS: number;
  /** Z hop during a retracted travel. */
  liftMm: number;
  /** The head rises on its way, and not before it sets off. */
  rampLift: boolean;
  /** The nozzle runs back along the last line while it retracts. */
  wipe: boolean;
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

export const OBJECT_LABELS = ['EXCLUDE_OBJECT', 'M486', 'none'] as const;

/** What a Bambu Lab printer's files need. Its start and end code are complete, and nothing is added to them. */
export interface Bambu {
  /** Such as C12, for the P1S. */
  modelId: string;
  /** The slicer's own settings as JSON, which go into each `.gcode.3mf`. */
  projectSettings?: string;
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
  overhangSpeedsMmS: OverhangSpeeds;
  accelsMmS2: Accelerations;
  firstLayerWidthMm: number;
  /** How far the first layer's outline is drawn in, since it is squashed outwards. */
  elephantFootMm: number;
  /** What a job takes where the user chooses nothing. */
  process: { walls?: number; skinMm?: number; infillPercent?: number };
  /** Whether exported files set the motion limits that their time assumes. */
  writeLimits: boolean;
  /** Both may hold placeholders, in PrusaSlicer's syntax. */
  startCode: string;
  endCode: string;
  /** The printer's own placeholders, beside those that the job and the build fill. */
  placeholders: Record<string, PlaceholderValue>;
  /** The edge that the purge line runs along, if the build leaves room there. */
  purge: 'front' | 'left' | 'none';
  /** A strip outside the printable area, which takes the purge line in place of an edge. */
  purgeLineMm?: [fromX: number, fromY: number, toX: number, toY: number];
  /** How far an end macro pulls the filament back. It is fed again before the purge line. */
  endRetractionMm: number;
  /** The firmware's flow factor while printing, `M221`. */
  flowPercent: number;
  /** How a Marlin printer sets pressure advance: Prusa's Buddy firmware takes M572. */
  advanceCommand: 'M900' | 'M572';
  /** The commands that mark each object, so that one can be cancelled. */
  objectLabels: (typeof OBJECT_LABELS)[number];
  bambu?: Bambu;
  thumbnails: Thumbnail[];
  /** The name that Prusa firmware compares with its own. */
  model?: string;
  maxNozzleC?: number;
  maxBedC?: number;
  /** Where this printer departs from a material's own figures, by its family. */
  materials: Record<string, MaterialFigures>;
  /** Allowance for what the planner cannot time: heating, homing, probing and macros. */
  preparationSeconds: number;
  /** Allowance for work after the print. */
  postProcessingSeconds: number;
  calibration?: Calibration;
}
