// Start and end code that suits any machine. `core/gcode-writing/sequences.ts` adds the full heat and the purge line.

export const PLAIN_START = `M140 S{first_layer_bed_temperature}
M104 S150 ; warm, but too cool to ooze
M190 S{first_layer_bed_temperature}
G28`;

const COOL_DOWN = `M104 S0
M140 S0
M107`;

export const PLAIN_END = `${COOL_DOWN}
G0 Z{park[2]} F600
G0 X{park[0]} Y{park[1]} F{60 * travel_speed}
M84`;

/** With its motors off, a delta's head can sink onto the print. */
export const DELTA_END = `${COOL_DOWN}
G28`;
