// One object's settings in each slicer's own words. Only keys that a slicer takes for an object can be here.
import type { Settings } from '../data/job.ts';
import type { Fill } from '../data/variant.ts';
import { BRIM_MM } from '../toolpaths/lines/beads.ts';
import { usualLayerMm, type Band } from './layer-bands.ts';
import { decimal } from './xml.ts';

export interface ObjectSettings {
  name: string;
  triangles: number;
  bands: Band[];
  /** The bands are more than a first layer and one thickness above it. */
  hasProfile: boolean;
  fill: Fill;
  slopeDeg: number;
  settings: Settings;
}

/** A key without a value is left to the user's preset. */
export type Keys = Record<string, string | undefined>;

/** The patterns go by the same names in both slicers, but for the zigzag. */
function patternsOf({ fill, settings }: ObjectSettings, zigzag: string): [sparse: string, skin?: string] {
  if (fill === 'contour') return ['concentric', 'concentric'];
  // The paper keeps one slope on every layer, in place of a quarter turn from one to the next.
  return [fill !== 'zigzag' ? fill : settings.study ? 'alignedrectilinear' : zigzag];
}

function sharedKeys({ name, bands, settings: { brim, elephantFootMm } }: ObjectSettings): Keys {
  return {
    name,
    layer_height: decimal(usualLayerMm(bands)),
    elefant_foot_compensation: decimal(elephantFootMm),
    brim_type: { auto: undefined, always: 'outer_only', none: 'no_brim' }[brim],
    brim_width: brim === 'always' ? decimal(BRIM_MM) : undefined,
  };
}

/** Slicers measure an overhang from the horizontal, in whole degrees. */
function supportOf({ support, overhangDeg }: Settings): { enabled?: string; bedOnly?: string; threshold?: string } {
  return {
    enabled: { auto: undefined, bed: '1', none: '0' }[support],
    bedOnly: support === 'bed' ? '1' : undefined,
    threshold: overhangDeg === undefined ? undefined : String(Math.round(90 - overhangDeg)),
  };
}

export function prusaKeys(object: ObjectSettings): Keys {
  const [sparse, skin] = patternsOf(object, 'rectilinear');
  const { seam } = object.settings;
  const { enabled, bedOnly, threshold } = supportOf(object.settings);
  return {
    ...sharedKeys(object),
    fill_angle: decimal(object.slopeDeg),
    fill_pattern: sparse,
    top_fill_pattern: skin,
    bottom_fill_pattern: skin,
    seam_position: seam === 'back' ? 'rear' : seam,
    support_material: enabled,
    support_material_auto: bedOnly,
    support_material_buildplate_only: bedOnly,
    support_material_threshold: threshold,
  };
}

export function orcaKeys(object: ObjectSettings): Keys {
  const [sparse, skin] = patternsOf(object, 'zig-zag');
  const { enabled, bedOnly, threshold } = supportOf(object.settings);
  return {
    ...sharedKeys(object),
    infill_direction: decimal(object.slopeDeg),
    solid_infill_direction: decimal(object.slopeDeg),
    sparse_infill_pattern: sparse,
    top_surface_pattern: skin,
    bottom_surface_pattern: skin,
    seam_position: object.settings.seam,
    enable_support: enabled,
    support_on_build_plate_only: bedOnly,
    support_threshold_angle: threshold,
  };
}
