import { InputError } from '../../basics/errors.ts';
import { counted } from '../../basics/phrases.ts';
import type { Zip } from '../../decoding/zip.ts';
import type { FileObject, MeshFile } from '../meshes/mesh-file.ts';
import { Assembly, type Instance } from './assembly.ts';
import { readSlicerProject } from './slicer-project.ts';
import { mirrors, transformed } from './transform.ts';
import { scanXml } from './xml.ts';

export const RELATIONSHIPS_PATH = '_rels/.rels';
export const MODEL_PATH = '3D/3dmodel.model';

function rootPathOf(zip: Zip): string {
  const relationships = zip.read(RELATIONSHIPS_PATH);
  let path = MODEL_PATH;
  if (!relationships) return path;
  scanXml(RELATIONSHIPS_PATH, relationships, (_, { Type, Target }) => {
    if (Target && Type?.endsWith('/3dmodel')) path = Target;
  });
  return path;
}

/** Copies placed meshes into one. Negative volumes share its vertices, but keep their triangles to themselves. */
class Merger {
  readonly positions: Float32Array;
  readonly triangles: Uint32Array;
  corners = 0;
  private values = 0;

  constructor({ vertices, triangles }: Assembly) {
    this.positions = new Float32Array(3 * vertices);
    this.triangles = new Uint32Array(3 * triangles);
  }

  add(instances: Instance[]): Pick<FileObject, 'firstTriangle' | 'cut'> {
    const firstTriangle = this.corners / 3;
    const solids: Uint32Array[] = [];
    const negatives: Uint32Array[] = [];
    for (const instance of instances) {
      const base = this.addVertices(instance);
      const [second, third] = mirrors(instance.transform) ? [2, 1] : [1, 2];
      for (const { triangles: own, role } of instance.volumes) {
        const isSolid = role === 'solid';
        const placed = isSolid
          ? this.triangles.subarray(this.corners, (this.corners += own.length))
          : new Uint32Array(own.length);
        for (let i = 0; i < own.length; i += 3) {
          placed[i] = base + own[i];
          placed[i + 1] = base + own[i + second];
          placed[i + 2] = base + own[i + third];
        }
        (isSolid ? solids : negatives).push(placed);
      }
    }
    return { firstTriangle, cut: negatives.length > 0 ? { solids, negatives } : undefined };
  }

  /** Returns the number of the first. */
  private addVertices({ positions: from, transform }: Instance): number {
    const { positions, values } = this;
    for (let i = 0; i < from.length; i += 3) {
      for (let axis = 0; axis < 3; axis++)
        positions[values + i + axis] = transformed(transform, axis, from[i], from[i + 1], from[i + 2]);
    }
    this.values += from.length;
    return values / 3;
  }
}

/** Each build item is one object. */
export function read3mf(zip: Zip): MeshFile {
  const rootPath = rootPathOf(zip);
  const project = readSlicerProject(zip);
  const assembly = new Assembly(zip, rootPath, project);
  const { items, mmPerUnit } = assembly.modelAt(rootPath);
  const instances = items.map((item) => assembly.instancesOf(item));
  if (assembly.triangles === 0 && zip.keys.some((key) => key.endsWith('.gcode'))) {
    throw new InputError('It holds sliced G-code and no part. "tiltwise estimate" times such a file.');
  }
  const merger = new Merger(assembly);
  const met = new Map<string, number>();
  const objects = items.map((item, i) => {
    const before = met.get(item.id) ?? 0;
    met.set(item.id, before + 1);
    const settings = project.objects.get(item.id);
    const plate = settings?.plates.get(before) ?? settings?.plate;
    return { name: assembly.nameOf(item), plate, ...merger.add(instances[i]) };
  });
  const leftOut = `Left out ${counted(assembly.leftOut, 'shape')} marked as a modifier, as support or as not to print.`;
  return {
    positions: merger.positions,
    triangles: merger.triangles.subarray(0, merger.corners),
    objects,
    mmPerUnit,
    plates: project.plates,
    warnings: assembly.leftOut > 0 ? [leftOut] : [],
  };
}
