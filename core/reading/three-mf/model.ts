import { InputError } from '../../basics/errors.ts';
import { checkCount, LIMITS } from '../../basics/limits.ts';
import { grouped, quoted } from '../../basics/phrases.ts';
import { NumberList } from '../number-list.ts';
import { parseTransform, type Transform } from './transform.ts';
import { scanXml, type Attributes } from './xml.ts';

/** A build item or a component: an object, perhaps in another entry of the package, and where it goes. */
export interface Placement {
  path: string;
  id: string;
  transform: Transform;
  printable: boolean;
}

export interface ModelObject {
  name: string;
  /** Not the part itself, by its type or by Cura's settings. */
  isHelper: boolean;
  positions: NumberList<Float32Array>;
  triangles: NumberList<Uint32Array>;
  components: Placement[];
}

/** One `.model` entry of a package. */
export interface Model {
  mmPerUnit: number;
  objects: Map<string, ModelObject>;
  items: Placement[];
}

const MM_PER_UNIT = new Map([
  ['micron', 0.001],
  ['millimeter', 1],
  ['centimeter', 10],
  ['inch', 25.4],
  ['foot', 304.8],
  ['meter', 1000],
]);

/** Extensions that add shape of their own, or hide it. The others only add colour or bookkeeping. */
const SHAPE_EXTENSIONS = /beamlattice|booleanoperations|displacement|volumetric|implicit|securecontent/i;

/** Cura's cutting mesh changes settings where it overlaps the part, and takes nothing away. */
const CURA_HELPERS = /^(cura:)?(anti_overhang|cutting|infill|support)_mesh$/;

function unitOf(model: Attributes): number {
  for (const prefix of model.requiredextensions?.split(/\s+/) ?? []) {
    const extension = SHAPE_EXTENSIONS.exec(model[`xmlns:${prefix}`] ?? '');
    if (extension) throw new InputError(`the ${extension[0]} extension is not supported. Export a plain mesh.`);
  }
  const { unit = 'millimeter' } = model;
  const mmPerUnit = MM_PER_UNIT.get(unit.toLowerCase());
  if (mmPerUnit === undefined) throw new InputError(`${quoted(unit)} is not a 3MF unit.`);
  return mmPerUnit;
}

function coordinate(text = ''): number {
  const value = text.trim() ? Number(text) : NaN;
  if (Number.isFinite(value)) return value;
  throw new InputError(`a vertex has ${quoted(text)} where a finite number should be.`);
}

function corner(text: string | undefined, vertices: number): number {
  const vertex = text ? Number(text) : NaN;
  if (Number.isInteger(vertex) && vertex >= 0 && vertex < vertices) return vertex;
  throw new InputError(`a triangle uses vertex ${quoted(text ?? '')}, but its mesh has ${grouped(vertices)}.`);
}

function placementOf(attributes: Attributes, ownPath: string): Placement {
  const pathKey = Object.keys(attributes).find((key) => key.endsWith(':path'));
  return {
    path: (pathKey && attributes[pathKey]) || ownPath,
    id: attributes.objectid ?? '',
    transform: parseTransform(attributes.transform),
    printable: !/^(0|false)$/i.test(attributes.printable ?? ''),
  };
}

function newObject({ name = '', type = 'model' }: Attributes): ModelObject {
  return {
    name,
    isHelper: /support$|^other$/.test(type),
    positions: new NumberList(Float32Array),
    triangles: new NumberList(Uint32Array),
    components: [],
  };
}

export function parseModel(path: string, bytes: Uint8Array): Model {
  const model: Model = { mmPerUnit: 1, objects: new Map(), items: [] };
  let object = newObject({});
  let vertices = 0;
  let triangles = 0;
  let placements = 0;
  scanXml(path, bytes, (element, attributes) => {
    if (element === 'triangle') {
      const count = object.positions.length / 3;
      object.triangles.push3(corner(attributes.v1, count), corner(attributes.v2, count), corner(attributes.v3, count));
      checkCount(++triangles, LIMITS.triangles, 'triangles');
    } else if (element === 'vertex' && attributes.z !== undefined) {
      object.positions.push3(coordinate(attributes.x), coordinate(attributes.y), coordinate(attributes.z));
      checkCount(++vertices, LIMITS.vertices, 'vertices');
    } else if (element === 'object') {
      object = newObject(attributes);
      checkCount(model.objects.set(attributes.id ?? '', object).size, LIMITS.instances, 'objects');
    } else if (element === 'component' || element === 'item') {
      (element === 'item' ? model.items : object.components).push(placementOf(attributes, path));
      checkCount(++placements, LIMITS.instances, 'placed objects');
    } else if (element === 'model') model.mmPerUnit = unitOf(attributes);
    // What follows the resources belongs to no object.
    else if (element === 'build') object = newObject({});
    else if (CURA_HELPERS.test(attributes.name ?? attributes.key ?? '')) {
      return (text) => (object.isHelper ||= /^(true|1)$/i.test(text.trim()));
    }
  });
  return model;
}
