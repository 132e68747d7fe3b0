import { oversizeOf } from '../../core/data/bed-fit.ts';
import { settled, specOfObject, type Plate, type PlateResult } from '../../core/data/plate-result.ts';
import { shapeOf, type PlateObject } from '../../core/data/plate.ts';
import type { SearchOptions, VariantSpec } from '../../core/data/variant.ts';
import { objectWarnings, platesCsv } from '../../core/reports/format-plate.ts';
import { checkOutputPath, writeFileAtomic } from '../../native-workers/storage/files.ts';
import { Engine } from '../../native-workers/threads/engine.ts';
import { isGcode } from '../../native-workers/threads/export-variant.ts';
import { PlateEngine } from '../../native-workers/threads/plate-engine.ts';
import type { Pool } from '../../native-workers/threads/pool.ts';
import type { JobFlags } from '../job-options.ts';
import { allowances, type OutputFile } from '../job.ts';
import type { Given } from '../options.ts';
import { EXIT, fail, note, print, printJson, warn } from '../output.ts';
import { withProgress } from '../progress.ts';
import { defaultPrinterNote, NO_FILE_NOTE } from '../report.ts';
import { searchOptionsOf, type SearchFlags } from '../search-options.ts';
import type { PlateJob } from './open-plate.ts';
import { plateJson, plateReport } from './plate-report.ts';

const SPEC_KEYS = ['rx', 'ry', 'rz', 'fill', 'slope', 'layering'] as const;

/** The first plate gets the name that was asked for, and "set.gcode" is followed by "set-plate-2.gcode". */
function pathOf({ path, format }: OutputFile, { plate }: Plate, isFirst: boolean): string {
  const end = path.length - format.length - 1;
  return isFirst ? path : `${path.slice(0, end)}-plate-${plate}${path.slice(end)}`;
}

/** Gives the files of each plate. G-code is written only for plates that would print. */
async function writePlates(engine: PlateEngine, opened: PlateJob, result: PlateResult): Promise<Map<number, string[]>> {
  const layout = settled(opened.layout, result);
  const files = new Map(result.plates.map(({ plate }): [number, string[]] => [plate, []]));
  const notes = new Set<string>();
  for (const output of opened.outputs) {
    const { format } = output;
    if (format === 'csv') {
      await writeFileAtomic(output.path, platesCsv(result));
      note(`Wrote ${output.path}.`);
      continue;
    }
    for (const [i, plate] of result.plates.entries()) {
      const path = pathOf(output, plate, i === 0);
      if (!plate.printable && isGcode(format)) {
        note(`Did not write ${path}.`);
        continue;
      }
      await checkOutputPath(path, opened.inputs);
      const file = await engine.export(layout, opened.job, plate.plate, format);
      await writeFileAtomic(path, file.bytes);
      files.get(plate.plate)!.push(path);
      for (const text of file.notes) notes.add(text);
      note(`Wrote ${path}.`);
    }
  }
  warn(...notes);
  return files;
}

/** One message: the first plate's fault, or the scale at which an object that is too large would fit. */
function faultOf({ layout, job }: PlateJob, { plates, objects }: PlateResult): string {
  const faulty = plates.filter(({ printable }) => !printable);
  const [{ plate, reason, objects: held }] = faulty;
  const index = held.find((i) => !objects[i].printable);
  const object = index === undefined ? undefined : layout.objects[index];
  const oversize = object && oversizeOf(shapeOf(layout, object), job.printer.bed, object.scalePercent);
  const others = faulty.length > 1 ? `, nor would ${faulty.length - 1} more` : '';
  return `Plate ${plate} would not print${others}. ${oversize ? `${object.name}: ${oversize.message}` : reason}`;
}

/** Gives the exit code. Files are written first, so that nothing reports a success that then fails. */
async function conclude(engine: PlateEngine, opened: PlateJob, result: PlateResult, flags: JobFlags): Promise<number> {
  const { job, setup } = opened;
  const own = [
    ...result.warnings,
    ...result.clashes.filter(({ kind }) => kind === 'close').map(({ message }) => message),
  ];
  warn(...own);
  const files = await writePlates(engine, opened, result);
  if (flags.json) {
    const warnings = [...opened.warnings, ...own, ...(result.asLoaded ? [] : objectWarnings(result))];
    printJson({ ...plateJson(result, files, setup.correction), warnings, ...allowances(job) });
    warn(...objectWarnings(result));
  } else print(plateReport(result, job, setup.correction));
  if (flags.printer === undefined && !opened.project) note(defaultPrinterNote(job.printer));
  if (result.total.printable) return EXIT.done;
  fail(faultOf(opened, result));
  return EXIT.unprintable;
}

/** A flag that the user gave outranks the project's choice. */
function optionsOf({ project, setup }: PlateJob, flags: SearchFlags, given: Given): SearchOptions {
  const own = { ...searchOptionsOf(flags), preset: setup.preset };
  const saved = project?.search ?? {};
  return {
    ...own,
    exhaustive: flags.exhaustive ?? saved.exhaustive ?? false,
    rankBy: given('rank') ? own.rankBy : (saved.rankBy ?? own.rankBy),
    caps: { ...saved.caps, ...own.caps },
    allowWorse: own.allowWorse ?? saved.allowWorse,
    fill: own.fill ?? saved.fill,
  };
}

export async function optimisePlate(pool: Pool, opened: PlateJob, flags: SearchFlags, given: Given): Promise<number> {
  const engine = new PlateEngine(new Engine(pool));
  const options = optionsOf(opened, flags, given);
  if (flags.pareto) warn('A plate lists one variant of each object, so --pareto is ignored.');
  const result = await withProgress('Plate', (onProgress) =>
    engine.optimise(opened.layout, opened.job, options, { onProgress }),
  );
  const exitCode = await conclude(engine, opened, result, flags);
  if (exitCode === EXIT.done && opened.outputs.length === 0) note(NO_FILE_NOTE);
  return exitCode;
}

export async function slicePlate(
  pool: Pool,
  opened: PlateJob,
  flags: JobFlags & VariantSpec,
  given: Given,
): Promise<number> {
  const engine = new PlateEngine(new Engine(pool));
  const chosen = Object.fromEntries(SPEC_KEYS.filter(given).map((key) => [key, flags[key]]));
  const turns = ['rx', 'ry', 'rz'].some(given);
  const objects = opened.layout.objects.map((object): PlateObject => {
    const { rx, ry, rz, ...build } = { ...specOfObject(object), ...chosen };
    // A turned object may no longer fit where it stood.
    return { ...object, pose: { rx, ry, rz }, build, positionMm: turns ? undefined : object.positionMm };
  });
  const layout = { ...opened.layout, objects };
  const result = await withProgress('Plate', (onProgress) => engine.slice(layout, opened.job, { onProgress }));
  return conclude(engine, { ...opened, layout }, result, flags);
}
