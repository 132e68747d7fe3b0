import { printAccelOf, type Motion } from '../data/motion.ts';
import { movesBetween, type LayerMoves } from '../data/moves.ts';
import type { Moves } from '../data/planner.ts';

/** Hands on a layer's moves in runs, changing `motion` between them as the file's commands would. */
export function addInRuns(layer: Moves | LayerMoves, motion: Motion, add: (moves: Moves) => void): void {
  if (!('accelMmS2' in layer)) return add(layer);
  const { count, accelMmS2 } = layer;
  let from = 0;
  for (let i = 0, inForce = printAccelOf(motion); i < count; i++) {
    if (accelMmS2[i] === 0 || accelMmS2[i] === inForce) continue;
    if (i > from) add(movesBetween(layer, from, i));
    from = i;
    inForce = accelMmS2[i];
    if (motion.firmware === 'klipper') motion.maxAccel = inForce;
    else motion.printAccel = inForce;
  }
  add(from === 0 ? layer : movesBetween(layer, from, count));
}
