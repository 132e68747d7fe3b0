import type { Zip } from '../../decoding/zip.ts';
import { scanXml } from './xml.ts';

export const PRUSA_OBJECT_SETTINGS = 'Metadata/Slic3r_PE_model.config';
export const ORCA_OBJECT_SETTINGS = 'Metadata/model_settings.config';

/** A modifier, support blocker or negative volume. Slicers store them as ordinary triangles, marked only in their settings. */
interface Helper {
  /** PrusaSlicer: a range of the object's triangles. */
  firstTriangle: number;
  lastTriangle: number;
  /** OrcaSlicer and Bambu Studio: a component's object id. */
  componentId?: string;
  negative: boolean;
}

/** What a slicer's project says about an object of the root model. */
export interface ProjectObject {
  name?: string;
  helpers: Helper[];
}

const HELPER_KINDS = /modifier|support|negative/i;

export function readSlicerProject(zip: Zip): Map<string, ProjectObject> {
  const objects = new Map<string, ProjectObject>();
  for (const path of [ORCA_OBJECT_SETTINGS, PRUSA_OBJECT_SETTINGS]) {
    const bytes = zip.read(path);
    if (!bytes?.length) continue;
    let object: ProjectObject = { helpers: [] };
    let volume: Omit<Helper, 'negative'> | undefined;
    const markVolume = (kind = ''): void => {
      if (volume && HELPER_KINDS.test(kind)) object.helpers.push({ ...volume, negative: /negative/i.test(kind) });
    };
    scanXml(path, bytes, (element, { id = '', firstid, lastid, subtype, key, value }) => {
      if (element === 'object') {
        objects.set(id, (object = { helpers: [] }));
        volume = undefined;
      } else if (element === 'volume') {
        volume = { firstTriangle: Number(firstid), lastTriangle: Number(lastid) };
      } else if (element === 'part') {
        volume = { firstTriangle: 0, lastTriangle: -1, componentId: id };
        markVolume(subtype);
      } else if (key === 'volume_type') markVolume(value);
      else if (key === 'name' && !volume) object.name ??= value;
    });
  }
  return objects;
}
