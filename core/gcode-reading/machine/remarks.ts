import { counted, quoted } from '../../basics/phrases.ts';
import type { Untimed } from '../../data/gcode-estimate.ts';
import type { GcodeLine } from './line.ts';

const KINDS: [Untimed['kind'], RegExp][] = [
  ['heating', /^(M109|M116|M190|M191|TEMPERATURE_WAIT)$/],
  ['homing', /^(G28|G29|G30|G32|G34|G80|BED_MESH_CALIBRATE|QUAD_GANTRY_LEVEL|Z_TILT_ADJUST)$/],
  ['pause', /^(M0|M1|M25|M125|M226|M400|M600|M601|PAUSE)$/],
  ['tool change', /^T\d+$/],
];
const MAX_UNTIMED_COMMANDS = 32;

/** What a reader should know about a file besides its time. Repeats are counted, so the size is bounded. */
export class Remarks {
  private readonly commands = new Map<string, Untimed>();
  private readonly problems = new Map<string, { first: string; others: number }>();

  get untimed(): Untimed[] {
    return [...this.commands.values()];
  }

  get warnings(): string[] {
    return [...this.problems].map(([problem, { first, others }]) => {
      const repeats = others > 0 ? ` The same goes for ${counted(others, 'later line')}.` : '';
      return `${first} ${problem}.${repeats}`;
    });
  }

  countUntimed(command: string): void {
    const known = this.commands.get(command);
    if (known) known.count++;
    else if (this.commands.size < MAX_UNTIMED_COMMANDS) {
      const kind = KINDS.find(([, names]) => names.test(command))?.[0] ?? 'macro';
      this.commands.set(command, { kind, command, count: 1 });
    }
  }

  /** `problem` completes a sentence about the line. */
  warn(line: GcodeLine, problem: string): void {
    const known = this.problems.get(problem);
    if (known) known.others++;
    else this.problems.set(problem, { first: `Line ${line.number}, ${quoted(line.commandText())},`, others: 0 });
  }
}
