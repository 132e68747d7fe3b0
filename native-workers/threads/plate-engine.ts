// Runs plates on the pool.
import { InputError } from '../../core/basics/errors.ts';
import { cached, idOf } from '../../core/basics/memo.ts';
import type { FileFormat } from '../../core/data/export-format.ts';
import type { Job } from '../../core/data/job.ts';
import type { Part } from '../../core/data/part.ts';
import { turnedTo, type PlateProgress, type PlateResult, type Seating } from '../../core/data/plate-result.ts';
import type { Layout } from '../../core/data/plate.ts';
import { specKey, type SearchOptions, type Variant, type VariantSpec } from '../../core/data/variant.ts';
import { tiltKey } from '../../core/orienting/tilt.ts';
import { optimiseLayout } from '../../core/plating/optimise-layout.ts';
import type { Covering } from '../../core/plating/outline.ts';
import type { PrintedObject } from '../../core/plating/plate-gcode.ts';
import type { PlateWork } from '../../core/plating/plate-work.ts';
import { GAP_MM, type Piece } from '../../core/plating/seating.ts';
import { shapesOf, sharedJob } from '../../core/plating/shapes.ts';
import { objectsOn, reasonOf, standingOf, standLayout, timed, type Seated } from '../../core/plating/slice-layout.ts';
import type { SlicedObject } from '../../core/plating/sliced-object.ts';
import type { Inspection } from '../bridge/bridge.ts';
import { inSharedMemory, subjectOf, type Engine } from './engine.ts';
import { checkFormat, gcodeNotes, isGcode } from './export-variant.ts';

export interface PlateHooks {
  signal?: AbortSignal;
  onProgress?(progress: PlateProgress): void;
}

interface Call {
  work: PlateWork;
  signal: AbortSignal;
  report: (progress: PlateProgress) => void;
}

const STL_NOTE = 'An STL carries the poses and places alone, not the fills or the layers.';

const shapeKey = (shape: Part, job: Job): string => `${idOf(shape)} ${JSON.stringify(job)}`;

/** The same for variants that differ only by a turn about Z. */
const slicedKey = (shape: Part, job: Job, spec: VariantSpec): string =>
  `${specKey(turnedTo(spec, 0))} ${shapeKey(shape, job)}`;

export class PlateEngine {
  /** Those of the last layout that was timed, so that moving an object, inspecting and exporting slice nothing again. */
  private sliced = new Map<string, SlicedObject>();
  private coverings = new Map<string, Covering>();

  constructor(private readonly engine: Engine) {}

  optimise(layout: Layout, job: Job, options: SearchOptions, hooks: PlateHooks = {}): Promise<PlateResult> {
    return this.call(hooks, async ({ work, report }) =>
      this.keeping(layout, job, await optimiseLayout(layout, job, options, work, report)),
    );
  }

  /** As it stands, with no search. Only objects without a position are placed. */
  slice(layout: Layout, job: Job, hooks: PlateHooks = {}): Promise<PlateResult> {
    return this.call(hooks, async ({ work, report }) => {
      const all = await standLayout(layout, job, work, report);
      report({ stage: 'Timing', fraction: 0.85 });
      return this.keeping(layout, job, await timed(all, job, work));
    });
  }

  /** By guessed outlines, with no slicing: every object that was not placed by hand, or only those without a position. */
  arrange(layout: Layout, job: Job, which: 'all' | 'new', hooks: PlateHooks = {}): Promise<Seating> {
    return this.call(hooks, async ({ work, signal }) => {
      const shapes = shapesOf(layout);
      const asked = new Map<string, Promise<Covering>>();
      const used = new Map<string, Covering>();
      const pieces = layout.objects.map(async ({ name, pose, plate, positionMm, placedByHand }, i): Promise<Piece> => {
        const key = `${tiltKey(pose)} ${shapeKey(shapes[i], job)}`;
        const input = { mesh: inSharedMemory(shapes[i]).mesh, tilt: pose, job };
        const guess = (): Promise<Covering> => this.engine.schedule('guessCovering', input, undefined, signal);
        const covering = this.coverings.get(key) ?? (await cached(asked, key, guess));
        used.set(key, covering);
        const stays = which === 'new' || placedByHand;
        return { ...covering, name, plate, rz: pose.rz, positionMm: stays ? positionMm : undefined };
      });
      const objects = await Promise.all(pieces);
      this.coverings = used;
      return work.seat(objects, job, { regroups: which === 'all', gapMm: GAP_MM.guessed });
    });
  }

  inspect(layout: Layout, job: Job, plate: number, hooks: PlateHooks = {}): Promise<Inspection> {
    return this.call(hooks, async ({ work, report, signal }) => {
      const all = await standLayout(layout, job, work, report);
      const objects = heldBy(all, plate).map((i) => standingOf(all, i));
      return this.engine.schedule('inspectPlate', { objects, job }, undefined, signal);
    });
  }

  /** Refuses the G-code of a plate that would not print. */
  export(
    layout: Layout,
    job: Job,
    plate: number,
    format: FileFormat,
    hooks: PlateHooks = {},
  ): Promise<{ bytes: Uint8Array; notes: string[] }> {
    return this.call(hooks, async ({ work, report, signal }) => {
      const { engine } = this;
      checkFormat(format, job.printer);
      const all = await standLayout(layout, job, work, report);
      const indices = heldBy(all, plate);
      const reason = isGcode(format) && reasonOf(all, plate);
      if (reason) throw new InputError(`Plate ${plate} would not print. ${reason}`);
      const objects = indices.map((i): PrintedObject => {
        const { name, shape, variant } = all.entries[i];
        const part = { name, mesh: inSharedMemory(shape).mesh };
        return { ...standingOf(all, i), part, pose: variant, positionMm: all.seating.objects[i].positionMm };
      });
      if (format !== '3mf') {
        const bytes = await engine.schedule('writePlate', { objects, job, format }, undefined, signal);
        return { bytes, notes: format === 'stl' ? [STL_NOTE] : gcodeNotes(job, format) };
      }
      const shared = sharedJob(job, layout.objects.length);
      const tops = new Map<SlicedObject, Promise<number[]>>();
      const layered = objects.map(async ({ part, pose, positionMm, sliced }, k) => {
        const input = { subject: subjectOf(all.entries[indices[k]].shape, shared), spec: pose };
        const layerTopsMm = await cached(tops, sliced, () => engine.schedule('handoffLayers', input, pose, signal));
        return { part, pose, positionMm, layerTopsMm };
      });
      return engine.schedule('handPlateOff', { objects: await Promise.all(layered), job }, undefined, signal);
    });
  }

  private keeping(layout: Layout, job: Job, result: PlateResult): PlateResult {
    const shared = sharedJob(job, layout.objects.length);
    const keys = new Set(shapesOf(layout).map((shape, i) => slicedKey(shape, shared, result.objects[i])));
    this.sliced = new Map([...this.sliced].filter(([key]) => keys.has(key)));
    return result;
  }

  /** When one step fails, the others are called off. */
  private async call<T>(hooks: PlateHooks, run: (call: Call) => Promise<T>): Promise<T> {
    const failed = new AbortController();
    const signal = hooks.signal ? AbortSignal.any([hooks.signal, failed.signal]) : failed.signal;
    const report = (progress: PlateProgress): void => void (signal.aborted || hooks.onProgress?.(progress));
    try {
      return await run({ work: this.workFor(signal), signal, report });
    } catch (error) {
      failed.abort();
      throw error;
    }
  }

  private workFor(signal: AbortSignal): PlateWork {
    const { engine } = this;
    const asked = new Map<string, Promise<SlicedObject>>();
    const slice = async (shape: Part, job: Job, spec: VariantSpec, variant?: Variant): Promise<SlicedObject> => {
      const key = slicedKey(shape, job, spec);
      const input = { subject: subjectOf(shape, job), spec, variant };
      const ask = (): Promise<SlicedObject> => engine.schedule('sliceObject', input, spec, signal);
      const known = this.sliced.get(key) ?? (await cached(asked, key, ask));
      // Whether it fits the bed depends on its turn, so a fault holds for that turn alone.
      const holds = known.variant.printable || known.variant.rz === spec.rz;
      const sliced = holds ? known : await cached(asked, `${spec.rz} ${key}`, ask);
      this.sliced.set(key, sliced);
      return sliced;
    };
    return {
      search: (shape, job, options, onFraction) =>
        engine.search(shape, job, options, { signal, onProgress: ({ fraction }) => onFraction(fraction) }),
      refine: (shape, job, options, tilt) =>
        engine.runner(subjectOf(shape, job), options, signal)('refine', tilt, tilt),
      slice,
      seat: (objects, job, rules) => engine.schedule('seat', { objects, job, rules }, undefined, signal),
      time: (objects, job) => engine.schedule('timePlate', { objects, job }, undefined, signal),
    };
  }
}

function heldBy({ seating }: Seated, plate: number): number[] {
  const objects = objectsOn(seating, plate);
  if (objects.length === 0) throw new InputError(`Plate ${plate} holds nothing to print.`);
  return objects;
}
