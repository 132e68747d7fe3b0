/** Follows G-code as a firmware would, sharing nothing with the code under test. */
export function dryRun(text: string) {
  const state = { X: 0, Y: 0, Z: 0, F: 0, relativeE: false, absolute: true, homed: false, hot: false };
  const machine = { nozzleC: 0, bedC: 0, fan: 0, flow: 100, speed: 100, type: '', height: NaN, width: NaN };
  const moves = [];
  let absoluteE = 0;
  for (const line of text.split('\n')) {
    const [, tag, value] = /^;(TYPE|HEIGHT|WIDTH):(.*)/.exec(line) ?? [];
    if (tag) machine[tag.toLowerCase()] = tag === 'TYPE' ? value : Number(value);
    const [code, ...rest] = line.split(';')[0].trim().split(/\s+/);
    const words = Object.fromEntries(rest.map((word) => [word[0], Number(word.slice(1))]));
    if (code === 'G0' || code === 'G1') {
      const from = { ...state };
      for (const axis of ['X', 'Y', 'Z'])
        if (axis in words) state[axis] = words[axis] + (state.absolute ? 0 : state[axis]);
      state.F = words.F ?? state.F;
      const E = 'E' in words ? words.E - (state.relativeE ? 0 : absoluteE) : 0;
      absoluteE += E;
      moves.push({ ...state, ...machine, E, flatMm: Math.hypot(state.X - from.X, state.Y - from.Y), from });
    }
    if (code === 'G92') absoluteE = words.E;
    if (['G28', 'PRINT_START', 'START_PRINT'].includes(code)) state.homed = true;
    if (code === 'G90' || code === 'G91') state.absolute = code === 'G90';
    if (code === 'M82' || code === 'M83') state.relativeE = code === 'M83';
    if (code === 'M104' || code === 'M109') machine.nozzleC = words.S ?? words.R;
    if (code === 'M109') state.hot = machine.nozzleC >= 180;
    if (code === 'M140' || code === 'M190') machine.bedC = words.S;
    if (code === 'M106' || code === 'M107') machine.fan = words.S ?? 0;
    if (code === 'M220') machine.speed = words.S;
    if (code === 'M221') machine.flow = words.S;
  }
  return { moves, end: { ...state, ...machine } };
}
