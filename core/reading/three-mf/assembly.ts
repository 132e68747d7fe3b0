import { InputError } from '../../basics/errors.ts';
import { checkCount, LIMITS } from '../../basics/limits.ts';
import { quoted } from '../../basics/phrases.ts';
import { packageKey, type Zip } from '../../decoding/zip.ts';
import { parseModel, type Model, type ModelObject, type Placement } from './model.ts';
import type { ProjectObject, Role, SlicerProject } from './slicer-project.ts';
import { compose, IDENTITY, type Transform } from './transform.ts';

/** A mesh where the build puts it. */
export interface Instance {
  positions: Float32Array;
  volumes: { triangles: Uint32Array; role: Role }[];
  transform: Transform;
}

/** Triangles that no range names are solid, and a triangle belongs to one volume only. */
function volumesOf(triangles: Uint32Array, ranges: ProjectObject['volumes'], role: Role): Instance['volumes'] {
  const volumes: Instance['volumes'] = [];
  let done = 0;
  const take = (end: number, own: Role): void => {
    if (!(end > done)) return;
    const taken = triangles.subarray(3 * done, 3 * end);
    if (taken.length > 0) volumes.push({ triangles: taken, role: role === 'solid' ? own : role });
    done = end;
  };
  for (const range of ranges.toSorted((a, b) => a.first - b.first)) {
    take(Math.floor(range.first), 'solid');
    take(Math.floor(range.last) + 1, range.role);
  }
  take(triangles.length / 3, 'solid');
  return volumes;
}

/** Expands build items into placed meshes, and counts them before any is copied. */
export class Assembly {
  vertices = 0;
  triangles = 0;
  leftOut = 0;
  private placed = 0;
  private readonly models = new Map<string, Model>();

  constructor(
    private readonly zip: Zip,
    private readonly rootPath: string,
    private readonly project: SlicerProject,
  ) {}

  modelAt(path: string): Model {
    let model = this.models.get(packageKey(path));
    if (model) return model;
    const bytes = this.zip.read(path);
    if (!bytes) throw new InputError(`It is not a whole 3MF: its zip archive has no ${quoted(path)}.`);
    model = parseModel(path, bytes);
    this.models.set(packageKey(path), model);
    return model;
  }

  instancesOf(item: Placement): Instance[] {
    const instances: Instance[] = [];
    this.place(item, IDENTITY, [], undefined, instances);
    return instances;
  }

  /** PrusaSlicer writes a copy as a nameless object whose one component is the original. */
  nameOf(placement: Placement, depth = 0): string {
    const { name, components } = this.objectOf(placement);
    const own = this.settingsOf(placement)?.name ?? name;
    return own || components.length !== 1 || depth >= LIMITS.nesting ? own : this.nameOf(components[0], depth + 1);
  }

  private objectOf({ path, id }: Placement): ModelObject {
    const object = this.modelAt(path).objects.get(id);
    if (!object) throw new InputError(`It places object ${quoted(id)}, which ${quoted(path)} does not define.`);
    return object;
  }

  private settingsOf({ path, id }: Placement): ProjectObject | undefined {
    return packageKey(path) === packageKey(this.rootPath) ? this.project.objects.get(id) : undefined;
  }

  /** `stated` is the role that a project gives this component, or one that it is part of. */
  private place(
    placement: Placement,
    outer: Transform,
    within: ModelObject[],
    stated: Role | undefined,
    into: Instance[],
  ): void {
    const object = this.objectOf(placement);
    if (within.includes(object)) throw new InputError(`Object ${quoted(placement.id)} is a component of itself.`);
    checkCount(within.length, LIMITS.nesting, 'levels of nested components');
    checkCount(++this.placed, LIMITS.instances, 'placed objects');
    const role = stated ?? (object.isHelper ? 'helper' : 'solid');
    if (!placement.printable || role === 'helper') {
      this.leftOut++;
      return;
    }
    const settings = this.settingsOf(placement);
    const transform = compose(placement.transform, outer);
    into.push(this.instanceOf(object, transform, volumesOf(object.triangles.view(), settings?.volumes ?? [], role)));
    const met = new Map<string, number>();
    for (const component of object.components) {
      const before = met.get(component.id) ?? 0;
      met.set(component.id, before + 1);
      const roles = settings?.parts.get(component.id);
      const own = role === 'negative' ? role : (roles?.[before] ?? roles?.[0]);
      this.place(component, transform, [...within, object], own, into);
    }
  }

  private instanceOf(object: ModelObject, transform: Transform, all: Instance['volumes']): Instance {
    const volumes = all.filter(({ role }) => role !== 'helper');
    this.leftOut += all.length - volumes.length;
    checkCount((this.placed += Math.max(0, all.length - 1)), LIMITS.instances, 'placed objects');
    for (const { triangles } of volumes) this.triangles += triangles.length / 3;
    checkCount(this.triangles, LIMITS.triangles, 'triangles');
    checkCount((this.vertices += object.positions.length / 3), LIMITS.vertices, 'vertices');
    return { positions: object.positions.view(), volumes, transform };
  }
}
