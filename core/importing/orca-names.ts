// OrcaSlicer and Bambu Studio come from PrusaSlicer, but renamed most settings. One importer reads them by the old names.
import { numberOf } from './draft.ts';
import { isOn, itemOf, itemsOf, numberIn, textOf, type Setting, type Settings } from './settings.ts';

/** PrusaSlicer's name, then theirs. */
const NAMES = {
  bed_shape: 'printable_area',
  max_print_height: 'printable_height',
  start_gcode: 'machine_start_gcode',
  end_gcode: 'machine_end_gcode',
  layer_gcode: 'layer_change_gcode',
  before_layer_gcode: 'before_layer_change_gcode',
  machine_max_feedrate_x: 'machine_max_speed_x',
  machine_max_feedrate_y: 'machine_max_speed_y',
  machine_max_feedrate_z: 'machine_max_speed_z',
  machine_max_feedrate_e: 'machine_max_speed_e',
  retract_length: 'retraction_length',
  retract_speed: 'retraction_speed',
  deretract_speed: 'deretraction_speed',
  retract_lift: 'z_hop',
  retract_before_travel: 'retraction_minimum_travel',
  perimeters: 'wall_loops',
  top_solid_layers: 'top_shell_layers',
  top_solid_min_thickness: 'top_shell_thickness',
  fill_density: 'sparse_infill_density',
  first_layer_extrusion_width: 'initial_layer_line_width',
  perimeter_speed: 'inner_wall_speed',
  external_perimeter_speed: 'outer_wall_speed',
  infill_speed: 'sparse_infill_speed',
  solid_infill_speed: 'internal_solid_infill_speed',
  top_solid_infill_speed: 'top_surface_speed',
  gap_fill_speed: 'gap_infill_speed',
  support_material_speed: 'support_speed',
  support_material_interface_speed: 'support_interface_speed',
  first_layer_speed: 'initial_layer_speed',
  enable_dynamic_overhang_speeds: 'enable_overhang_speed',
  overhang_speed_0: 'overhang_4_4_speed',
  overhang_speed_1: 'overhang_3_4_speed',
  overhang_speed_2: 'overhang_2_4_speed',
  overhang_speed_3: 'overhang_1_4_speed',
  external_perimeter_acceleration: 'outer_wall_acceleration',
  perimeter_acceleration: 'inner_wall_acceleration',
  infill_acceleration: 'sparse_infill_acceleration',
  solid_infill_acceleration: 'internal_solid_infill_acceleration',
  top_solid_infill_acceleration: 'top_surface_acceleration',
  first_layer_acceleration: 'initial_layer_acceleration',
  first_layer_temperature: 'nozzle_temperature_initial_layer',
  temperature: 'nozzle_temperature',
  chamber_temperature: 'chamber_temperatures',
  extrusion_multiplier: 'filament_flow_ratio',
  min_fan_speed: 'fan_min_speed',
  max_fan_speed: 'fan_max_speed',
  bridge_fan_speed: 'overhang_fan_speed',
  disable_fan_first_layers: 'close_fan_the_first_x_layers',
  cooling: 'slow_down_for_layer_cooling',
  slowdown_below_layer_time: 'slow_down_layer_time',
  min_print_speed: 'slow_down_min_speed',
  start_filament_gcode: 'filament_start_gcode',
};

/** Percentages that are of something else in PrusaSlicer, or that it does not have. */
const SHARES = {
  small_perimeter_speed: 'outer_wall_speed',
  bridge_acceleration: 'outer_wall_acceleration',
  infill_acceleration: 'default_acceleration',
  solid_infill_acceleration: 'default_acceleration',
  first_layer_extrusion_width: 'nozzle_diameter',
};

/** A filament has a bed temperature for each kind of plate. */
const PLATES = new Map([
  ['Cool Plate', 'cool_plate_temp'],
  ['Engineering Plate', 'eng_plate_temp'],
  ['High Temp Plate', 'hot_plate_temp'],
  ['Textured PEI Plate', 'textured_plate_temp'],
  ['Textured Cool Plate', 'textured_cool_plate_temp'],
  ['Supertack Plate', 'supertack_plate_temp'],
]);

export function isBambu(values: Settings): boolean {
  return /^Bambu Lab/i.test(textOf(values.get('printer_model')));
}

/** Only a project says which plate is on the bed. These are the plates that the printers are sold with. */
export function plateOf(values: Settings): string {
  return textOf(values.get('curr_bed_type')) || (isBambu(values) ? 'Textured PEI Plate' : 'High Temp Plate');
}

/** Bambu Studio lists some settings once for each kind of nozzle that a filament suits. The first is the standard one. */
function oneForEachFilament(values: Settings): void {
  const owners = itemsOf(values.get('filament_self_index'));
  const firsts = [...new Set(owners)].map((owner) => owners.indexOf(owner));
  if (firsts.length === owners.length) return;
  for (const [name, setting] of values) {
    const items = itemsOf(setting);
    if (/^(filament_|nozzle_temperature)/.test(name) && items.length === owners.length)
      values.set(name, { ...setting, items: firsts.map((first) => items[first]) });
  }
}

export function withPrusaNames(own: Settings): Settings {
  const values = new Map(own);
  oneForEachFilament(values);
  const plate = PLATES.get(plateOf(own)) ?? 'hot_plate_temp';
  const names = { ...NAMES, bed_temperature: plate, first_layer_bed_temperature: `${plate}_initial_layer` };
  for (const [name, theirs] of Object.entries(names)) {
    const setting = values.get(theirs);
    if (setting) values.set(name, setting);
  }
  const put = (name: string, value: string, from: Setting | undefined): unknown =>
    from && values.set(name, { key: from.key, where: from.where, value });
  for (const [name, whole] of Object.entries(SHARES)) {
    const share = itemOf(values.get(name));
    if (!share?.value.endsWith('%')) continue;
    const percent = numberOf({ ...share, value: share.value.slice(0, -1) });
    put(name, String((percent * (numberIn(own, whole) ?? 0)) / 100), share);
  }
  if (!numberIn(own, 'small_perimeter_threshold')) values.delete('small_perimeter_speed');
  const [lift, emit, flavour] = ['z_hop_types', 'emit_machine_limits_to_gcode', 'gcode_flavor'].map((name) =>
    own.get(name),
  );
  put('travel_ramping_lift', itemOf(lift)?.value === 'Normal Lift' ? '0' : '1', lift);
  put(
    'machine_limits_usage',
    isOn(own, 'emit_machine_limits_to_gcode') === false ? 'ignore' : 'emit_to_gcode',
    emit ?? flavour,
  );
  // Bambu's printers have labels of their own, which Tiltwise does not write.
  put(
    'gcode_label_objects',
    isOn(own, 'exclude_object') && !isBambu(own) ? 'firmware' : 'disabled',
    own.get('exclude_object'),
  );
  put('curr_bed_type', plateOf(own), own.get('curr_bed_type') ?? flavour);
  // They hide this setting, and have it on, for printers that were given none.
  if (!own.has('use_relative_e_distances')) put('use_relative_e_distances', '1', flavour);
  return values;
}
