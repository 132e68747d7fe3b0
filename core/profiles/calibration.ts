/** What `tiltwise calibrate` stores in a printer file. */
export interface Calibration {
  /** Komineas's two-line fit. */
  twoLine?: { speedMmS: number; accelMmS2: number };
}
