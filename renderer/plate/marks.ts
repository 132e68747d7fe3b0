// An object's marks are stored in its file's frame. The view and a search want them on its scaled and mirrored shape.
import { byIdentity, cached } from '../../core/basics/memo.ts';
import type { Mesh, Vec3 } from '../../core/data/part.ts';
import { marksOf, type Marks, type PlateObject } from '../../core/data/plate.ts';
import { mirroredVector, scaledVector } from '../../core/data/reshape.ts';
import { faceThrough, sideFacing, type Face } from '../scene/faces.ts';

/** In the frame of the object's shape. */
export interface PartRules {
  down?: Face;
  /** Faces that must look good. */
  fine?: Face[];
  /** Of unit length. */
  load?: Vec3;
}

/** Finding a face reads the whole mesh. */
const facesOf = byIdentity((_: Mesh) => new Map<string, Face>());

export function sideOf(mesh: Mesh, normal: Vec3): Face {
  return cached(facesOf(mesh), `side ${normal}`, () => sideFacing(mesh, normal));
}

export function rulesOf(object: PlateObject, mesh: Mesh): PartRules {
  const { fineFacesMm = [], faceClearMm, faceDown, load } = marksOf(object);
  const fine = [...fineFacesMm, ...(faceClearMm ? [faceClearMm] : [])].map((pointMm) =>
    cached(facesOf(mesh), `point ${pointMm}`, () => faceThrough(mesh, pointMm)),
  );
  return { down: faceDown && sideOf(mesh, faceDown), fine: fine.length > 0 ? fine : undefined, load };
}

/** The marks that stand for these rules on this object. A rule that is left out is left out of them. */
export function marksFor(rules: PartRules, { scalePercent, mirrored }: PlateObject): Marks {
  const direction = (vector: Vec3): Vec3 => (mirrored ? mirroredVector(vector) : vector);
  const point = ({ pointMm }: Face): Vec3 =>
    direction(scalePercent === 100 ? pointMm : scaledVector(pointMm, 1e4 / scalePercent));
  return {
    ...('down' in rules && { faceDown: rules.down && direction(rules.down.normal) }),
    ...('fine' in rules && { fineFacesMm: rules.fine?.map(point), faceClearMm: undefined }),
    ...('load' in rules && { load: rules.load && direction(rules.load) }),
  };
}
