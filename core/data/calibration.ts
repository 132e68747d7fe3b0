export const CALIBRATION_VERSION = 1;

/** The mean speed of a path of equal segments joined by equal turns. */
export interface SpeedSample {
  turnDeg: number;
  segmentMm: number;
  speedMmS: number;
}

/** What `tiltwise calibrate` stores in a printer file. */
export interface Calibration {
  version: typeof CALIBRATION_VERSION;
  /** Komineas's two-line fit. */
  twoLine?: { speedMmS: number; accelMmS2: number };
  /** Medina-Sanchez's measurements. They fix both surfaces, and unlike coefficients they can be checked and plotted. */
  samples?: SpeedSample[];
}
