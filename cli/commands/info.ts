import { basename } from 'node:path';
import type { Command } from 'commander';
import { formatNumber } from '../../core/basics/format.ts';
import { grouped, rangeOf, rounded } from '../../core/basics/phrases.ts';
import { oversizeOf } from '../../core/data/bed-fit.ts';
import type { LoadedPart, ReadOptions } from '../../core/data/part.ts';
import { shapeOf } from '../../core/data/plate.ts';
import type { Bed } from '../../core/data/printer.ts';
import { sizeText } from '../../core/data/units.ts';
import { openPart } from '../../core/reading/read-part.ts';
import { readInputFile } from '../../native-workers/storage/files.ts';
import { resolvePrinter } from '../../native-workers/storage/printer-store.ts';
import { jsonOption, objectOption, PART_HELP, printerOption } from '../options.ts';
import { formatTable, print, printJson, warn } from '../output.ts';
import { addReadOptions, readOptionsOf, type ReadFlags } from '../read-options.ts';

interface InfoFlags extends ReadFlags {
  /** From 1. */
  object?: number;
  printer?: string;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  tiltwise info bracket.step
  tiltwise info jaw.stl --units m --scale 150
  tiltwise info project.3mf --plate 2 --json`;

function infoJson(part: LoadedPart): object {
  const { sizeMm, volumeMm3, storedTriangles, layerTopsMm, objects, plates, suggestedUnits, warnings } = part;
  // Meshes are stored in single precision, so further digits are noise.
  const size = sizeMm.map((lengthMm) => Number(lengthMm.toPrecision(7)));
  return {
    size,
    volumeMm3,
    triangles: storedTriangles,
    layers: layerTopsMm?.length,
    objects,
    plates,
    suggestedUnits,
    warnings,
  };
}

function describeLayers(topsMm: number[]): string {
  const thicknessesMm = topsMm.map((topMm, i) => topMm - (topsMm[i - 1] ?? 0));
  return `${grouped(topsMm.length)} of ${rangeOf(thicknessesMm)} mm`;
}

function infoText({ name, sizeMm, volumeMm3, storedTriangles = 0, layerTopsMm, objects, plates }: LoadedPart): string {
  return formatTable([
    ['Part', name],
    ['Size', sizeText(sizeMm)],
    ['Volume', `${volumeMm3 < 1000 ? rounded(volumeMm3) : formatNumber(volumeMm3)} mm³`],
    layerTopsMm ? ['Layers', describeLayers(layerTopsMm)] : ['Triangles', grouped(storedTriangles)],
    ...(plates ? [['Plates', grouped(plates)]] : []),
    ...(objects.length > 1 ? objects.map((object, i) => [`Object ${i + 1}`, object]) : []),
  ]);
}

/** Separate objects are arranged anew, so only each one's own size counts. */
async function oversizeWarnings(
  part: LoadedPart,
  bytes: Uint8Array,
  options: ReadOptions,
  bed: Bed,
): Promise<string[]> {
  const whole = oversizeOf(part, bed, options.scalePercent);
  if (!whole) return [];
  if (part.objects.length <= 1 || options.object !== undefined) return [whole.message];
  const { openParts } = await import('../../core/reading/open-parts.ts');
  const layout = await openParts(part.name, bytes, options).catch(() => undefined);
  if (!layout || layout.objects.length === 1) return [whole.message];
  const firsts = layout.objects.filter((own, i) => layout.objects.findIndex(({ part }) => part === own.part) === i);
  return firsts.flatMap((object) => {
    const own = oversizeOf(shapeOf(layout, object), bed, object.scalePercent);
    return own ? `${object.name}: ${own.message}` : [];
  });
}

export function register(program: Command): void {
  addReadOptions(program.command('info'))
    .description("show a part's size, volume and objects, what was repaired, and whether it fits")
    .argument('<part>', PART_HELP)
    .addOption(objectOption())
    .addOption(printerOption())
    .addOption(jsonOption())
    .addHelpText('after', EXAMPLES)
    .action(async (path: string, flags: InfoFlags) => {
      const { object, json } = flags;
      const { bed } = await resolvePrinter(flags.printer);
      const [bytes, options] = [await readInputFile(path), { ...readOptionsOf(flags), object: object && object - 1 }];
      const part = await openPart(basename(path), bytes, options);
      part.warnings.push(...(await oversizeWarnings(part, bytes, options, bed)));
      warn(...part.warnings);
      if (json) printJson(infoJson(part));
      else print(infoText(part));
    });
}
