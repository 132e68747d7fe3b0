import type { Motion, PerAxis } from '../data/motion.ts';
import type { Printer } from '../data/printer.ts';
import { decimal, fanWord } from './words.ts';

function axisWords({ x, y, z, e }: PerAxis, factor = 1): string {
  return `X${decimal(x * factor)} Y${decimal(y * factor)} Z${decimal(z * factor)} E${decimal(e * factor)}`;
}

/** The commands that put a firmware in the state that the planner assumes. */
export function limitCommands(motion: Motion): string[] {
  if (motion.firmware === 'klipper') {
    const { maxVelocity, maxAccel, squareCornerVelocity, minimumCruiseRatio } = motion;
    // Klipper before March 2024 knows only ACCEL_TO_DECEL, and since August 2025 only the ratio. Each ignores the other.
    return [
      `SET_VELOCITY_LIMIT VELOCITY=${decimal(maxVelocity)} ACCEL=${decimal(maxAccel)}` +
        ` SQUARE_CORNER_VELOCITY=${decimal(squareCornerVelocity)}` +
        ` ACCEL_TO_DECEL=${decimal(maxAccel * (1 - minimumCruiseRatio))}` +
        ` MINIMUM_CRUISE_RATIO=${decimal(minimumCruiseRatio, 5)}`,
    ];
  }
  const accels = `P${decimal(motion.printAccel)} T${decimal(motion.travelAccel)}`;
  if (motion.firmware === 'reprap') {
    return [
      `M201 ${axisWords(motion.maxAccel)}`,
      `M203 ${axisWords(motion.maxVelocity, 60)}`,
      `M204 ${accels}`,
      `M566 ${axisWords(motion.jerk, 60)} P${motion.jerkPolicy}`,
    ];
  }
  return [
    `M201 ${axisWords(motion.maxAccel)}`,
    `M203 ${axisWords(motion.maxVelocity)}`,
    `M204 ${accels} R${decimal(motion.retractAccel)}`,
    motion.jerk ? `M205 ${axisWords(motion.jerk)}` : `M205 J${decimal(motion.junctionDeviation ?? 0, 5)}`,
  ];
}

/** Sets the acceleration of printing moves. */
export function accelCommand({ motion, bambu }: Printer, accelMmS2: number): string {
  const accel = decimal(accelMmS2);
  if (motion.firmware === 'klipper') return `SET_VELOCITY_LIMIT ACCEL=${accel}`;
  // Bambu's own files change it only by S, which in Marlin also sets that of travel.
  return bambu ? `M204 S${accel} T${decimal(motion.travelAccel)}` : `M204 P${accel}`;
}

export function advanceCommand(printer: Printer, advance: number): string {
  const amount = decimal(advance, 4);
  if (printer.motion.firmware === 'klipper') return `SET_PRESSURE_ADVANCE ADVANCE=${amount}`;
  if (printer.motion.firmware === 'reprap') return `M572 D0 S${amount}`;
  return printer.advanceCommand === 'M572' ? `M572 S${amount}` : `M900 K${amount}`;
}

export function fanCommand({ bambu }: Printer, percent: number): string {
  return percent > 0 || bambu ? `M106 ${fanWord(percent)}` : 'M107';
}

/** Every G28 leaves a Prusa MINI's X and Y in quiet mode, where they lose steps above 2500 mm/s². */
export const QUIET_MODE = { off: 'M569 S0 X Y', on: 'M569 S1 X Y', homing: 'M204 T1250' };

export function outrunsQuietMode({ model, motion }: Printer): boolean {
  return (
    motion.firmware === 'marlin' && /^MINI/.test(model ?? '') && Math.max(motion.printAccel, motion.travelAccel) > 2500
  );
}
