// All that the page can ask of its host. Types only, and plain data throughout. The page never names a path: it hands
// over the bytes of a dropped or picked file, and otherwise uses ids that the service gave out.
import type { TimeBreakdown, ToolpathPreview } from '../../core/data/breakdown.ts';
import type { FileFormat } from '../../core/data/export-format.ts';
import type { GcodeEstimate } from '../../core/data/gcode-estimate.ts';
import type { Preset, Settings, SettingsInput } from '../../core/data/job.ts';
import type { Material } from '../../core/data/material.ts';
import type { Mesh, ReadOptions, Vec3 } from '../../core/data/part.ts';
import type { Printer } from '../../core/data/printer.ts';
import type {
  SearchOptions,
  SearchProgress,
  SearchResult,
  SurfaceMarks,
  Variant,
  VariantSpec,
} from '../../core/data/variant.ts';
import type { CalibrationService } from './calibration-bridge.ts';
import type { HostService } from './host-bridge.ts';
import type { HeldPart, PlateService } from './plate-bridge.ts';
import type { OpenedSetupService, PrinterService } from './printer-bridge.ts';

/** A file's content on its way in or out. The name has no folder. */
export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** A sample, a recent file, or one just handed over. */
export interface FileEntry {
  id: string;
  name: string;
  kind: 'part' | 'gcode';
}

export type Theme = 'system' | 'light' | 'dark';

/** The choices that decide a job. */
export interface JobRequest {
  printerId: string;
  materialId: string;
  preset: Preset;
  settings: SettingsInput;
}

/** What the engine makes of them. */
export interface ResolvedJob {
  settings: Settings;
  /** As this printer runs it. */
  material: Material;
  warnings: string[];
}

/** What is remembered between launches. */
export interface Preferences
  extends JobRequest, Pick<SearchOptions, 'exhaustive' | 'everyPose' | 'rankBy' | 'caps' | 'fill'> {
  allowWorse: boolean;
  theme: Theme;
  /** The page's own layout choices, such as which panels are unfolded. */
  view: Record<string, string | boolean>;
}

export interface PrinterEntry {
  id: string;
  builtIn: boolean;
  printer: Printer;
}

export interface Catalogue {
  printers: PrinterEntry[];
  materials: { id: string; material: Material }[];
}

export interface Startup {
  version: string;
  preferences: Preferences;
  samples: FileEntry[];
  /** Named on the command line. Each is handed out once. */
  launchFiles: FileEntry[];
  /** For instance, that a damaged settings file was set aside. */
  warnings: string[];
}

export interface SearchRequest extends JobRequest {
  /** Chosen by the page, so that it can tell this search's progress from an earlier one's. */
  searchId: string;
  /** A held part's own id, or a `shapeId`. */
  partId: string;
  options: Omit<SearchOptions, 'preset'>;
  /** A point on each face that must look good. */
  fineFacesMm?: Vec3[];
}

export type InspectionPurpose = 'view' | 'comparison';

export interface Inspection {
  breakdown: TimeBreakdown;
  preview: ToolpathPreview;
}

export interface ExportedFile extends NamedBytes {
  /** What does not carry over into this format. */
  notes: string[];
}

/** A call that fails rejects with an `Error` whose message is fit to show; a cancelled one is named `CancelledError`. */
export interface Service extends PrinterService, OpenedSetupService, HostService, CalibrationService, PlateService {
  start(): Promise<Startup>;
  /** Whether `start` found no stored settings, not even damaged ones. */
  isFirstLaunch(): Promise<boolean>;
  savePreferences(preferences: Preferences): Promise<void>;
  catalogue(): Promise<Catalogue>;
  /** The value that every setting takes. Rejects impossible settings. */
  resolveSettings(request: JobRequest, partId?: string): Promise<ResolvedJob>;

  addFile(file: NamedBytes): Promise<FileEntry>;
  /** Files that opened without an error, latest first. */
  recentFiles(): Promise<FileEntry[]>;
  clearRecentFiles(): Promise<void>;
  /** For a picture. It changes neither the open part nor the recent files. */
  sampleMesh(fileId: string): Promise<Mesh>;
  /** The whole file as one part, which is held like those of a layout. */
  openPart(fileId: string, choice: ReadOptions): Promise<HeldPart>;
  openGcode(fileId: string, request: JobRequest): Promise<GcodeEstimate>;

  /** Reports `progress` events. If it fails or is cancelled, the search finished before it stays valid. */
  search(request: SearchRequest): Promise<SearchResult>;
  cancelSearch(searchId: string): Promise<void>;

  // These use the part and job of a finished search, never the present settings.
  /** Cancels any earlier inspection for the same purpose. Works for unprintable variants too. */
  inspect(searchId: string, spec: VariantSpec, purpose?: InspectionPurpose): Promise<Inspection>;
  /** Cancels any earlier such call. */
  surfaceMarks(searchId: string, spec: VariantSpec): Promise<SurfaceMarks>;
  /** Times variants that the search did not list, for a chart. Cancels any earlier such call. */
  evaluate(searchId: string, specs: VariantSpec[]): Promise<Variant[]>;
  /** Refuses G-code for an unprintable variant. */
  exportVariant(searchId: string, spec: VariantSpec, format: FileFormat): Promise<ExportedFile>;
  exportTable(searchId: string): Promise<NamedBytes>;
}

export type MenuCommand =
  | 'open'
  | 'add'
  | 'save-project'
  | 'undo'
  | 'redo'
  | 'select-all'
  | 'remove'
  | 'arrange'
  | 'slice'
  | 'optimise'
  | 'cancel'
  | 'export-gcode'
  | 'export-stl'
  | 'export-3mf'
  | 'export-csv'
  | 'open-in-slicer'
  | 'show-optimise'
  | 'show-gcode'
  | 'show-printers'
  | 'show-calibration'
  | 'fit-view'
  | 'theme-system'
  | 'theme-light'
  | 'theme-dark'
  | 'show-manual'
  | 'show-shortcuts';

export type BridgeEvent =
  | { type: 'progress'; searchId: string; progress: SearchProgress }
  | { type: 'menu'; command: MenuCommand }
  /** From the system or the menu of recent files, while the app runs. */
  | { type: 'open'; file: FileEntry };

/** What only the desktop shell can do. In a browser the page uses a file input and a download instead. */
export interface Desktop {
  /** Shows the Open dialog. Undefined if it is dismissed. */
  chooseFile(): Promise<FileEntry | undefined>;
  /** Shows the dialog that adds parts to the plate. Empty if it is dismissed. */
  chooseParts(): Promise<FileEntry[]>;
  /** Shows the Save dialog and writes atomically. Gives the name chosen, or undefined if it is dismissed. */
  saveFile(file: NamedBytes): Promise<string | undefined>;
  /** The names of the slicers that are installed. */
  slicers(): Promise<string[]>;
  /**
   * Saves a 3MF among the user's downloads, and opens it in one of `slicers`, or else with the system's own program.
   * Gives the name that it was saved under.
   */
  openInSlicer(file: NamedBytes, slicer?: string): Promise<string>;
  /** Greys out every other menu command, and gives the window's frame the theme. */
  setMenuState(state: { enabled: MenuCommand[]; theme: Theme }): Promise<void>;
}

export interface Bridge {
  service: Service;
  desktop?: Desktop;
  /** In the desktop shell, a dropped file is opened where it lies. Undefined if its bytes must be handed over. */
  locate(file: File): Promise<FileEntry | undefined>;
  subscribe(listener: (event: BridgeEvent) => void): void;
}
