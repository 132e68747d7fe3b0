// From flags and files to a layout and its job.
import { basename } from 'node:path';
import { InputError } from '../../core/basics/errors.ts';
import { counted, quoted } from '../../core/basics/phrases.ts';
import type { Job } from '../../core/data/job.ts';
import type { Vec3 } from '../../core/data/part.ts';
import {
  checkObjectCount,
  joinLayouts,
  newObject,
  shapeOf,
  type Layout,
  type OpenedLayout,
  type PlateObject,
  type ProjectSettings,
} from '../../core/data/plate.ts';
import { mirroredVector, scaledVector } from '../../core/data/reshape.ts';
import { resolveJob } from '../../core/jobs/resolve-job.ts';
import { openParts } from '../../core/reading/open-parts.ts';
import { openPart } from '../../core/reading/read-part.ts';
import { readInputFile } from '../../native-workers/storage/files.ts';
import { printerById } from '../../native-workers/storage/printer-store.ts';
import { listInputs } from '../batch/inputs.ts';
import type { JobFlags } from '../job-options.ts';
import { checkedOutputs, setupOf, type OutputFile, type Setup } from '../job.ts';
import type { Given } from '../options.ts';
import { warn } from '../output.ts';
import { readOptionsOf } from '../read-options.ts';

export interface PlateFlags extends JobFlags {
  copies?: number;
  faceClear?: Vec3[];
}

export interface PlateJob {
  layout: Layout;
  job: Job;
  setup: Setup;
  /** If the file, or the first of several, is a project of ours. */
  project?: ProjectSettings;
  inputs: string[];
  outputs: OutputFile[];
  warnings: string[];
}

/** Of another slicer's project, one plate is taken: its others may be meant for other filaments. */
export async function openLayout(
  path: string,
  bytes: Uint8Array,
  flags: JobFlags,
  object?: number | 'all',
): Promise<OpenedLayout> {
  if (object === 'all') {
    const part = await openPart(basename(path), bytes, readOptionsOf(flags));
    return { parts: [part], objects: [newObject(0, part.name)], warnings: [] };
  }
  const opened = await openParts(basename(path), bytes, { ...readOptionsOf(flags), object: object && object - 1 });
  const plates = [...new Set(opened.objects.map(({ plate }) => plate))];
  if (opened.project && plates.length > 1) return opened;
  const first = Math.min(...plates);
  if (plates.length > 1) {
    opened.warnings.push(`The project has ${plates.length} plates, and this is plate ${first}. --plate picks another.`);
  }
  return {
    ...opened,
    objects: opened.objects.filter(({ plate }) => plate === first).map((own) => ({ ...own, plate: 1 })),
  };
}

/** A folder stands for its parts, and a file that is named twice is printed twice. */
export async function openLayouts(
  paths: string[],
  flags: JobFlags,
  object?: number | 'all',
): Promise<[string, OpenedLayout][]> {
  const opened = new Map<string, OpenedLayout>();
  const inputs = (await Promise.all(paths.map((path) => listInputs([path])))).flat();
  checkObjectCount(inputs.length);
  for (const path of new Set(inputs))
    opened.set(path, await openLayout(path, await readInputFile(path), flags, object));
  return [...opened].map(([path, layout]) => [path, withCopies(layout, inputs.filter((own) => own === path).length)]);
}

function withCopies<T extends Layout>(layout: T, copies: number): T {
  checkObjectCount(copies * layout.objects.length);
  const copyOf = (object: PlateObject): PlateObject => ({ ...object, positionMm: undefined, placedByHand: false });
  const more = (object: PlateObject): PlateObject[] => Array.from({ length: copies - 1 }, () => copyOf(object));
  return { ...layout, objects: layout.objects.flatMap((object) => [object, ...more(object)]) };
}

/** The user's points are on the part as it is scaled, and an object's marks are from before that. */
function withFineFaces(object: PlateObject, pointsMm: Vec3[]): PlateObject {
  const unscaled = pointsMm.map((point) => scaledVector(point, 1e4 / object.scalePercent));
  return { ...object, fineFacesMm: object.mirrored ? unscaled.map(mirroredVector) : unscaled };
}

/** A flag that the user gave outranks the project. */
async function projectSetup(flags: JobFlags, given: Given, project: ProjectSettings): Promise<Setup> {
  const { printerId, materialId } = project;
  // By id alone, so that a project cannot make us read a file.
  const printer =
    flags.printer === undefined
      ? await printerById(printerId).catch(() => {
          throw new InputError(
            `The project is for the printer ${quoted(printerId)}, which is not here. Add --printer.`,
          );
        })
      : undefined;
  const material = given('material') ? flags.material : materialId;
  const setup = await setupOf({ ...flags, material, preset: given('preset') ? flags.preset : project.preset }, printer);
  return { ...setup, settings: { ...project.settings, ...setup.settings } };
}

function warningsOf([path, { parts, objects, warnings }]: [string, OpenedLayout], isAlone: boolean): string[] {
  const used = parts.filter((_, i) => objects.some(({ part }) => part === i));
  return [
    ...warnings.map((text) => (isAlone ? text : `${basename(path)}: ${text}`)),
    ...used.flatMap((part) => part.warnings.map((text) => `${part.name}: ${text}`)),
  ];
}

export async function plateJobOf(files: [string, OpenedLayout][], flags: PlateFlags, given: Given): Promise<PlateJob> {
  const { faceClear, copies = 1 } = flags;
  const inputs = files.map(([path]) => path);
  const projects = files.flatMap(([, { project }]) => project ?? []);
  const [project] = projects;
  const setup = await (project ? projectSetup(flags, given, project) : setupOf(flags));
  const outputs = await checkedOutputs(flags, inputs, setup);
  const joined = joinLayouts(files.map(([, layout]) => layout));
  // The places of one file's objects mean nothing beside another's.
  if (projects.length > 1) joined.objects = joined.objects.map((own) => ({ ...own, positionMm: undefined }));
  if (faceClear) joined.objects = joined.objects.map((object) => withFineFaces(object, faceClear));
  const layout = withCopies(joined, copies);
  const part = layout.parts.length === 1 ? shapeOf(layout, layout.objects[0]) : undefined;
  const { job, warnings: ofJob } = resolveJob(setup.settings, { ...setup, part });
  const warnings = [
    ...files.flatMap((file) => warningsOf(file, files.length === 1)),
    ...(projects.length > 1 ? [`Of the ${counted(projects.length, 'project')}, the first gives the settings.`] : []),
    ...setup.warnings,
    ...ofJob,
  ];
  warn(...warnings);
  return { layout, job, setup, project, inputs, outputs, warnings };
}
