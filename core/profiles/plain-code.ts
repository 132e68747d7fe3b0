// Start and end code that suits any machine. `core/gcode/sequences.ts` adds the full heat and the purge line.

export const PLAIN_START = `M140 S{first_layer_bed_temperature}
M104 S150 ; warm, but too cool to ooze
M190 S{first_layer_bed_temperature}
G28`;

export const PLAIN_END = `M104 S0
M140 S0
M107
G0 Z{park[2]} F600
G0 X{park[0]} Y{park[1]} F{60 * travel_speed}
M84`;
