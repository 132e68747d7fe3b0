import { bedBounds, bedCentreMm } from '../data/bed.ts';
import type { Job } from '../data/job.ts';
import type { Build, Footprint } from '../data/moves.ts';
import type { PlaceholderValue } from '../data/printer.ts';
import type { Placeholders } from './expression.ts';
import type { PurgeLine } from './purge.ts';
import { commentText } from './words.ts';

/** What start and end code may know of a build. */
export type BuildOutline = Omit<Build, 'layers'>;

type Values = Record<string, PlaceholderValue>;

export const PARK_LIFT_MM = 2;
const PARK_INSET_MM = 5;

/** OrcaSlicer's and Cura's names for the values that start code most often needs. */
const ALIASES: Record<string, string> = {
  nozzle_temperature_initial_layer: 'first_layer_temperature',
  nozzle_temperature: 'temperature',
  bed_temperature_initial_layer: 'first_layer_bed_temperature',
  bed_temperature_initial_layer_single: 'first_layer_bed_temperature',
  printable_height: 'max_print_height',
  material_print_temperature_layer_0: 'first_layer_temperature',
  material_print_temperature: 'temperature',
  material_bed_temperature_layer_0: 'first_layer_bed_temperature',
  material_bed_temperature: 'bed_temperature',
};

/** What PrusaSlicer would answer for one extruder, one plain filament and no wipe tower. */
const CONSTANTS: Values = {
  print_settings_id: 'Tiltwise',
  filament_notes: '',
  filament_abrasive: false,
  idle_temperature: 'nil',
  extrusion_multiplier: 1,
  initial_tool: 0,
  initial_extruder: 0,
  current_extruder: 0,
  is_extruder_used: [true, false, false, false, false],
  total_toolchanges: 0,
  has_wipe_tower: false,
  has_single_extruder_multi_material_priming: false,
  z_offset: 0,
};

/** A box's `_min`, `_max` or `_size`, as X and Y. */
function boxValue({ minXMm, minYMm, maxXMm, maxYMm }: Footprint, measure: string): number[] {
  if (measure === 'size') return [maxXMm - minXMm, maxYMm - minYMm];
  return measure === 'min' ? [minXMm, minYMm] : [maxXMm, maxYMm];
}

function jobValues({ printer, material, settings }: Job): Values {
  return {
    first_layer_temperature: material.firstLayerNozzleC,
    temperature: material.nozzleC,
    first_layer_bed_temperature: material.firstLayerBedC,
    bed_temperature: material.bedC,
    filament_type: material.type,
    filament_diameter: printer.filamentDiameterMm,
    filament_max_volumetric_speed: material.maxFlowMm3S,
    filament_settings_id: material.name,
    nozzle_diameter: printer.nozzleMm,
    printer_model: commentText(printer.model ?? ''),
    max_print_height: printer.bed.z,
    retract_length: printer.retraction.lengthMm,
    retract_speed: printer.retraction.speedMmS,
    retract_lift: printer.retraction.liftMm,
    layer_height: settings.layerMm,
    extrusion_width: settings.lineWidthMm,
    travel_speed: settings.speedsMmS.travel,
    first_layer_speed: settings.speedsMmS.firstLayer,
  };
}

/** Clear of the print, and never outside the build volume. On a moving bed, this brings the print forward. */
function parkMm({ printer: { bed } }: Job, build: BuildOutline): number[] {
  const [x, y] = bedCentreMm(bed);
  return [x, y + Math.max(0, bed.y / 2 - PARK_INSET_MM), Math.min(bed.z, build.heightMm + PARK_LIFT_MM)];
}

/** Under PrusaSlicer's names, apart from `purge_*` and `park`. */
export function placeholdersFor(job: Job, build: BuildOutline, purge: PurgeLine, stage: 'start' | 'end'): Placeholders {
  const [[minXMm, minYMm], [maxXMm, maxYMm]] = [purge.fromMm, purge.toMm];
  const boxes: Record<string, Footprint> = {
    print_bed: bedBounds(job.printer.bed),
    first_layer_print: build.footprint,
    purge: { minXMm, minYMm, maxXMm, maxYMm },
  };
  const buildValues: Values = {
    park: parkMm(job, build),
    first_layer_height: build.firstLayerMm,
    total_layer_count: build.layerCount,
    max_layer_z: build.heightMm,
    layer_z: stage === 'start' ? 0 : build.heightMm,
    layer_num: stage === 'start' ? 0 : build.layerCount - 1,
  };
  // Searched in turn, not merged: this runs for every variant.
  const tables = [buildValues, jobValues(job), CONSTANTS, job.printer.placeholders];
  return (asked) => {
    const name = Object.hasOwn(ALIASES, asked) ? ALIASES[asked] : asked;
    const [, box, measure] = /^(print_bed|first_layer_print|purge)_(min|max|size)$/.exec(name) ?? [];
    return box ? boxValue(boxes[box], measure) : tables.find((table) => Object.hasOwn(table, name))?.[name];
  };
}
