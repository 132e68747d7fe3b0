import type { Calibration } from '../../core/data/calibration.ts';
import { updatePrinter, type StoredPrinter } from './printer-store.ts';

/** Keeps what was not measured this time: two lines do not erase a surface. A built-in printer is copied first. */
export async function storeCalibration(stored: StoredPrinter, calibration: Calibration): Promise<StoredPrinter> {
  const target = stored.path === undefined ? await updatePrinter(stored, {}) : stored;
  return updatePrinter(target, { calibration: { ...target.printer.calibration, ...calibration } });
}
