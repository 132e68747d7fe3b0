/** What a piece of start or end code does, as far as its text shows. */
export interface Survey {
  homes: boolean;
  callsMacro: boolean;
  /** Whether it pushes filament. */
  extrudes: boolean;
  extrudesBeforeHeating: boolean;
  movesZ: boolean;
  stopsFan: boolean;
  nozzle: Heater;
  bed: Heater;
}

export interface Heater {
  /** The last target set, if any. */
  targetC?: number;
  /** Whether the code waited for that target. */
  reached: boolean;
}

function numberAfter(letters: string, words: string): number | undefined {
  const match = new RegExp(`[${letters}]\\s*([-+]?[\\d.]+)`).exec(words);
  return match ? Number(match[1]) : undefined;
}

function setHeater(heater: Heater, targetC: number | undefined, waits: boolean): void {
  heater.reached = waits || (heater.reached && targetC === heater.targetC);
  heater.targetC = targetC ?? heater.targetC;
}

/** Klipper's own commands, which unlike a macro are known not to home. */
const BUILT_IN = /^(SET_|BED_MESH_|TURN_OFF_HEATERS|TEMPERATURE_WAIT|SAVE_GCODE_STATE|RESTORE_GCODE_STATE|CLEAR_PAUSE)/;

function isMacro(command: string): boolean {
  return /^[GMT]\d/.test(command) ? command === 'M98' || command === 'G32' : !BUILT_IN.test(command);
}

function noteMove(survey: Survey, words: string, mayBeHot: boolean): void {
  survey.movesZ ||= words.includes('Z');
  if (!((numberAfter('E', words) ?? 0) > 0)) return;
  survey.extrudes = true;
  survey.extrudesBeforeHeating ||= !mayBeHot;
}

export function surveyCode(code: string): Survey {
  const nozzle: Heater = { reached: false };
  const bed: Heater = { reached: false };
  const survey = {
    homes: false,
    callsMacro: false,
    extrudes: false,
    extrudesBeforeHeating: false,
    movesZ: false,
    stopsFan: false,
    nozzle,
    bed,
  };
  let mayBeHot = false;
  for (const line of code.toUpperCase().split('\n')) {
    const [, command, words] = /^\s*([GMT]\d+|[A-Z_]\w*)([^;]*)/.exec(line) ?? [];
    if (!command) continue;
    if (/^G0?[0-3]$/.test(command)) noteMove(survey, words, mayBeHot);
    else if (command === 'G28') survey.homes = true;
    else if (/^M10[49]$/.test(command)) setHeater(nozzle, numberAfter('SR', words), command === 'M109');
    else if (/^M1[49]0$/.test(command)) setHeater(bed, numberAfter('SR', words), command === 'M190');
    else if (/^M10[67]$/.test(command)) survey.stopsFan = command === 'M107' || numberAfter('S', words) === 0;
    else if (isMacro(command)) {
      // A macro may set any temperature, so what was waited for before it no longer counts.
      survey.callsMacro = true;
      nozzle.reached = bed.reached = false;
    }
    mayBeHot ||= command === 'M109' || survey.callsMacro;
  }
  return survey;
}
