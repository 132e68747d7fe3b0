import type { Motion, PerAxis } from '../data/motion.ts';
import { decimal } from './words.ts';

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
export function accelCommand({ firmware }: Motion, accelMmS2: number): string {
  return firmware === 'klipper' ? `SET_VELOCITY_LIMIT ACCEL=${decimal(accelMmS2)}` : `M204 P${decimal(accelMmS2)}`;
}
