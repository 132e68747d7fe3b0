export interface PerAxis {
  x: number;
  y: number;
  z: number;
  e: number;
}

/** What G10 and G11 do. */
export interface FirmwareRetraction {
  length: number;
  speed: number;
  extraLength: number;
  recoverSpeed: number;
}

// Keys are those of printer files, in mm and s, with every default filled in.

interface CommonMotion {
  kinematics: 'cartesian' | 'corexy' | 'delta';
  firmwareRetraction: FirmwareRetraction;
}

export interface KlipperMotion extends CommonMotion {
  firmware: 'klipper';
  maxVelocity: number;
  maxAccel: number;
  squareCornerVelocity: number;
  minimumCruiseRatio: number;
  maxZVelocity: number;
  maxZAccel: number;
  maxExtrudeOnlyVelocity: number;
  maxExtrudeOnlyAccel: number;
  instantaneousCornerVelocity: number;
  arcResolution: number;
}

export interface MarlinMotion extends CommonMotion {
  firmware: 'marlin';
  maxVelocity: PerAxis;
  maxAccel: PerAxis;
  printAccel: number;
  travelAccel: number;
  retractAccel: number;
  /** Exactly one of `jerk` and `junctionDeviation` is present, and selects the cornering rule. */
  jerk?: PerAxis;
  junctionDeviation?: number;
  /** `classic` is Marlin up to 2.1.2; `scaled` is the development branch's rule. */
  jerkRule: 'classic' | 'scaled';
  bufferSize: number;
  stepsPerMm: PerAxis;
  minStepsPerSegment: number;
  minimumPlannerSpeed: number;
  minArcSegment: number;
  maxArcSegment: number;
  minCircleSegments: number;
  /** M205 S and T. Only G-code sets them. */
  minPrintFeed?: number;
  minTravelFeed?: number;
}

export interface RepRapMotion extends CommonMotion {
  firmware: 'reprap';
  maxVelocity: PerAxis;
  maxAccel: PerAxis;
  printAccel: number;
  travelAccel: number;
  jerk: PerAxis;
  /** M566 P. */
  jerkPolicy: 0 | 1;
  bufferSize: number;
  arcResolution: number;
}

export type Motion = KlipperMotion | MarlinMotion | RepRapMotion;

/** The acceleration of printing moves. Klipper has one for every move. */
export function printAccelOf(motion: Motion): number {
  return motion.firmware === 'klipper' ? motion.maxAccel : motion.printAccel;
}
