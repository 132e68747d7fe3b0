import type {
  CalibrationReport,
  Routine,
  RoutineSummary,
  ValidationReport,
} from '../../core/data/calibration-report.ts';
import type { Calibration } from '../../core/data/calibration.ts';
import type { NamedBytes } from './bridge.ts';

export interface RoutineFiles extends RoutineSummary {
  gcode: NamedBytes;
  /** A CSV file to fill in, for those who time the paths themselves. */
  table: NamedBytes;
}

/** `times` is a WAV recording of the routine, or its table filled in. */
export interface CalibrationService {
  calibrationRoutine(printerId: string, routine: Routine): Promise<RoutineFiles>;
  /** Saves nothing. */
  fitCalibration(printerId: string, times: NamedBytes): Promise<CalibrationReport>;
  /** Undefined if the printer has no calibration. */
  savedCalibration(printerId: string): Promise<CalibrationReport | undefined>;
  /** Gives the id of the printer that now holds it: a built-in one is copied first. */
  saveCalibration(printerId: string, calibration: Calibration): Promise<string>;
  validateCalibration(printerId: string, times: NamedBytes): Promise<ValidationReport>;
}
