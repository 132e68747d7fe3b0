// Slicers store modifiers, support blockers and negative volumes as ordinary triangles, marked only in their settings.
import { checkCount, LIMITS } from '../../basics/limits.ts';
import type { Zip } from '../../decoding/zip.ts';
import { scanXml, type Attributes } from './xml.ts';

export const PRUSA_OBJECT_SETTINGS = 'Metadata/Slic3r_PE_model.config';
export const ORCA_OBJECT_SETTINGS = 'Metadata/model_settings.config';

export type Role = 'solid' | 'negative' | 'helper';

/** What a slicer's project says about an object of the root model. */
export interface ProjectObject {
  name?: string;
  /** PrusaSlicer: ranges of the object's triangles. */
  volumes: { first: number; last: number; role: Role }[];
  /** OrcaSlicer and Bambu Studio: by a component's object id, in order, since components may share a mesh. */
  parts: Map<string, Role[]>;
  /** The plate of each build item that places the object, in order. */
  plates: Map<number, number>;
  /** For items that the project does not number. */
  plate?: number;
}

export interface SlicerProject {
  objects: Map<string, ProjectObject>;
  /** Only if it says what lies on them. */
  plates?: number;
}

function roleOf(kind = ''): Role {
  return /negative/i.test(kind) ? 'negative' : /modifier|support/i.test(kind) ? 'helper' : 'solid';
}

class ProjectReader {
  readonly objects = new Map<string, ProjectObject>();
  readonly placed: { plate: number; objectId?: string; item?: number }[] = [];
  plates = 0;
  private records = 0;
  private object = this.objectOf('');
  /** The element that a `metadata` element describes. */
  private within = '';

  objectOf(id: string): ProjectObject {
    const object = this.objects.get(id) ?? { volumes: [], parts: new Map(), plates: new Map() };
    this.objects.set(id, object);
    return object;
  }

  read(element: string, { id = '', firstid, lastid, subtype, key, value }: Attributes): void {
    if (element === 'metadata') return this.note(key, value);
    if (element === 'object') this.object = this.objectOf(id);
    else if (element === 'volume')
      this.object.volumes.push({ first: Number(firstid), last: Number(lastid), role: 'solid' });
    else if (element === 'part') {
      const { parts } = this.object;
      if (!parts.get(id)?.push(roleOf(subtype))) parts.set(id, [roleOf(subtype)]);
    } else if (element === 'plate') this.plates++;
    else if (element === 'model_instance') this.placed.push({ plate: Math.max(1, this.plates) });
    else return;
    checkCount(++this.records, 4 * LIMITS.instances, 'objects, volumes and plates in its settings');
    this.within = element;
  }

  private note(key?: string, value?: string): void {
    const { within, object, placed } = this;
    if (within === 'object' && key === 'name') object.name ??= value;
    else if (within === 'volume') {
      const volume = object.volumes[object.volumes.length - 1];
      if (key === 'volume_type') volume.role = roleOf(value);
      // Older versions know only modifiers.
      else if (key === 'modifier' && value === '1' && volume.role === 'solid') volume.role = 'helper';
    } else if (within === 'model_instance') {
      if (key === 'object_id') placed[placed.length - 1].objectId = value;
      else if (key === 'instance_id') placed[placed.length - 1].item = Number(value);
    } else if (within === 'plate' && key === 'plater_id' && /^[1-9]\d{0,3}$/.test(value ?? '')) {
      this.plates = Number(value);
    }
  }
}

export function readSlicerProject(zip: Zip): SlicerProject {
  const reader = new ProjectReader();
  for (const path of [PRUSA_OBJECT_SETTINGS, ORCA_OBJECT_SETTINGS]) {
    const bytes = zip.read(path);
    if (bytes?.length) scanXml(path, bytes, (element, attributes) => reader.read(element, attributes));
  }
  let plates: number | undefined;
  for (const { plate, objectId = '', item } of reader.placed) {
    if (item === undefined) reader.objectOf(objectId).plate = plate;
    else reader.objectOf(objectId).plates.set(item, plate);
    plates = Math.max(plates ?? reader.plates, plate);
  }
  return { objects: reader.objects, plates };
}
