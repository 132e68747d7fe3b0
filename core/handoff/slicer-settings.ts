// The entries under Metadata/ that set each object's layers and fill. Each slicer ignores the other's.
import { ORCA_OBJECT_SETTINGS, PRUSA_OBJECT_SETTINGS } from '../reading/three-mf/slicer-project.ts';
import type { Band } from './layer-bands.ts';
import { orcaKeys, prusaKeys, type Keys, type ObjectSettings } from './slicer-keys.ts';
import { decimal, escapeXml, XML_DECLARATION } from './xml.ts';

export function metadata(keys: Keys, typeAttribute = ''): string[] {
  return Object.entries(keys).flatMap(([key, value]) =>
    value === undefined ? [] : `<metadata ${typeAttribute}key="${key}" value="${escapeXml(value)}"/>`,
  );
}

export function element(name: string, attributes: string, lines: string[]): string[] {
  return [`<${`${name} ${attributes}`.trim()}>`, ...lines.map((line) => ` ${line}`), `</${name}>`];
}

export function xmlFile(root: string, lines: string[]): string {
  return [XML_DECLARATION, ...element(root, '', lines), ''].join('\n');
}

export function orcaObject(id: number, keys: Keys): string[] {
  return element('object', `id="${id}"`, [...metadata(keys), `<part id="${id}" subtype="normal_part"/>`]);
}

function prusaObject(id: number, object: ObjectSettings): string[] {
  // PrusaSlicer aborts on an object with no volume.
  return element('object', `id="${id}" instances_count="1"`, [
    ...metadata(prusaKeys(object), 'type="object" '),
    `<volume firstid="0" lastid="${object.triangles - 1}"/>`,
  ]);
}

/** Slicers interpolate between the pairs of height and thickness, so each band is given at both its ends. */
function layerProfile(id: number, bands: Band[]): string {
  const values = bands.flatMap(({ bottomMm, topMm, layerMm }) => [bottomMm, layerMm, topMm, layerMm]);
  return `object_id=${id}|${values.map(decimal).join(';')}\n`;
}

function layerRanges(id: number, bands: Band[]): string[] {
  const ranges = bands.map(
    ({ bottomMm, topMm, layerMm }) =>
      `<range min_z="${decimal(bottomMm)}" max_z="${decimal(topMm)}">` +
      `<option opt_key="layer_height">${decimal(layerMm)}</option></range>`,
  );
  return element('object', `id="${id}"`, ranges);
}

/** Text by its path in the package. No whole preset is among them, as it would replace the user's. */
export function slicerEntries(objects: ObjectSettings[]): Record<string, string> {
  const numbered = objects.map((object, i) => ({ ...object, id: i + 1 }));
  const entries = {
    [PRUSA_OBJECT_SETTINGS]: xmlFile(
      'config',
      numbered.flatMap((object) => prusaObject(object.id, object)),
    ),
    [ORCA_OBJECT_SETTINGS]: xmlFile(
      'config',
      numbered.flatMap((object) => orcaObject(object.id, orcaKeys(object))),
    ),
  };
  const varying = numbered.filter(({ hasProfile }) => hasProfile);
  if (varying.length === 0) return entries;
  const profiles = varying.map(({ id, bands }) => layerProfile(id, bands)).join('');
  return {
    ...entries,
    'Metadata/Slic3r_PE_layer_heights_profile.txt': profiles,
    'Metadata/layer_heights_profile.txt': profiles,
    // OrcaSlicer drops a profile whose first layer is not exactly the user's, and then goes by the ranges.
    'Metadata/layer_config_ranges.xml': xmlFile(
      'objects',
      varying.flatMap(({ id, bands }) => layerRanges(id, bands)),
    ),
  };
}
