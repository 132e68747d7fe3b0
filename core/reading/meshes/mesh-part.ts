import { InputError } from '../../basics/errors.ts';
import { grouped } from '../../basics/phrases.ts';
import type { LoadedPart, ReadOptions } from '../../data/part.ts';
import { MM_PER_UNIT } from '../../data/units.ts';
import { sizeOf } from '../measure.ts';
import { repair } from '../repair/repair.ts';
import type { MeshFile } from './mesh-file.ts';
import { checkObjectChoice, objectsOf } from './objects.ts';

/** In place. Scaling the stored single-precision values keeps an ASCII STL equal to its binary twin. */
function toMillimetres(positions: Float32Array, mmPerUnit: number): Float32Array {
  if (mmPerUnit !== 1) for (let i = 0; i < positions.length; i++) positions[i] *= mmPerUnit;
  return positions;
}

/** The chosen objects of a mesh file, in millimetres and repaired. */
export function meshPart(file: MeshFile, { units, object }: ReadOptions): Omit<LoadedPart, 'name'> {
  const objects = objectsOf(file);
  if (objects.length === 0) throw new InputError('It holds no triangles.');
  checkObjectChoice(object, objects.length);
  const { triangles } = object === undefined ? file : objects[object];
  const mmPerUnit = units ? MM_PER_UNIT[units] : (file.mmPerUnit ?? 1);
  const { mesh, volumeMm3, repairs } = repair({ positionsMm: toMillimetres(file.positions, mmPerUnit), triangles });
  if (mesh.triangles.length === 0) throw new InputError('Its triangles are flat or degenerate, and enclose no volume.');

  const warnings = [...file.warnings];
  if (repairs.length > 0) warnings.push(`Repaired the mesh: ${repairs.join(', ')}.`);
  if (file.mmPerUnit !== undefined && file.mmPerUnit !== mmPerUnit) {
    warnings.push(`--units ${units} replaces the file's own unit of ${file.mmPerUnit} mm.`);
  }
  if (object === undefined && objects.length > 1) {
    warnings.push(`The file's ${grouped(objects.length)} objects are taken together, as placed. --object picks one.`);
  }
  return {
    mesh,
    sizeMm: sizeOf(mesh.positionsMm),
    volumeMm3,
    warnings,
    objects: objects.map(({ name }) => name),
    storedTriangles: triangles.length / 3,
  };
}
