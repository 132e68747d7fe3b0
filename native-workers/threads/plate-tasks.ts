// A plate's side of a worker. Its code loads only when first asked for.
import type { FileFormat } from '../../core/data/export-format.ts';
import type { Job } from '../../core/data/job.ts';
import type { Mesh } from '../../core/data/part.ts';
import type { Seating } from '../../core/data/plate-result.ts';
import type { Variant } from '../../core/data/variant.ts';
import type { Handoff, HandoffObject } from '../../core/handoff/handoff-3mf.ts';
import type { Tilt } from '../../core/orienting/tilt.ts';
import type { Covering } from '../../core/plating/outline.ts';
import type { PlateTimes } from '../../core/plating/plate-build.ts';
import type { PrintedObject } from '../../core/plating/plate-gcode.ts';
import type { Piece, SeatingRules } from '../../core/plating/seating.ts';
import type { SlicedObject } from '../../core/plating/sliced-object.ts';
import type { Standing } from '../../core/plating/visits.ts';
import type { Inspection } from '../bridge/bridge.ts';
import { benchFor, inspectBuild, type VariantInput } from './engine-tasks.ts';
import type { TaskContext } from './task-protocol.ts';

interface PlateInput<T> {
  objects: T[];
  job: Job;
}

export const plateTasks = {
  async guessCovering({ mesh, tilt, job }: { mesh: Mesh; tilt: Tilt; job: Job }): Promise<Covering> {
    return (await import('../../core/plating/outline.ts')).guessedCovering(mesh, tilt, job);
  },

  async sliceObject(
    { subject, spec, variant }: VariantInput & { variant?: Variant },
    context: TaskContext,
  ): Promise<SlicedObject> {
    const { sliceObject } = await import('../../core/plating/sliced-object.ts');
    return sliceObject(benchFor(subject, context), spec, variant);
  },

  async seat({ objects, job, rules }: PlateInput<Piece> & { rules: SeatingRules }): Promise<Seating> {
    return (await import('../../core/plating/seating.ts')).seat(objects, job, rules);
  },

  async timePlate({ objects, job }: PlateInput<Standing>, context: TaskContext): Promise<PlateTimes> {
    const { timePlate } = await import('../../core/plating/plate-build.ts');
    return timePlate(objects, job, () => context.checkCancelled());
  },

  async inspectPlate({ objects, job }: PlateInput<Standing>, context: TaskContext): Promise<Inspection> {
    const { plateBuild } = await import('../../core/plating/plate-build.ts');
    const build = plateBuild(objects, job, () => context.checkCancelled());
    return inspectBuild(build, job);
  },

  async writePlate(
    { objects, job, format }: PlateInput<PrintedObject> & { format: Exclude<FileFormat, '3mf'> },
    context: TaskContext,
  ): Promise<Uint8Array> {
    if (format === 'stl') return (await import('../../core/handoff/posed-stl.ts')).plateStl(objects);
    const { plateGcode, platePackage } = await import('../../core/plating/plate-gcode.ts');
    return (format === 'gcode' ? plateGcode : platePackage)(objects, job, () => context.checkCancelled());
  },

  async handPlateOff({ objects, job }: PlateInput<HandoffObject>): Promise<Handoff> {
    return (await import('../../core/handoff/handoff-3mf.ts')).plate3mf(objects, job);
  },
};
