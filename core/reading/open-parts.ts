import { errorAt, InputError } from '../basics/errors.ts';
import type { ReadOptions } from '../data/part.ts';
import { newObject, type OpenedLayout, type PartsOptions, type Project } from '../data/plate.ts';
import { checkScale } from '../data/reshape.ts';
import { contourPart } from './contours/contour-part.ts';
import { meshLayout } from './layouts/mesh-layout.ts';
import { checkObjectChoice, checkPlateChoice } from './meshes/objects.ts';
import { checkedFormat, openMesh, projectZip, shownName, withUnitHint } from './read-part.ts';

function projectLayout({ parts, objects, ...project }: Project, { units, plate, object }: ReadOptions): OpenedLayout {
  const warnings = units ? ['A project is in millimetres, so --units is ignored. --scale resizes it.'] : [];
  if (plate === undefined && object === undefined) return { parts, objects, warnings, project };
  checkPlateChoice(plate, Math.max(1, ...objects.map((own) => own.plate)));
  const offered = objects.filter((own) => own.plate === (plate ?? own.plate));
  if (offered.length === 0) throw new InputError(`Plate ${plate ?? 1} holds nothing to print.`);
  checkObjectChoice(object, offered.length, plate ? `Plate ${plate}` : 'It');
  const chosen = object === undefined ? offered : [offered[object]];
  const used = [...new Set(chosen.map(({ part }) => part))];
  return {
    parts: used.map((part) => parts[part]),
    objects: chosen.map((own) => ({ ...own, part: used.indexOf(own.part) })),
    warnings,
    project,
  };
}

async function unscaledLayout(name: string, bytes: Uint8Array, options: PartsOptions): Promise<OpenedLayout> {
  const format = checkedFormat(name, bytes, options);
  const unscaled = { ...options, scalePercent: undefined };
  if (format === 'contours') {
    const part = withUnitHint({ name, ...contourPart(bytes, unscaled) }, unscaled);
    return { parts: [part], objects: [newObject(0, name)], warnings: [] };
  }
  const zip = projectZip(format, bytes);
  if (zip) return projectLayout((await import('./three-mf/project-file.ts')).readProject(zip), options);
  const opened = await openMesh(format, bytes, unscaled);
  const layout = meshLayout(name, opened, options.apart);
  // One small part among others says nothing of the file's unit.
  const hinted = layout.parts.map((part) => withUnitHint(part, opened.options));
  return hinted.every((part) => 'suggestedUnits' in part) ? { ...layout, parts: hinted } : layout;
}

/**
 * Reads a file as separate parts, and the objects that are copies of them: those of every plate, unless one is chosen.
 * A project of ours comes back as it was saved. Every fault is an `InputError` that begins with the file's name.
 */
export async function openParts(
  fileName: string,
  bytes: Uint8Array,
  options: PartsOptions = {},
): Promise<OpenedLayout> {
  const name = shownName(fileName);
  try {
    const layout = await unscaledLayout(name, bytes, options);
    for (const object of layout.objects) checkScale((object.scalePercent *= (options.scalePercent ?? 100) / 100));
    return layout;
  } catch (error) {
    throw errorAt(name, error);
  }
}
