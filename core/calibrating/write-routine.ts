import type { Routine, RoutineSummary } from '../data/calibration-report.ts';
import type { Printer } from '../data/printer.ts';
import { createBuildTimer } from '../estimating/build-timer.ts';
import { beepCount, planRoutine } from './plan.ts';
import { routineGcode } from './routine-gcode.ts';
import { blankTable } from './table.ts';

const KLIPPER_WARNING =
  'Klipper has no M300 of its own: define a macro of that name, or the test is silent. ' +
  'Importing printer.cfg gives exact times with no calibration.';

/** The G-code of a routine, the blank table for its times, and what to expect. */
export function writeRoutine(
  routine: Routine,
  printer: Printer,
): { gcode: string; table: string; summary: RoutineSummary } {
  const plan = planRoutine(routine, printer.bed);
  const gcode = routineGcode(plan, printer);
  const timer = createBuildTimer({ printer, settings: { model: 'firmware', strokeCornerDeg: 0 } });
  timer.addGcode(gcode);
  return {
    gcode,
    table: blankTable(plan),
    summary: {
      paths: plan.paths.length,
      beeps: beepCount(plan),
      roughSeconds: timer.finish().seconds,
      diameterMm: plan.diameterMm,
      heightMm: plan.heightMm,
      feedMmS: printer.speedsMmS.travel,
      warnings: printer.motion.firmware === 'klipper' ? [KLIPPER_WARNING] : [],
    },
  };
}
