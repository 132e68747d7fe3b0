import { errorAt } from '../../basics/errors.ts';
import { checkCount, LIMITS } from '../../basics/limits.ts';
import { counted, quoted } from '../../basics/phrases.ts';
import type { Mesh } from '../../data/part.ts';
import { checkObjectCount, newObject, type OpenedLayout } from '../../data/plate.ts';
import { joinMeshes, subMesh } from '../meshes/join.ts';
import { solidOf, toMillimetres } from '../meshes/mesh-part.ts';
import { chooseObjects, type NamedTriangles } from '../meshes/objects.ts';
import type { OpenedMesh } from '../read-part.ts';
import { assembliesOf } from './assemblies.ts';
import { poseOfCopy } from './copies.ts';

/** Each pair is compared. Chain mail may have thousands of objects, and still be one part. */
const MOST_OBJECTS = 20 * LIMITS.plateObjects;

/** What two objects must share to be copies: their meshes, and how many of those are negative. */
interface Stored {
  mesh: Mesh;
  negatives: number;
}

function storedOf(positionsMm: Float32Array, group: NamedTriangles[]): Stored {
  const negatives = group.flatMap(({ cut }) => cut?.negatives ?? []);
  const volumes = [...group.map(({ triangles }) => triangles), ...negatives];
  return { mesh: joinMeshes(volumes.map((triangles) => subMesh(positionsMm, triangles))), negatives: negatives.length };
}

/** A mesh file's objects as parts, at the size that its unit gives them. */
export function meshLayout(fileName: string, { file, options, subtract }: OpenedMesh, apart = false): OpenedLayout {
  const { offered, chosen, warnings } = chooseObjects(file, options);
  checkCount(chosen.length, MOST_OBJECTS, 'objects to tell apart');
  warnings.unshift(...file.warnings, ...toMillimetres(file, { units: options.units }));
  const indices = apart
    ? chosen.map((_, i) => [i])
    : assembliesOf(chosen.map(({ triangles, plate }) => ({ mesh: subMesh(file.positions, triangles), plate })));
  checkObjectCount(indices.length);

  const layout: OpenedLayout = { parts: [], objects: [], warnings };
  const originals: Stored[] = [];
  for (const group of indices.map((members) => members.map((i) => chosen[i]))) {
    const name = group.length === offered.length ? fileName : group[0].name;
    if (group.length > 1) {
      warnings.push(`${counted(group.length, 'object')} touch or interlock, so they stay together as ${quoted(name)}.`);
    }
    const stored = storedOf(file.positions, group);
    const object = { ...newObject(originals.length, name), plate: group[0].plate ?? 1 };
    const isCopy = originals.some(({ mesh, negatives }, part) => {
      const pose = negatives === stored.negatives && poseOfCopy(mesh, stored.mesh);
      return pose && Object.assign(object, { part, pose });
    });
    layout.objects.push(object);
    if (isCopy) continue;
    originals.push(stored);
    try {
      layout.parts.push({ name, ...solidOf(file, group, subtract) });
    } catch (error) {
      throw indices.length > 1 ? errorAt(name, error) : error;
    }
  }
  return layout;
}
