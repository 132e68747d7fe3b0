import { InputError } from '../../basics/errors.ts';
import { checkCount, LIMITS } from '../../basics/limits.ts';
import { counted, quoted } from '../../basics/phrases.ts';
import { packageKey, Zip } from '../../decoding/zip.ts';
import type { MeshFile } from '../meshes/mesh-file.ts';
import { withoutTriangles } from '../repair/edges.ts';
import { parseModel, type Model, type ModelObject, type Placement } from './model.ts';
import { readSlicerProject, type ProjectObject } from './slicer-project.ts';
import { compose, IDENTITY, mirrors, transformed, type Transform } from './transform.ts';
import { scanXml } from './xml.ts';

export const RELATIONSHIPS_PATH = '_rels/.rels';
export const MODEL_PATH = '3D/3dmodel.model';

interface Instance {
  positions: Float32Array;
  triangles: Uint32Array;
  transform: Transform;
}

function rootPathOf(zip: Zip): string {
  const relationships = zip.read(RELATIONSHIPS_PATH);
  let path = MODEL_PATH;
  if (!relationships) return path;
  scanXml(RELATIONSHIPS_PATH, relationships, (_, { Type, Target }) => {
    if (Target && Type?.endsWith('/3dmodel')) path = Target;
  });
  return path;
}

/** Expands build items into placed meshes, and counts them before any is copied. */
class Assembly {
  readonly instances: Instance[] = [];
  vertices = 0;
  triangles = 0;
  leftOut = 0;
  negatives = 0;
  private placed = 0;
  private readonly models = new Map<string, Model>();

  constructor(private readonly zip: Zip) {}

  modelAt(path: string): Model {
    let model = this.models.get(packageKey(path));
    if (model) return model;
    const bytes = this.zip.read(path);
    if (!bytes) throw new InputError(`It is not a whole 3MF: its zip archive has no ${quoted(path)}.`);
    model = parseModel(path, bytes);
    this.models.set(packageKey(path), model);
    return model;
  }

  objectOf({ path, id }: Placement): ModelObject {
    const object = this.modelAt(path).objects.get(id);
    if (!object) throw new InputError(`It places object ${quoted(id)}, which ${quoted(path)} does not define.`);
    return object;
  }

  place(placement: Placement, outer: Transform, within: ModelObject[], helpers: ProjectObject['helpers'] = []): void {
    const object = this.objectOf(placement);
    if (within.includes(object)) throw new InputError(`Object ${quoted(placement.id)} is a component of itself.`);
    checkCount(within.length, LIMITS.nesting, 'levels of nested components');
    checkCount(++this.placed, LIMITS.instances, 'placed objects');
    if (!placement.printable || object.type.endsWith('support')) {
      this.leftOut++;
      return;
    }
    this.leftOut += helpers.length;
    this.negatives += helpers.filter(({ negative }) => negative).length;
    const transform = compose(placement.transform, outer);
    this.addMesh(object, transform, helpers);
    for (const component of object.components) {
      if (helpers.some(({ componentId }) => componentId === component.id)) continue;
      this.place(component, transform, [...within, object]);
    }
  }

  private addMesh(object: ModelObject, transform: Transform, helpers: ProjectObject['helpers']): void {
    checkCount(this.triangles + object.triangles.length / 3, LIMITS.triangles, 'triangles');
    const inHelper = (triangle: number): boolean =>
      helpers.some(({ firstTriangle, lastTriangle }) => triangle >= firstTriangle && triangle <= lastTriangle);
    const triangles =
      helpers.length > 0 ? withoutTriangles(object.triangles.view(), inHelper) : object.triangles.view();
    this.instances.push({ positions: object.positions.view(), triangles, transform });
    this.triangles += triangles.length / 3;
    this.vertices += object.positions.length / 3;
    checkCount(this.vertices, LIMITS.vertices, 'vertices');
  }
}

function merge(assembly: Assembly): Pick<MeshFile, 'positions' | 'triangles'> {
  const positions = new Float32Array(3 * assembly.vertices);
  const triangles = new Uint32Array(3 * assembly.triangles);
  let value = 0;
  let corner = 0;
  for (const { positions: from, triangles: own, transform } of assembly.instances) {
    const base = value / 3;
    for (let i = 0; i < from.length; i += 3) {
      for (let axis = 0; axis < 3; axis++)
        positions[value++] = transformed(transform, axis, from[i], from[i + 1], from[i + 2]);
    }
    const [second, third] = mirrors(transform) ? [2, 1] : [1, 2];
    for (let i = 0; i < own.length; i += 3) {
      triangles[corner++] = base + own[i];
      triangles[corner++] = base + own[i + second];
      triangles[corner++] = base + own[i + third];
    }
  }
  return { positions, triangles };
}

function warningsOf({ leftOut, negatives }: Assembly): string[] {
  const warnings: string[] = [];
  if (leftOut > negatives) {
    warnings.push(
      `Left out ${counted(leftOut - negatives, 'shape')} marked as a modifier, as support or as not to print.`,
    );
  }
  if (negatives > 0) {
    warnings.push(
      `${counted(negatives, 'negative volume')} could not be cut out, so the part is solid there. ` +
        'Export it from the slicer as an STL to keep the cut.',
    );
  }
  return warnings;
}

/** Each build item is one object. */
export function read3mf(bytes: Uint8Array): MeshFile {
  const zip = new Zip(bytes);
  const assembly = new Assembly(zip);
  const root = assembly.modelAt(rootPathOf(zip));
  const project = readSlicerProject(zip);
  const objects = root.items.map((item) => {
    const firstTriangle = assembly.triangles;
    assembly.place(item, IDENTITY, [], project.get(item.id)?.helpers);
    return { name: project.get(item.id)?.name ?? assembly.objectOf(item).name, firstTriangle };
  });
  if (assembly.triangles === 0 && zip.keys.some((key) => key.endsWith('.gcode'))) {
    throw new InputError('It holds sliced G-code and no part. "tiltwise estimate" times such a file.');
  }
  return { ...merge(assembly), objects, mmPerUnit: root.mmPerUnit, warnings: warningsOf(assembly) };
}
