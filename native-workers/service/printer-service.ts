import { InputError } from '../../core/basics/errors.ts';
import { checkBytes } from '../../core/basics/limits.ts';
import type { PrinterFile } from '../../core/data/printer-file.ts';
import { decodeText } from '../../core/decoding/decode.ts';
import { importPrinter } from '../../core/importing/import-printer.ts';
import { arrangeFiles } from '../../core/importing/picked-files.ts';
import { trialJob } from '../../core/jobs/trial-job.ts';
import { copyName } from '../../core/profiles/catalogue.ts';
import { parsePrinter } from '../../core/profiles/printer-schema.ts';
import { aboutFile } from '../../core/profiles/read-printer.ts';
import type { PrinterCheck, PrinterService } from '../bridge/printer-bridge.ts';
import { addPrinter, MAX_PRINTER_BYTES, printerById, removePrinter, replacePrinter } from '../storage/printer-store.ts';

function check(file: PrinterFile): PrinterCheck {
  const result: PrinterCheck = {};
  try {
    result.printer = parsePrinter(file);
    trialJob(result.printer);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    result.fault = error.message;
  }
  return result;
}

export const printerService: PrinterService = {
  async printerFile(printerId) {
    return (await printerById(printerId)).file;
  },

  checkPrinter(file) {
    return Promise.resolve(file).then(check);
  },

  async importPrinter(files, options) {
    if (files.length === 0) throw new InputError('Choose a file to import.');
    for (const { name, bytes } of files) checkBytes(bytes.length, MAX_PRINTER_BYTES, name);
    const { main, readInclude } = arrangeFiles(files.map(({ name, bytes }) => ({ name, text: decodeText(bytes) })));
    return aboutFile(main.name, () => importPrinter(main, readInclude, options));
  },

  async savePrinter(file, printerId) {
    const { name } = trialJob(parsePrinter(file)).printer;
    const old = printerId === undefined ? undefined : await printerById(printerId);
    if (old?.path === undefined) return (await addPrinter({ ...file, name: copyName(name) })).id;
    // The editor never changes a calibration, and one may have been saved since it read the file.
    return (await replacePrinter(old, { ...file, calibration: old.file.calibration })).id;
  },

  removePrinter,
};
