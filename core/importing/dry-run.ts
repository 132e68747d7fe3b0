// Runs G-code dry against what a printer's configuration says, to find what would stop a print or ruin it.
import { rounded } from '../basics/phrases.ts';
import { Feeder, isMacro, MOVE, numberAfter } from '../gcode-writing/survey.ts';
import { argumentsIn, Macros, type Step } from './klipper-macros.ts';

/** What is known of the machine itself. A slicer's profile tells none of it. */
export interface Machine {
  /** Why the head cannot go there. A coordinate that is not known is NaN. */
  limitAt?(atMm: number[]): string | undefined;
  /** Klipper's. It also stops at a retraction when cold, where Marlin skips it. */
  macros?: Macros;
  /** Some macros may be in a file that was not at hand. */
  isPartial?: boolean;
  minExtrudeC?: number;
}

export type Fault = 'reach' | 'cold' | 'unhomed' | 'undefined';

const MIN_EXTRUDE_C = 170;

class Run {
  readonly faults = new Map<Fault, string>();
  private readonly feeder = new Feeder();
  private atMm = [NaN, NaN, NaN];
  private isAbsolute = true;
  private isHomed = false;
  /** The last that was waited for; NaN if that is not known. */
  private nozzleC = 20;
  private targetC = 0;
  private minExtrudeC: number;

  constructor(private readonly machine: Machine) {
    this.minExtrudeC = machine.minExtrudeC ?? MIN_EXTRUDE_C;
  }

  follow(step: Step): void {
    const { command, words } = step;
    const fedMm = this.feeder.follow(command, words.replace(/\bE\s*\?/, 'E1'));
    if (MOVE.test(command)) this.move(step, fedMm);
    else if (command === 'G28') [this.isHomed, this.atMm] = [true, [NaN, NaN, NaN]];
    else if (command === 'G90' || command === 'G91') this.isAbsolute = command === 'G90';
    else if (command === 'M104') this.targetC = numberAfter('S', words) ?? NaN;
    // Bambu's H changes what is waited for, in a way that is not published.
    else if (command === 'M116' || (command === 'M109' && words.includes('H'))) this.nozzleC = NaN;
    else if (command === 'M109') this.nozzleC = this.targetC = numberAfter('SR', words) ?? NaN;
    else if (command === 'M302') this.minExtrudeC = numberAfter('S', words) ?? 0;
    else if (/^(SET_HEATER_TEMPERATURE|TEMPERATURE_WAIT)$/.test(command)) this.heat(step);
    else if (isMacro(command)) this.callUnknown(step);
  }

  private note(fault: Fault, { macro }: Step, text: string): void {
    if (!this.faults.has(fault)) this.faults.set(fault, `${macro ?? 'the file'} ${text}`);
  }

  private heat({ command, words }: Step): void {
    if (/BED|CHAMBER|TEMPERATURE_/.test(words)) return;
    if (command === 'TEMPERATURE_WAIT') this.nozzleC = this.targetC;
    else this.targetC = Number(argumentsIn(words).get('TARGET'));
  }

  /** It may be one of Klipper's own commands, or a vendor's. */
  private callUnknown(step: Step): void {
    const { macros, isPartial } = this.machine;
    const isUnseen = !macros || isPartial;
    if (!isUnseen && !step.macro && /^(PRINT_(START|END)|(START|END)_PRINT)$/.test(step.command))
      return this.note('undefined', step, `calls ${step.command}, which the configuration does not define`);
    this.isHomed ||= (isUnseen && !step.macro) || /HOM(E|ING)|G28|G32/.test(step.command);
    const isToldHeat = [...argumentsIn(step.words).values()].some(
      (value) => value === '?' || Number(value) >= MIN_EXTRUDE_C,
    );
    if (isToldHeat && /TEMP|EXTRUDER|HOTEND|NOZZLE/.test(step.words)) this.nozzleC = NaN;
    this.atMm = [NaN, NaN, NaN];
  }

  private move(step: Step, fedMm: number): void {
    const { words, sure } = step;
    const needsHeat = fedMm > 0 || (fedMm < 0 && sure && this.machine.macros);
    if (needsHeat && this.nozzleC < this.minExtrudeC)
      this.note('cold', step, 'moves the filament before the nozzle is hot');
    if (!/[XYZ]/.test(words)) return;
    // Marlin lets the head move before homing, and some vendors lift it so.
    if (!this.isHomed && sure && this.machine.macros) this.note('unhomed', step, 'moves before homing');
    this.atMm = this.atMm.map((atMm, axis) => {
      if (!words.includes('XYZ'[axis])) return atMm;
      return sure ? (numberAfter('XYZ'[axis], words) ?? NaN) + (this.isAbsolute ? 0 : atMm) : NaN;
    });
    const limit = this.machine.limitAt?.(this.atMm);
    if (!limit) return;
    const place = this.atMm.flatMap((atMm, axis) => (Number.isNaN(atMm) ? [] : `${'XYZ'[axis]}${rounded(atMm)}`));
    this.note('reach', step, `moves to ${place.join(' ')}, ${limit}`);
  }
}

/** The first fault of each kind, as a clause. */
export function dryRun(gcode: string, machine: Machine): Map<Fault, string> {
  const run = new Run(machine);
  for (const step of (machine.macros ?? new Macros(new Map())).expand(gcode)) run.follow(step);
  return run.faults;
}
