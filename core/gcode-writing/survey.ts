/** What a piece of start or end code does, as far as its text shows. */
export interface Survey {
  homes: boolean;
  callsMacro: boolean;
  /** Whether it pushes filament. */
  extrudes: boolean;
  extrudesBeforeHeating: boolean;
  /** How far it leaves the filament pulled back. */
  retractedMm: number;
  movesZ: boolean;
  /** Whether X and Y were put out of quiet mode after the last homing. */
  fullTorque: boolean;
  /** The last that it sets. */
  flowPercent?: number;
  startsFan: boolean;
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

export function numberAfter(letters: string, words: string): number | undefined {
  const match = new RegExp(`[${letters}]\\s*([-+]?[\\d.]+)`).exec(words);
  return match ? Number(match[1]) : undefined;
}

function setHeater(heater: Heater, targetC: number | undefined, waits: boolean): void {
  heater.reached = waits || (heater.reached && targetC === heater.targetC);
  heater.targetC = targetC ?? heater.targetC;
}

export const MOVE = /^G0?[0-3]$/;

/** Klipper's own commands, which unlike a macro are known not to home. */
const BUILT_IN = /^(SET_|BED_MESH_|TURN_OFF_HEATERS|TEMPERATURE_WAIT|SAVE_GCODE_STATE|RESTORE_GCODE_STATE|CLEAR_PAUSE)/;

export function isMacro(command: string): boolean {
  return /^[GMT]\d/.test(command) ? command === 'M98' || command === 'G32' : !BUILT_IN.test(command);
}

/** Follows the extruder's mode and position. Relative until it is told otherwise. */
export class Feeder {
  private relative = true;
  /** G91 makes it relative too. */
  private stepping = false;
  private atMm = 0;

  /** The filament that one command feeds. */
  follow(command: string, words: string): number {
    if (command === 'M82' || command === 'M83') this.relative = command === 'M83';
    if (command === 'G91') this.stepping = true;
    if (command === 'G90') this.stepping = false;
    const amountMm = numberAfter('E', words);
    if (amountMm === undefined) return 0;
    if (command === 'G92') this.atMm = amountMm;
    if (!MOVE.test(command)) return 0;
    const fedMm = this.relative || this.stepping ? amountMm : amountMm - this.atMm;
    this.atMm += fedMm;
    return fedMm;
  }
}

/** Each line's command and the words after it, in capitals and without comments. */
export function commandsOf(code: string): [command: string, words: string][] {
  return code
    .toUpperCase()
    .split('\n')
    .flatMap((line): [string, string][] => {
      const [, command, words] = /^\s*([GMT]\d+(?:\.\d+)?|[A-Z_]\w*)([^;]*)/.exec(line) ?? [];
      return command ? [[command, words]] : [];
    });
}

function noteSetting(survey: Survey, command: string, words: string): void {
  if (command === 'G28') [survey.homes, survey.fullTorque] = [true, false];
  else if (command === 'M569' && words.includes('X')) survey.fullTorque = numberAfter('S', words) === 0;
  else if (command === 'M221') survey.flowPercent = numberAfter('S', words) ?? survey.flowPercent;
  else if (/^M10[49]$/.test(command)) setHeater(survey.nozzle, numberAfter('SR', words), command === 'M109');
  else if (/^M1[49]0$/.test(command)) setHeater(survey.bed, numberAfter('SR', words), command === 'M190');
  else if (/^M10[67]$/.test(command) && (numberAfter('P', words) ?? 0) < 2) {
    survey.stopsFan = command === 'M107' || numberAfter('S', words) === 0;
    survey.startsFan = !survey.stopsFan;
  }
}

export function surveyCode(code: string): Survey {
  const survey: Survey = {
    homes: false,
    callsMacro: false,
    extrudes: false,
    extrudesBeforeHeating: false,
    retractedMm: 0,
    movesZ: false,
    fullTorque: false,
    startsFan: false,
    stopsFan: false,
    nozzle: { reached: false },
    bed: { reached: false },
  };
  const feeder = new Feeder();
  let mayBeHot = false;
  for (const [command, words] of commandsOf(code)) {
    const fedMm = feeder.follow(command, words);
    survey.retractedMm = Math.max(0, survey.retractedMm - fedMm);
    survey.extrudes ||= fedMm > 0;
    survey.extrudesBeforeHeating ||= fedMm > 0 && !mayBeHot;
    if (MOVE.test(command)) survey.movesZ ||= words.includes('Z');
    else if (!isMacro(command)) noteSetting(survey, command, words);
    else {
      // A macro may set any temperature, or purge, so what came before it no longer counts.
      survey.callsMacro = true;
      survey.nozzle.reached = survey.bed.reached = false;
      survey.retractedMm = 0;
    }
    mayBeHot ||= command === 'M109' || survey.callsMacro;
  }
  return survey;
}
