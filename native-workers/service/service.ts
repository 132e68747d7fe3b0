// The one service behind the bridge. The desktop shell and `tiltwise serve` only carry its calls.
import type { GcodeEstimate } from '../../core/data/gcode-estimate.ts';
import type { LoadedPart, ReadOptions } from '../../core/data/part.ts';
import type { PartsOptions } from '../../core/data/plate.ts';
import { version } from '../../package.json';
import type { BridgeEvent, Catalogue, FileEntry, JobRequest, Service, Startup } from '../bridge/bridge.ts';
import type { OpenedFile } from '../bridge/plate-bridge.ts';
import { findMaterial, listMaterials } from '../storage/filament-store.ts';
import { configFolder } from '../storage/paths.ts';
import { listPrinters, printerById } from '../storage/printer-store.ts';
import { Engine } from '../threads/engine.ts';
import { PlateEngine } from '../threads/plate-engine.ts';
import { Pool } from '../threads/pool.ts';
import { calibrationService } from './calibration-service.ts';
import { FileLibrary } from './file-library.ts';
import { hostService } from './host-service.ts';
import { HeldParts } from './plate-parts.ts';
import { PlateRuns } from './plate-runs.ts';
import { Plates } from './plate-service.ts';
import { preferencesFile, preferencesSchema } from './preferences.ts';
import { openedSetupService } from './printer-service-opened.ts';
import { printerService } from './printer-service.ts';
import { Searches } from './searches.ts';

/** The page that made a call. */
export interface Caller {
  emit(event: BridgeEvent): void;
  /** Aborts when the page has closed or reloaded. */
  signal: AbortSignal;
}

export class Backend {
  readonly files = new FileLibrary(configFolder());
  /** Handed to the next page that starts. */
  readonly launchFiles: FileEntry[] = [];
  onRecentChange?: () => void;
  private readonly preferences = preferencesFile(configFolder());
  private readonly parts = new HeldParts();
  private readonly searches: Searches;
  private readonly plates: Plates;
  private foundNoSettings = false;

  constructor(private readonly pool = new Pool()) {
    const engine = new Engine(pool);
    this.searches = new Searches(engine, this.parts);
    this.plates = new Plates(pool, this.parts, new PlateRuns(new PlateEngine(engine), this.searches));
  }

  /** The page may call this object's own methods, and nothing else. */
  serviceFor({ emit, signal }: Caller): Service {
    const { files, searches } = this;
    return {
      ...printerService,
      ...openedSetupService(files),
      ...hostService(signal),
      ...calibrationService(this.pool),
      ...this.plates.serviceFor(emit, signal),

      start: () => this.start(),
      isFirstLaunch: async () => this.foundNoSettings,
      savePreferences: (preferences) => this.preferences.update(() => preferencesSchema.parse(preferences)),
      catalogue,
      resolveSettings: async (request, partId) => {
        const { job, warnings } = await searches.jobFor(request, partId);
        return { settings: job.settings, material: job.material, warnings };
      },

      addFile: async (file) => files.addBytes(file),
      recentFiles: () => files.recent(),
      clearRecentFiles: () => this.clearRecent(),
      sampleMesh: async (fileId) => (await this.readPart(fileId, {})).mesh,
      openPart: async (fileId, choice) => this.parts.hold([await this.readPart(fileId, choice)])[0],
      openLayout: (fileId, choice) => this.openLayout(fileId, choice),
      openGcode: (fileId, request) => this.openGcode(fileId, request),

      search: (request) =>
        searches.search(request, signal, (progress) =>
          emit({ type: 'progress', searchId: request.searchId, progress }),
        ),
      cancelSearch: async (searchId) => searches.cancel(searchId),
      inspect: (searchId, spec, purpose) => searches.inspect(searchId, spec, purpose),
      surfaceMarks: (searchId, spec) => searches.surfaceMarks(searchId, spec),
      evaluate: (searchId, specs) => searches.evaluate(searchId, specs),
      exportVariant: (searchId, spec, format) => searches.exportVariant(searchId, spec, format),
      exportTable: async (searchId) => searches.exportTable(searchId),
    };
  }

  async clearRecent(): Promise<void> {
    await this.files.clearRecent();
    this.onRecentChange?.();
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private async start(): Promise<Startup> {
    const { value, warning } = await this.preferences.load();
    this.foundNoSettings = !value && !warning;
    const warnings = [warning ?? [], (await listPrinters()).warnings].flat();
    return {
      version,
      preferences: value ?? preferencesSchema.parse({}),
      samples: await this.files.samples(),
      launchFiles: this.launchFiles.splice(0),
      warnings,
    };
  }

  private readPart(fileId: string, options: ReadOptions): Promise<LoadedPart> {
    return this.pool.run(0, 'readPart', { source: this.files.source(fileId), options });
  }

  private async openLayout(fileId: string, options: PartsOptions): Promise<OpenedFile> {
    const source = this.files.source(fileId);
    const layout = await this.pool.run(0, 'readParts', { source, options });
    await this.remember(fileId);
    return { ...layout, name: source.name, parts: this.parts.hold(layout.parts) };
  }

  private async openGcode(fileId: string, { printerId, materialId }: JobRequest): Promise<GcodeEstimate> {
    const { printer } = await printerById(printerId);
    const input = { source: this.files.source(fileId), printer, material: await findMaterial(materialId) };
    const estimate = await this.pool.run(this.pool.threads - 1, 'estimateGcode', input);
    await this.remember(fileId);
    return estimate;
  }

  private async remember(fileId: string): Promise<void> {
    // A file opens even where the recent list cannot be saved.
    await this.files.remember(fileId).catch(() => undefined);
    this.onRecentChange?.();
  }
}

async function catalogue(): Promise<Catalogue> {
  const { printers } = await listPrinters();
  return {
    printers: printers.map(({ id, path, printer }) => ({ id, builtIn: path === undefined, printer })),
    materials: await listMaterials(),
  };
}
