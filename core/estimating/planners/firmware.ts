import type { Motion } from '../../data/motion.ts';
import type { OnTimed, Planner } from '../../data/planner.ts';
import { KlipperPlanner } from './klipper.ts';
import { MarlinPlanner } from './marlin.ts';
import { RepRapPlanner } from './reprap.ts';

/** The planner that the printer itself runs. */
export function createFirmwarePlanner(motion: Motion, onTimed?: OnTimed): Planner {
  switch (motion.firmware) {
    case 'klipper':
      return new KlipperPlanner(motion, onTimed);
    case 'marlin':
      return new MarlinPlanner(motion, onTimed);
    case 'reprap':
      return new RepRapPlanner(motion, onTimed);
  }
}
