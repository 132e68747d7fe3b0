// Presets in OrcaSlicer's and Bambu Studio's form. The code is made up, with the placeholders that Bambu's has.

export const MACHINE = {
  printer_settings_id: 'Workshop P1S',
  printer_model: 'Bambu Lab P1S',
  printer_structure: 'corexy',
  gcode_flavor: 'marlin',
  printable_area: ['0x0', '256x0', '256x256', '0x256'],
  printable_height: '250',
  bed_exclude_area: ['0x0', '18x0', '18x28', '0x28'],
  nozzle_diameter: ['0.4'],
  retraction_length: ['0.8'],
  z_hop: ['0.4'],
  auxiliary_fan: '1',
  printhost_apikey: 'hunter2',
  ...Object.fromEntries(
    Object.entries({
      speed: [500, 500, 20, 30],
      acceleration: [20000, 20000, 500, 5000],
      jerk: [9, 9, 3, 2.5],
    }).flatMap(([limit, values]) =>
      values.map((value, i) => [`machine_max_${limit}_${'xyze'[i]}`, [String(value), '1']]),
    ),
  ),
  machine_max_acceleration_extruding: ['20000', '1'],
  machine_start_gcode: `M190 S[bed_temperature_initial_layer_single]
G28 X
M620.1 E T{nozzle_temperature_range_high[initial_no_support_extruder]}
M109 S[nozzle_temperature_initial_layer]
M83
G1 X18 Y1 Z0.2 F6000
G1 X200 E15 F{outer_wall_volumetric_speed / 0.15 * 60}
{if curr_bed_type == "Textured PEI Plate"}G29.1 Z{-0.04}{endif}`,
  machine_end_gcode: 'G1 Z{max_layer_z + 0.5}\n{if !spiral_mode}M991 S0 P-1{endif}\nM140 S0\nM106 S0\nM104 S0',
};

export const PROCESS = {
  print_settings_id: 'Standard',
  layer_height: '0.2',
  wall_loops: '3',
  top_shell_layers: '5',
  sparse_infill_density: '15%',
  outer_wall_speed: ['200', '350'],
  inner_wall_speed: '300',
  overhang_1_4_speed: '0',
  overhang_2_4_speed: '25%',
  overhang_3_4_speed: '30',
  overhang_4_4_speed: '10',
  default_acceleration: '10000',
  outer_wall_acceleration: '5000',
  inner_wall_acceleration: '0',
  sparse_infill_acceleration: '80%',
  bridge_acceleration: '50%',
  initial_layer_acceleration: '500',
  initial_layer_line_width: '120%',
};

export const FILAMENTS = {
  filament_settings_id: ['Shop PLA', 'Shop PETG-CF'],
  filament_type: ['PLA', 'PETG-CF'],
  nozzle_temperature: ['220', '255'],
  textured_plate_temp: ['55', '70'],
  cool_plate_temp: ['35', '0'],
  filament_max_volumetric_speed: ['12', '11.5'],
  filament_flow_ratio: ['0.98', '0.95'],
  enable_pressure_advance: ['0', '1'],
  pressure_advance: ['0.02', '0.04'],
  additional_cooling_fan_speed: ['70', '0'],
  filament_start_gcode: ['{if bed_temperature[current_extruder] > 50}M106 P3 S150{endif}', '; none'],
};

export const PROJECT = { ...MACHINE, ...PROCESS, ...FILAMENTS, curr_bed_type: 'Textured PEI Plate' };
