import { InputError } from '../../core/basics/errors.ts';
import type { FilamentFile } from '../../core/data/filament-file.ts';
import type { Material } from '../../core/data/material.ts';
import type { PrinterFile } from '../../core/data/printer-file.ts';
import type { ImportSource } from '../../core/importing/import-printer.ts';
import { unpack } from '../../core/importing/unpack.ts';
import { fitMaterial } from '../../core/jobs/resolve-job.ts';
import { trialJob } from '../../core/jobs/trial-job.ts';
import { copyName } from '../../core/profiles/catalogue.ts';
import { parseFilament } from '../../core/profiles/filament-schema.ts';
import { parsePrinter } from '../../core/profiles/printer-schema.ts';
import type { NamedBytes } from '../bridge/bridge.ts';
import type { FilamentCheck, PrinterCheck, PrinterService } from '../bridge/printer-bridge.ts';
import { findFilament, keepFilaments, listFilaments, removeFilament, saveFilament } from '../storage/filament-store.ts';
import { shareHost } from '../storage/host-store.ts';
import { searchInstalled } from '../storage/installed-slicers.ts';
import { addPrinter, printerById, removePrinter, replacePrinter } from '../storage/printer-store.ts';
import { draftFilaments, draftPrinter, installedSource, pickedSource } from './printer-service-import.ts';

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

async function checkFilament(file: FilamentFile, printerId?: string): Promise<FilamentCheck> {
  const printer = printerId === undefined ? undefined : (await printerById(printerId)).printer;
  const warnings: string[] = [];
  let material: Material | undefined;
  try {
    ({ material } = parseFilament(file));
    return { material: printer ? fitMaterial({ printer, material }, warnings) : material, warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return material ? { material, warnings: [error.message] } : { fault: error.message, warnings };
  }
}

function sourceOf(files: NamedBytes[]): ImportSource {
  return pickedSource(files.flatMap(({ name, bytes }) => unpack(name, bytes)));
}

export const printerService: PrinterService = {
  async printerFile(printerId) {
    return (await printerById(printerId)).file;
  },

  checkPrinter(file) {
    return Promise.resolve(file).then(check);
  },

  importPrinter: async (files, options) => draftPrinter(sourceOf(files), options),
  searchInstalled,
  importInstalledPrinter: async (presetId, options) =>
    draftPrinter(await installedSource('printer', presetId), options),

  async savePrinter(file, printerId) {
    const { name } = trialJob(parsePrinter(file)).printer;
    const old = printerId === undefined ? undefined : await printerById(printerId);
    if (old?.path === undefined) {
      const added = await addPrinter({ ...file, name: copyName(name) });
      if (old) await shareHost(old, added);
      return added.id;
    }
    // The editor never changes a calibration, and one may have been saved since it read the file.
    return (await replacePrinter(old, { ...file, calibration: old.file.calibration })).id;
  },

  removePrinter,

  async listFilaments() {
    const { filaments, warnings } = await listFilaments();
    return { filaments: filaments.map(({ id, path, file }) => ({ id, builtIn: path === undefined, file })), warnings };
  },

  checkFilament,
  importFilaments: async (files, name) => draftFilaments(sourceOf(files), name),
  importInstalledFilament: async (presetId) => draftFilaments(await installedSource('filament', presetId)),

  async saveFilament(file, filamentId) {
    const old = filamentId === undefined ? undefined : await findFilament(filamentId);
    return (await saveFilament(file, old?.path === undefined ? undefined : old)).id;
  },

  keepFilaments: (files) => keepFilaments(files),

  async removeFilament(filamentId) {
    await removeFilament(filamentId);
  },
};
