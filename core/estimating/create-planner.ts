import { InputError } from '../basics/errors.ts';
import type { Settings } from '../data/job.ts';
import type { Motion } from '../data/motion.ts';
import type { OnTimed, Planner } from '../data/planner.ts';
import type { Printer } from '../data/printer.ts';
import { ConstantPlanner } from './planners/constant.ts';
import { createFirmwarePlanner } from './planners/firmware.ts';
import { LookaheadPlanner } from './planners/lookahead.ts';
import { TrapezoidPlanner } from './planners/trapezoid.ts';
import { createSurfacePlanner } from './surfaces/surface-planner.ts';

/** What decides the time of a given toolpath. A `Job` is one. */
export interface Timing {
  printer: Printer;
  settings: Pick<Settings, 'model' | 'strokeCornerDeg'>;
}

/** `motion` is the printer's, or a copy of it that G-code will change. */
export function createPlanner({ printer, settings }: Timing, motion: Motion, onTimed?: OnTimed): Planner {
  switch (settings.model) {
    case 'firmware':
      return createFirmwarePlanner(motion, onTimed);
    case 'constant':
      return new ConstantPlanner(onTimed);
    case 'trapezoid':
      return new TrapezoidPlanner(
        motion,
        { cornerDeg: settings.strokeCornerDeg, measured: printer.calibration?.twoLine },
        onTimed,
      );
    case 'lookahead':
      return new LookaheadPlanner(motion, onTimed);
    case 'linear-power':
    case 'coons':
      return createSurfacePlanner(settings.model, printer, onTimed);
    case 'empirical':
      throw new InputError('The empirical model times a part, not a toolpath. Use it with optimise or slice.');
  }
}
