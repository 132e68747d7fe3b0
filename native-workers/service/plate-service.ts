import { join } from 'node:path';
import { byIdentity, cached } from '../../core/basics/memo.ts';
import { project3mf } from '../../core/handoff/project-3mf.ts';
import { oversizeOf, type Oversize } from '../../core/data/bed-fit.ts';
import type { ProjectSettings } from '../../core/data/plate.ts';
import type { Bed } from '../../core/data/printer.ts';
import type { BridgeEvent, NamedBytes } from '../bridge/bridge.ts';
import { readShapeId } from '../bridge/held-shapes.ts';
import type { HeldLayout, HeldPart, PlateService } from '../bridge/plate-bridge.ts';
import { stemOf } from '../storage/file-names.ts';
import { configFolder } from '../storage/paths.ts';
import { printerById } from '../storage/printer-store.ts';
import { WorkStore } from '../storage/work-store.ts';
import type { Pool } from '../threads/pool.ts';
import type { HeldParts } from './plate-parts.ts';
import type { PlateRuns } from './plate-runs.ts';

const oversizesOf = byIdentity((_: HeldPart) => new Map<string, Promise<Oversize | undefined>>());

/** Layouts, plates and projects. Opening a file is the backend's own business, as it keeps the recent list. */
export class Plates {
  private readonly work = new WorkStore(join(configFolder(), 'work'));
  private seating?: AbortController;

  constructor(
    private readonly pool: Pool,
    private readonly parts: HeldParts,
    private readonly runs: PlateRuns,
  ) {}

  serviceFor(emit: (event: BridgeEvent) => void, gone: AbortSignal): Omit<PlateService, 'openLayout'> {
    const { parts, runs } = this;
    return {
      oversizes: async (shapeIds, printerId) => {
        const { bed } = (await printerById(printerId)).printer;
        return Promise.all(shapeIds.map((id) => this.oversize(id, bed)));
      },
      seatObjects: async (layout, request, which) => {
        // Each edit asks again, and only the latest answer is used.
        if (which === 'all') return runs.seat(parts.layout(layout), request, which, gone);
        this.seating?.abort();
        return runs.seat(parts.layout(layout), request, which, (this.seating = new AbortController()).signal);
      },

      runPlates: async (request) =>
        runs.run(parts.layout(request.layout), request, gone, (progress) =>
          emit({ type: 'progress', searchId: request.runId, progress: { ...progress, variants: [] } }),
        ),
      cancelPlates: async (runId) => runs.cancel(runId),
      inspectPlate: (runId, plate) => runs.inspect(runId, plate),
      exportPlate: (runId, plate, format) => runs.export(runId, plate, format),
      exportPlateTable: async (runId) => runs.exportTable(runId),

      projectFile: async (layout, settings) => this.projectFile(parts.layout(layout), settings),
      keepWork: async (layout, undoPartIds) => {
        parts.need([...layout.partIds, ...undoPartIds]);
        await this.work.keep(parts.layout(layout));
      },
      keptWork: async () => {
        const { work, warning } = await this.work.load();
        return { layout: work && { ...work, parts: parts.hold(work.parts) }, warning };
      },
    };
  }

  private oversize(shapeId: string, bed: Bed): Promise<Oversize | undefined> {
    const part = this.parts.shape(shapeId);
    const { scalePercent } = readShapeId(shapeId);
    return cached(oversizesOf(part), JSON.stringify(bed), () => Promise.resolve(oversizeOf(part, bed, scalePercent)));
  }

  private async projectFile({ name, ...layout }: HeldLayout, settings: ProjectSettings): Promise<NamedBytes> {
    const { bed } = (await printerById(settings.printerId)).printer;
    const bytes = project3mf({ ...settings, ...layout }, bed);
    // Never the name of another slicer's project, which the Save dialog would offer to replace.
    return { name: `${stemOf(name).replace(/\.tiltwise$/i, '')}.tiltwise.3mf`, bytes };
  }
}
