import { InputError } from '../../basics/errors.ts';
import { counted, printable } from '../../basics/phrases.ts';
import type { MeshFile } from './mesh-file.ts';

const LONGEST_NAME = 80;

export interface NamedTriangles {
  name: string;
  triangles: Uint32Array;
}

/** The objects that hold triangles, each with a name that can be shown. */
export function objectsOf({ objects, triangles }: MeshFile): NamedTriangles[] {
  return [{ name: '', firstTriangle: 0 }, ...objects]
    .map(({ name, firstTriangle }, i) => ({
      name: printable(name).slice(0, LONGEST_NAME),
      triangles: triangles.subarray(3 * firstTriangle, 3 * (objects[i]?.firstTriangle ?? Infinity)),
    }))
    .filter((object) => object.triangles.length > 0)
    .map((object, i) => ({ ...object, name: object.name || `Object ${i + 1}` }));
}

export function checkObjectChoice(index: number | undefined, objects: number): void {
  if (index === undefined || (Number.isInteger(index) && index >= 0 && index < objects)) return;
  throw new InputError(`It holds ${counted(objects, 'object')}, so there is no object ${index + 1}.`);
}
