import { InputError } from '../../basics/errors.ts';
import { counted, grouped } from '../../basics/phrases.ts';
import type { LoadedPart, Mesh, Part, ReadOptions } from '../../data/part.ts';
import { MM_PER_UNIT } from '../../data/units.ts';
import { sizeOf } from '../measure.ts';
import { repair } from '../repair/repair.ts';
import { joinMeshes, subMesh } from './join.ts';
import type { MeshFile } from './mesh-file.ts';
import { chooseObjects, type NamedTriangles } from './objects.ts';
import type { Subtract } from './subtract.ts';

/**
 * In place, and returns what to warn of. Scaling the stored single-precision values keeps an ASCII STL equal to its
 * binary twin.
 */
export function toMillimetres(file: MeshFile, { units, scalePercent = 100 }: ReadOptions): string[] {
  const { positions } = file;
  const mmPerUnit = units ? MM_PER_UNIT[units] : (file.mmPerUnit ?? 1);
  const factor = mmPerUnit * (scalePercent / 100);
  if (factor !== 1) for (let i = 0; i < positions.length; i++) positions[i] *= factor;
  if (file.mmPerUnit === undefined || file.mmPerUnit === mmPerUnit) return [];
  return [`--units ${units} replaces the file's own unit of ${file.mmPerUnit} mm.`];
}

/** The objects as one mesh, with their negative volumes cut out. */
function cutMesh(file: MeshFile, objects: NamedTriangles[], warnings: string[], subtract?: Subtract): Mesh {
  const corners = objects.reduce((sum, { triangles }) => sum + triangles.length, 0);
  if (corners === file.triangles.length && !objects.some(({ cut }) => cut)) {
    return { positionsMm: file.positions, triangles: file.triangles };
  }
  const closed = (volumes: Uint32Array[]): Mesh[] =>
    volumes.map((triangles) => repair(subMesh(file.positions, triangles)).mesh);
  let uncut = 0;
  const meshes = objects.map(({ triangles, cut }) => {
    const rest = cut && subtract?.(closed(cut.solids), closed(cut.negatives));
    if (cut && !rest) uncut += cut.negatives.length;
    return rest ?? subMesh(file.positions, triangles);
  });
  if (uncut > 0) {
    warnings.push(
      `${counted(uncut, 'negative volume')} could not be cut out, so the part is solid there. ` +
        'Export it from the slicer as an STL to keep the cut.',
    );
  }
  const mesh = joinMeshes(meshes);
  if (mesh.triangles.length === 0) throw new InputError('Its negative volumes leave nothing to print.');
  return mesh;
}

/** Some of the objects of a file that is in millimetres, as one repaired solid. */
export function solidOf(file: MeshFile, objects: NamedTriangles[], subtract?: Subtract): Omit<Part, 'name'> {
  const warnings: string[] = [];
  const { mesh, volumeMm3, repairs } = repair(cutMesh(file, objects, warnings, subtract));
  if (mesh.triangles.length === 0) throw new InputError('Its triangles are flat or degenerate, and enclose no volume.');
  if (repairs.length > 0) warnings.push(`Repaired the mesh: ${repairs.join(', ')}.`);
  return { mesh, sizeMm: sizeOf(mesh.positionsMm), volumeMm3, warnings };
}

/** The chosen objects of one plate of a mesh file, in millimetres and repaired. */
export function meshPart(file: MeshFile, options: ReadOptions, subtract?: Subtract): Omit<LoadedPart, 'name'> {
  const { offered, chosen, warnings } = chooseObjects(file, options);
  const firstPlate = chosen.reduce((first, { plate = Infinity }) => Math.min(first, plate), Infinity);
  const taken = chosen.filter(({ plate = Infinity }) => plate === firstPlate);
  const unitWarnings = toMillimetres(file, options);
  const solid = solidOf(file, taken, subtract);
  if (taken.length < chosen.length) {
    warnings.push(`The project has ${file.plates} plates, and this is plate ${firstPlate}. --plate picks another.`);
  }
  if (taken.length > 1) {
    const whose = taken.length < offered.length || options.plate ? "plate's" : "file's";
    warnings.push(`The ${whose} ${grouped(taken.length)} objects are taken together, as placed. --object picks one.`);
  }
  return {
    ...solid,
    warnings: [...file.warnings, ...solid.warnings, ...unitWarnings, ...warnings],
    objects: offered.map(({ name }) => name),
    ...(file.plates && file.plates > 1 ? { plates: file.plates } : {}),
    storedTriangles: taken.reduce((sum, { triangles }) => sum + triangles.length / 3, 0),
  };
}
