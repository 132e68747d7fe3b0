import { bedCentreMm } from '../data/bed.ts';
import type { Printer } from '../data/printer.ts';
import type { PointMm } from '../estimating/surfaces/circles.ts';
import { limitCommands, outrunsQuietMode, QUIET_MODE } from '../gcode-writing/limits.ts';
import { commentText, decimal, feedWord } from '../gcode-writing/words.ts';
import { beepCount, type Plan, type PlannedPath } from './plan.ts';

const Z_SPEED_MM_S = 10;

/**
 * Marlin beeps as soon as it reads M300, however many moves are queued, hence M400. The waits keep the motors quiet
 * around the beep. The paper's 440 Hz lies among voices and motors; small buzzers are loudest near 2600 Hz.
 */
const BEEP = ['M400', 'G4 P250', 'M300 S2600 P200', 'G4 P500'];

function opening(plan: Plan, printer: Printer): string[] {
  return [
    `; Tiltwise calibration ${plan.routine} for ${commentText(printer.name)}`,
    `; Clear the bed and start recording first. Nothing is heated or extruded. Expect ${beepCount(plan)} beeps.`,
    ...(printer.motion.firmware === 'klipper' ? ['; Klipper beeps only if printer.cfg defines an M300 macro.'] : []),
    'M104 S0',
    ...(printer.maxBedC === 0 ? [] : ['M140 S0']),
    'M107',
    'G21',
    'G90',
    'M220 S100',
    ...(outrunsQuietMode(printer) ? [QUIET_MODE.homing, 'G28', QUIET_MODE.off] : ['G28']),
    ...(printer.writeLimits || outrunsQuietMode(printer) ? limitCommands(printer.motion) : []),
    // Z comes first: it lifts a nozzle off the bed, and brings a delta down to where it can move sideways.
    `G1 Z${decimal(plan.heightMm)} ${feedWord(printer.motion.kinematics === 'delta' ? 5 * Z_SPEED_MM_S : Z_SPEED_MM_S)}`,
  ];
}

function pathLines(path: PlannedPath, number: number, plan: Plan, printer: Printer): string[] {
  const [centreX, centreY] = bedCentreMm(printer.bed);
  const move = ([x, y]: PointMm): string => `G1 X${decimal(centreX + x)} Y${decimal(centreY + y)}`;
  const runs = Array.from({ length: plan.runs }, (_, run) => {
    const pointsMm = run % 2 === 0 ? path.pointsMm : path.pointsMm.toReversed();
    return [...pointsMm.slice(1).map(move), ...BEEP];
  });
  return [
    `; Path ${number}: ${path.name}`,
    `M117 Path ${number} of ${plan.paths.length}`,
    `${move(path.pointsMm[0])} ${feedWord(printer.speedsMmS.travel)}`,
    'G4 P500',
    ...BEEP,
    ...runs.flat(),
  ];
}

/** Cold and dry, above the middle of the bed. The printer's own start code is left out, because it heats and purges. */
export function routineGcode(plan: Plan, printer: Printer): string {
  const paths = plan.paths.flatMap((path, i) => pathLines(path, i + 1, plan, printer));
  const quiet = outrunsQuietMode(printer) ? [QUIET_MODE.on] : [];
  return [...opening(plan, printer), ...paths, 'M117 Done', ...quiet, 'M84', ''].join('\n');
}
