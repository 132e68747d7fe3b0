// What the page asks about layouts, plates and projects. Types only. The page owns the objects, and the service holds
// their parts by id, so that an edit sends no mesh.
import type { Oversize } from '../../core/data/bed-fit.ts';
import type { FileFormat } from '../../core/data/export-format.ts';
import type { LoadedPart, Part } from '../../core/data/part.ts';
import type { PlateResult, Seating } from '../../core/data/plate-result.ts';
import type { OpenedLayout, PartsOptions, PlateObject, ProjectSettings } from '../../core/data/plate.ts';
import type { ExportedFile, Inspection, JobRequest, NamedBytes, SearchRequest } from './bridge.ts';

export interface HeldPart extends Part, Pick<LoadedPart, 'suggestedUnits'> {
  id: string;
}

export interface HeldLayout {
  /** Of the file that was opened. Exports are named after it. */
  name: string;
  parts: HeldPart[];
  objects: PlateObject[];
}

export interface LayoutByIds extends Omit<HeldLayout, 'parts'> {
  partIds: string[];
}

export type OpenedFile = HeldLayout & Pick<OpenedLayout, 'warnings' | 'project'>;

export interface PlateRequest extends JobRequest {
  /** Chosen by the page. `progress` events carry it as their `searchId`. */
  runId: string;
  layout: LayoutByIds;
  /** Without them, the layout is sliced as it stands. */
  options?: SearchRequest['options'];
}

export interface PlateService {
  /** If this fails, what was opened before it stays valid. */
  openLayout(fileId: string, choice: PartsOptions): Promise<OpenedFile>;
  /** For each of these `shapeId`s, undefined if it fits. */
  oversizes(shapeIds: string[], printerId: string): Promise<(Oversize | undefined)[]>;
  /** Places all objects but those placed by hand, or only those that have no place yet, and finds what clashes. */
  seatObjects(layout: LayoutByIds, request: JobRequest, which: 'all' | 'new'): Promise<Seating>;

  runPlates(request: PlateRequest): Promise<PlateResult>;
  cancelPlates(runId: string): Promise<void>;
  // These use the layout and job of a finished run, never the present ones.
  /** Cancels any earlier such call. */
  inspectPlate(runId: string, plate: number): Promise<Inspection>;
  /** Refuses G-code for a plate that would not print. */
  exportPlate(runId: string, plate: number, format: FileFormat): Promise<ExportedFile>;
  exportPlateTable(runId: string): Promise<NamedBytes>;

  projectFile(layout: LayoutByIds, settings: ProjectSettings): Promise<NamedBytes>;
  /** Stores the work in hand. Its parts stay held, and so do those that undoing would need. */
  keepWork(layout: LayoutByIds, undoPartIds: string[]): Promise<void>;
  keptWork(): Promise<{ layout?: HeldLayout; warning?: string }>;
}
