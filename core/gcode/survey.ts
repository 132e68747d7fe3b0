/** What a piece of start or end code does, as far as its text shows. */
export interface Survey {
  homes: boolean;
  callsMacro: boolean;
  /** Whether it pushes filament. */
  extrudes: boolean;
  extrudesBeforeHeating: boolean;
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

export function surveyCode(code: string): Survey {
  const survey: Survey = {
    homes: false,
    callsMacro: false,
    extrudes: false,
    extrudesBeforeHeating: false,
    stopsFan: false,
    nozzle: { reached: false },
    bed: { reached: false },
  };
  let waitedForNozzle = false;
  for (const line of code.toUpperCase().split('\n')) {
    const [, command, words] = /^\s*([GMT]\d+|[A-Z_]\w*)([^;]*)/.exec(line) ?? [];
    if (!command) continue;
    if (command === 'G28') survey.homes = true;
    else if (command === 'M104' || command === 'M109') {
      setHeater(survey.nozzle, numberAfter('SR', words), command === 'M109');
      waitedForNozzle ||= command === 'M109';
    } else if (command === 'M140' || command === 'M190')
      setHeater(survey.bed, numberAfter('SR', words), command === 'M190');
    else if (command === 'M106' || command === 'M107')
      survey.stopsFan = command === 'M107' || numberAfter('S', words) === 0;
    else if (/^G0?[0-3]$/.test(command) && (numberAfter('E', words) ?? 0) > 0) {
      survey.extrudes = true;
      survey.extrudesBeforeHeating ||= !waitedForNozzle && !survey.callsMacro;
    } else if (command === 'M98' || command === 'G32' || !(/^[GMT]\d/.test(command) || BUILT_IN.test(command))) {
      // A macro may set any temperature, so what was waited for before it no longer counts.
      survey.callsMacro = true;
      survey.nozzle.reached = survey.bed.reached = false;
    }
  }
  return survey;
}
