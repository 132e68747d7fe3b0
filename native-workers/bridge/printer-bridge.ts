// What the printer and filament editors ask of their host. Types only.
import type { FilamentDrafts, FilamentFile } from '../../core/data/filament-file.ts';
import type { Material } from '../../core/data/material.ts';
import type {
  ImportOptions,
  InstalledPreset,
  PresetKind,
  PrinterDraft,
  PrinterFile,
} from '../../core/data/printer-file.ts';
import type { Printer } from '../../core/data/printer.ts';
import type { NamedBytes } from './bridge.ts';

/** `printer` has the defaults filled in; it is absent if the file has a fault outside its start and end code. */
export interface PrinterCheck {
  printer?: Printer;
  /** Begins with the dotted key, where one value is at fault. */
  fault?: string;
}

export interface ImportedPrinter extends PrinterDraft {
  /** Those of the warnings that stopped the trial print, or that it ran into. */
  trialFaults: string[];
}

export interface FilamentCheck {
  /** With every figure filled in, as the given printer would run it. Absent if there is a fault. */
  material?: Material;
  /** Begins with the key, where one value is at fault. */
  fault?: string;
  /** What the given printer cannot do for it, which is no fault of the filament's. */
  warnings: string[];
}

export interface FilamentEntry {
  id: string;
  builtIn: boolean;
  /** A built-in filament's file chooses no figure. */
  file: FilamentFile;
}

/** For files that the service gave an id. */
export interface OpenedSetupService {
  /** The printer that a slicer's project or sliced file was set up for, if it says. It never rejects. */
  printerNameIn(fileId: string): Promise<string | undefined>;
  /** Saves nothing. */
  importOpened(fileId: string, options: ImportOptions): Promise<ImportedPrinter>;
}

export interface PrinterService {
  printerFile(printerId: string): Promise<PrinterFile>;
  checkPrinter(file: PrinterFile): Promise<PrinterCheck>;
  /** Saves nothing. The files that a printer.cfg includes, or that a preset builds on, come beside it. */
  importPrinter(files: NamedBytes[], options: ImportOptions): Promise<ImportedPrinter>;
  /** The presets of the slicers on this computer that have every word of `search`. The user's own come first. */
  searchInstalled(kind: PresetKind, search: string): Promise<InstalledPreset[]>;
  /** Saves nothing. `options.process` and `options.filament` take the names that a search gives. */
  importInstalledPrinter(presetId: string, options: ImportOptions): Promise<ImportedPrinter>;
  /** Replaces the saved printer with that id, or else adds one. Gives the id. */
  savePrinter(file: PrinterFile, printerId?: string): Promise<string>;
  /** Also forgets its host. */
  removePrinter(printerId: string): Promise<void>;

  listFilaments(): Promise<{ filaments: FilamentEntry[]; warnings: string[] }>;
  checkFilament(file: FilamentFile, printerId?: string): Promise<FilamentCheck>;
  /** Saves nothing. `name` picks one out of a bundle. */
  importFilaments(files: NamedBytes[], name?: string): Promise<FilamentDrafts>;
  importInstalledFilament(presetId: string): Promise<FilamentDrafts>;
  /** Replaces the saved filament with that id, or else adds one. Gives the id. */
  saveFilament(file: FilamentFile, filamentId?: string): Promise<string>;
  /** Saves those of a draft, but keeps any that the user already has under the same name. */
  keepFilaments(files: FilamentFile[]): Promise<{ ids: string[]; warnings: string[] }>;
  removeFilament(filamentId: string): Promise<void>;
}
