import { bedBounds, usableBounds } from '../data/bed.ts';
import type { Job } from '../data/job.ts';
import { familyOf } from '../data/material.ts';
import type { Build, Footprint } from '../data/moves.ts';
import type { PlaceholderValue } from '../data/printer.ts';
import type { Placeholders } from './expression.ts';
import { boundsOf, type PurgeLine } from './purge.ts';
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
  retraction_length: 'retract_length',
  retraction_speed: 'retract_speed',
  z_hop: 'retract_lift',
  initial_layer_print_height: 'first_layer_height',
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
  idle_temperature: 100,
  extrusion_multiplier: 1,
  initial_tool: 0,
  initial_extruder: 0,
  current_extruder: 0,
  is_extruder_used: Array.from({ length: 16 }, (_, tool) => tool === 0),
  total_toolchanges: 0,
  has_wipe_tower: false,
  has_single_extruder_multi_material_priming: false,
  z_offset: 0,
};

/** The same for the slicers' later names. A printer's own placeholder of such a name comes first. */
const LATER_CONSTANTS: Values = {
  num_extruders: 1,
  input_filename: 'print',
  input_filename_base: 'print',
  filament_extruder_id: 0,
  initial_no_support_extruder: 0,
  initial_no_support_tool: 0,
  initial_filament_id: 0,
  initial_no_support_filament_id: 0,
  current_filament_id: 0,
  first_filaments: 0,
  first_non_support_filaments: 0,
  e_retracted: 0,
  zhop: 0,
  spiral_mode: false,
  spiral_vase: false,
  wipe_tower: false,
  print_sequence: 'by layer',
  timelapse_type: 0,
  activate_air_filtration: false,
  during_print_exhaust_fan_speed_num: 0,
  is_all_bbl_filament: false,
  long_retraction_when_cut: false,
  retraction_distance_when_cut: 0,
};

/** A filament's range of temperatures reaches about this far to either side of its usual one. */
const RANGE_C = 20;

/** These follow the filament, so that an import must not fix them. */
function laterValues({ printer, material, settings }: Job, { footprint, heightMm }: BuildOutline): Values {
  const { motion, maxNozzleC = 300 } = printer;
  const hottestC = Math.max(material.nozzleC, Math.min(maxNozzleC, material.hottestC ?? material.nozzleC + RANGE_C));
  const wallMm3S = settings.speedsMmS.outerWall * settings.lineWidthMm * settings.layerMm;
  const chamberC = material.chamberC ?? 0;
  return {
    chamber_temperature: chamberC,
    chamber_temperatures: chamberC,
    overall_chamber_temperature: chamberC,
    chamber_minimal_temperature: material.minChamberC ?? 0,
    nozzle_temperature_range_low: material.nozzleC - RANGE_C,
    nozzle_temperature_range_high: hottestC,
    flush_temperatures: hottestC,
    flush_volumetric_speeds: material.maxFlowMm3S,
    outer_wall_volumetric_speed: Math.min(wallMm3S, material.maxFlowMm3S),
    has_tpu_in_first_layer: familyOf(material.type) === 'TPU',
    first_layer_center_no_wipe_tower: [
      (footprint.minXMm + footprint.maxXMm) / 2,
      (footprint.minYMm + footprint.maxYMm) / 2,
    ],
    max_print_z: Math.ceil(heightMm),
    machine_max_acceleration_travel: motion.firmware === 'klipper' ? motion.maxAccel : motion.travelAccel,
  };
}

/** Prusa's firmware and start code, known by their checks, call TPU FLEX. */
export function filamentType({ printer, material }: Job): string {
  return material.type === 'TPU' && printer.startCode.includes('M862.') ? 'FLEX' : commentText(material.type);
}

/** A box's `_min`, `_max` or `_size`, as X and Y. */
function boxValue({ minXMm, minYMm, maxXMm, maxYMm }: Footprint, measure: string): number[] {
  if (measure === 'size') return [maxXMm - minXMm, maxYMm - minYMm];
  return measure === 'min' ? [minXMm, minYMm] : [maxXMm, maxYMm];
}

function jobValues(job: Job): Values {
  const { printer, material, settings } = job;
  return {
    first_layer_temperature: material.firstLayerNozzleC,
    temperature: material.nozzleC,
    first_layer_bed_temperature: material.firstLayerBedC,
    bed_temperature: material.bedC,
    filament_type: filamentType(job),
    filament_diameter: printer.filamentDiameterMm,
    filament_max_volumetric_speed: material.maxFlowMm3S,
    filament_settings_id: commentText(material.name),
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
  const { minXMm, minYMm, maxXMm, maxYMm } = usableBounds(bed);
  const yMm = Math.max((minYMm + maxYMm) / 2, maxYMm - PARK_INSET_MM);
  return [(minXMm + maxXMm) / 2, yMm, Math.min(bed.z, build.heightMm + PARK_LIFT_MM)];
}

/** Under PrusaSlicer's names, apart from `purge_*` and `park`. */
export function placeholdersFor(job: Job, build: BuildOutline, purge: PurgeLine, stage: 'start' | 'end'): Placeholders {
  const boxes: Record<string, Footprint> = {
    print_bed: bedBounds(job.printer.bed),
    first_layer_print: build.footprint,
    purge: boundsOf(purge),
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
  const tables = [
    buildValues,
    jobValues(job),
    CONSTANTS,
    job.printer.placeholders,
    LATER_CONSTANTS,
    laterValues(job, build),
  ];
  return (asked) => {
    const name = Object.hasOwn(ALIASES, asked) ? ALIASES[asked] : asked;
    const [, box, measure] = /^(print_bed|first_layer_print|purge)_(min|max|size)$/.exec(name) ?? [];
    return box ? boxValue(boxes[box], measure) : tables.find((table) => Object.hasOwn(table, name))?.[name];
  };
}
