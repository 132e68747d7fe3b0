import { fitCalibration, reportCalibration } from '../../core/calibrating/fit.ts';
import type { Times } from '../../core/calibrating/read-times.ts';
import { checkCalibrated, validateCalibration } from '../../core/calibrating/validate.ts';
import { writeRoutine } from '../../core/calibrating/write-routine.ts';
import type { Routine } from '../../core/data/calibration-report.ts';
import type { Printer } from '../../core/data/printer.ts';
import { calibrationSchema } from '../../core/profiles/calibration-schema.ts';
import type { NamedBytes } from '../bridge/bridge.ts';
import type { CalibrationService } from '../bridge/calibration-bridge.ts';
import { storeCalibration } from '../storage/calibration-store.ts';
import { printerById } from '../storage/printer-store.ts';
import type { Pool } from '../threads/pool.ts';

export function calibrationService(pool: Pool): CalibrationService {
  const readTimes = (file: NamedBytes, routine: Routine, { bed }: Printer): Promise<Times> =>
    pool.run(pool.threads - 1, 'readTimes', { ...file, routine, bed });

  return {
    async calibrationRoutine(printerId, routine) {
      const { gcode, table, summary } = writeRoutine(routine, (await printerById(printerId)).printer);
      const file = (ending: string, text: string): NamedBytes => ({
        name: `calibration-${routine}.${ending}`,
        bytes: new TextEncoder().encode(text),
      });
      return { ...summary, gcode: file('gcode', gcode), table: file('csv', table) };
    },

    async fitCalibration(printerId, file) {
      const { printer } = await printerById(printerId);
      return fitCalibration(await readTimes(file, 'test', printer), printer);
    },

    async savedCalibration(printerId) {
      const { calibration, bed } = (await printerById(printerId)).printer;
      return calibration && reportCalibration(calibration, bed);
    },

    async saveCalibration(printerId, calibration) {
      const stored = await printerById(printerId);
      const checked = reportCalibration(calibrationSchema.parse(calibration), stored.printer.bed).calibration;
      return (await storeCalibration(stored, checked)).id;
    },

    async validateCalibration(printerId, file) {
      const { printer } = await printerById(printerId);
      checkCalibrated(printer);
      return validateCalibration(await readTimes(file, 'validation', printer), printer);
    },
  };
}
