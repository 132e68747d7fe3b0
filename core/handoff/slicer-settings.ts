// The entries under Metadata/ that set one object's layers and fill. Each slicer ignores the other's.
import type { Fill } from '../data/variant.ts';
import { ORCA_OBJECT_SETTINGS, PRUSA_OBJECT_SETTINGS } from '../reading/three-mf/slicer-project.ts';
import { isUniform, usualLayerMm, type Band } from './layer-bands.ts';
import { decimal, escapeXml, XML_DECLARATION } from './xml.ts';

export interface ObjectSettings {
  name: string;
  triangles: number;
  bands: Band[];
  fill: Fill;
  slopeDeg: number;
  /** The same slope on every layer, in place of a quarter turn from one to the next. */
  oneSlope: boolean;
}

type Keys = Record<string, string>;

function metadata(keys: Keys, typeAttribute = ''): string[] {
  return Object.entries(keys).map(
    ([key, value]) => `  <metadata ${typeAttribute}key="${key}" value="${escapeXml(value)}"/>`,
  );
}

function config(objectAttributes: string, lines: string[]): string {
  return [XML_DECLARATION, '<config>', ` <object ${objectAttributes}>`, ...lines, ' </object>', '</config>', ''].join(
    '\n',
  );
}

function prusaConfig({ name, triangles, bands, fill, slopeDeg, oneSlope }: ObjectSettings): string {
  const patterns: Keys =
    fill === 'contour'
      ? { fill_pattern: 'concentric', top_fill_pattern: 'concentric', bottom_fill_pattern: 'concentric' }
      : { fill_pattern: oneSlope ? 'alignedrectilinear' : 'rectilinear' };
  const keys = { name, layer_height: decimal(usualLayerMm(bands)), fill_angle: decimal(slopeDeg), ...patterns };
  // PrusaSlicer aborts on an object with no volume.
  return config('id="1" instances_count="1"', [
    ...metadata(keys, 'type="object" '),
    `  <volume firstid="0" lastid="${triangles - 1}"/>`,
  ]);
}

function orcaConfig({ name, bands, fill, slopeDeg, oneSlope }: ObjectSettings): string {
  const patterns: Keys =
    fill === 'contour'
      ? { sparse_infill_pattern: 'concentric', top_surface_pattern: 'concentric', bottom_surface_pattern: 'concentric' }
      : { sparse_infill_pattern: oneSlope ? 'alignedrectilinear' : 'zig-zag' };
  const angles = { infill_direction: decimal(slopeDeg), solid_infill_direction: decimal(slopeDeg) };
  const keys = { name, layer_height: decimal(usualLayerMm(bands)), ...angles, ...patterns };
  return config('id="1"', [...metadata(keys), '  <part id="1" subtype="normal_part"/>']);
}

/** Slicers interpolate between the pairs of height and thickness, so each band is given at both its ends. */
function layerProfile(bands: Band[]): string {
  const values = bands.flatMap(({ bottomMm, topMm, layerMm }) => [bottomMm, layerMm, topMm, layerMm]);
  return `object_id=1|${values.map(decimal).join(';')}\n`;
}

function layerRanges(bands: Band[]): string {
  const ranges = bands.map(
    ({ bottomMm, topMm, layerMm }) =>
      `  <range min_z="${decimal(bottomMm)}" max_z="${decimal(topMm)}">` +
      `<option opt_key="layer_height">${decimal(layerMm)}</option></range>`,
  );
  return [XML_DECLARATION, '<objects>', ' <object id="1">', ...ranges, ' </object>', '</objects>', ''].join('\n');
}

/** Text by its path in the package. No whole preset is among them, as it would replace the user's. */
export function slicerEntries(settings: ObjectSettings): Record<string, string> {
  const { bands } = settings;
  return {
    [PRUSA_OBJECT_SETTINGS]: prusaConfig(settings),
    'Metadata/Slic3r_PE_layer_heights_profile.txt': layerProfile(bands),
    [ORCA_OBJECT_SETTINGS]: orcaConfig(settings),
    'Metadata/layer_heights_profile.txt': layerProfile(bands),
    // OrcaSlicer drops a profile whose first layer is not exactly the user's, and then goes by the ranges.
    ...(isUniform(bands) ? {} : { 'Metadata/layer_config_ranges.xml': layerRanges(bands) }),
  };
}
