import { InputError } from '../../basics/errors.ts';
import { counted, printable } from '../../basics/phrases.ts';
import type { ReadOptions } from '../../data/part.ts';
import type { FileObject, MeshFile } from './mesh-file.ts';

const LONGEST_NAME = 80;

export interface NamedTriangles extends Omit<FileObject, 'firstTriangle'> {
  triangles: Uint32Array;
}

export interface Choice {
  /** The objects that `--object` counts through. */
  offered: NamedTriangles[];
  chosen: NamedTriangles[];
  warnings: string[];
}

/** The objects that hold triangles, each with a name that can be shown. */
function objectsOf({ objects, triangles }: MeshFile): NamedTriangles[] {
  return [{ name: '', firstTriangle: 0 }, ...objects]
    .map(({ name, firstTriangle, ...rest }, i) => ({
      ...rest,
      name: printable(name).slice(0, LONGEST_NAME),
      triangles: triangles.subarray(3 * firstTriangle, 3 * (objects[i]?.firstTriangle ?? Infinity)),
    }))
    .filter((object) => object.triangles.length > 0)
    .map((object, i) => ({ ...object, name: object.name || `Object ${i + 1}` }));
}

export function checkObjectChoice(index: number | undefined, objects: number, holder = 'It'): void {
  if (index === undefined || (Number.isInteger(index) && index >= 0 && index < objects)) return;
  throw new InputError(`${holder} holds ${counted(objects, 'object')}, so there is no object ${index + 1}.`);
}

export function checkPlateChoice(plate: number | undefined, plates: number): void {
  if (plate === undefined || (Number.isInteger(plate) && plate >= 1 && plate <= plates)) return;
  throw new InputError(`It holds ${counted(plates, 'plate')}, so there is no plate ${plate}.`);
}

/** Without a choice, the objects of every plate. */
export function chooseObjects(file: MeshFile, { object, plate }: ReadOptions): Choice {
  const all = objectsOf(file);
  if (all.length === 0) throw new InputError(['It holds no triangles.', ...file.warnings].join(' '));
  checkPlateChoice(plate, file.plates ?? 1);
  const offered = plate && file.plates ? all.filter((candidate) => candidate.plate === plate) : all;
  if (offered.length === 0) throw new InputError(`Plate ${plate} holds nothing to print.`);
  checkObjectChoice(object, offered.length, plate ? `Plate ${plate}` : 'It');
  if (object !== undefined) return { offered, chosen: [offered[object]], warnings: [] };
  const onPlates = offered.filter((candidate) => candidate.plate !== undefined);
  const beside = offered.length - onPlates.length;
  if (onPlates.length === 0 || beside === 0) return { offered, chosen: offered, warnings: [] };
  return { offered, chosen: onPlates, warnings: [`Left out ${counted(beside, 'object')} lying on no plate.`] };
}
