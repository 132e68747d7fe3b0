// Follows a plate's G-code from its text alone, as a printer would.

export interface Bead {
  object: string;
  type: string;
  from: number[];
  to: number[];
  z: number;
  /** Everything in force when it is laid. */
  state: string;
  feedMmS: number;
}

/** All lines of the objects named in `cancelled` are dropped, as OctoPrint does. Firmware drops only their moves. */
export function replay(gcode: string, cancelled: string[] = [], drops: 'lines' | 'moves' = 'lines') {
  const at: Record<string, number> = { X: 0, Y: 0, Z: 0, F: 0 };
  const beads: Bead[] = [];
  /** Moves between objects that are not retracted, and any below the highest bead. */
  const faults: string[] = [];
  let [object, type, fan, accel, retractedMm, highestMm] = ['', '', '', '', 0, 0];
  let isArriving = false;
  for (const line of gcode.split('\n')) {
    if (line.startsWith('; printing object ')) [object, isArriving] = [line.slice(18), true];
    if (line.startsWith('; stop printing object ')) object = '';
    if (line.startsWith(';TYPE:')) type = line.slice(6);
    const isMove = /^G[01] /.test(line);
    if (cancelled.includes(object) && (isMove || drops === 'lines')) continue;
    if (/^M10[67]\b(?! P)/.test(line)) fan = line;
    if (/^(M204|SET_VELOCITY_LIMIT)/.test(line)) accel = line;
    if (!isMove) continue;
    const from = [at.X, at.Y];
    let fedMm = 0;
    for (const word of line.split(';')[0].trim().split(' ').slice(1)) {
      if (word[0] === 'E') fedMm = Number(word.slice(1));
      else at[word[0]] = Number(word.slice(1));
    }
    if (!object) continue;
    const hasMoved = at.X !== from[0] || at.Y !== from[1];
    if (at.Z < highestMm) faults.push(`below the print: ${line}`);
    if (isArriving && (fedMm !== 0 || (beads.length > 0 && retractedMm <= 0))) faults.push(`wet travel: ${line}`);
    isArriving = false;
    if (fedMm > 0 && hasMoved) {
      if (beads.length === 0) retractedMm = 0;
      const state = [line.match(/E\S+/), at.F, fan, accel, Math.abs(retractedMm).toFixed(2)].join();
      beads.push({ object, type, from, to: [at.X, at.Y], z: at.Z, state, feedMmS: at.F / 60 });
      highestMm = at.Z;
    } else retractedMm -= fedMm;
  }
  return { beads, faults };
}

/** The pairs of objects whose lines, seen from above, come within about a millimetre. */
export function touchingIn(beads: Bead[]): string[] {
  const CELL_MM = 0.5;
  const owners = new Map<number, string>();
  const pairs = new Set<string>();
  for (const { object, from, to } of beads) {
    const steps = Math.ceil((2 * Math.hypot(to[0] - from[0], to[1] - from[1])) / CELL_MM);
    for (let step = 0; step <= steps; step++) {
      const [x, y] = [0, 1].map((axis) =>
        Math.floor((from[axis] + ((to[axis] - from[axis]) * step) / steps) / CELL_MM),
      );
      for (const cell of [0, 1, 1e4, 1e4 + 1].map((beside) => 1e4 * x + y + beside)) {
        const owner = owners.get(cell) ?? object;
        if (owner !== object) pairs.add(`${owner} and ${object}`);
        owners.set(cell, object);
      }
    }
  }
  return [...pairs];
}
