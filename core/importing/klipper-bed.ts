// The build volume of a Klipper machine, and how far its head can reach.
import { rounded } from '../basics/phrases.ts';
import { numberOf, sourceOf, type Draft, type Entry } from './draft.ts';

export type Lookup = (section: string, key: string) => Entry | undefined;

/** Klipper refuses to go where a carriage would move this many times as fast as the head. */
const STEEPEST_RATIO = 12;

export function importDeltaBed(draft: Draft, find: Lookup): void {
  const [towers, endstop] = [find('printer', 'delta_radius'), find('stepper_a', 'position_endstop')];
  const armsMm = ['a', 'b', 'c'].flatMap((tower) => find(`stepper_${tower}`, 'arm_length') ?? []).map(numberOf);
  const [armMm, towersMm] = [Math.min(...armsMm), towers ? numberOf(towers) : NaN];
  const isKnown = Number.isFinite(armMm) && armMm > towersMm;
  const given = find('printer', 'print_radius') ?? towers;
  const armsReachMm = isKnown ? (armMm * STEEPEST_RATIO) / Math.hypot(STEEPEST_RATIO, 1) - towersMm : Infinity;
  const reachMm = Math.min(given ? numberOf(given) : Infinity, armsReachMm);
  // A print radius above that of the towers is most often Klipper's default, so the mesh is the better guide.
  const chosen = given && numberOf(given) !== towersMm ? given : (find('bed_mesh', 'mesh_radius') ?? given);
  if (chosen && numberOf(chosen) <= reachMm) draft.setRound(2 * numberOf(chosen), 'centre', sourceOf(chosen));
  else if (chosen) draft.setRound(2 * Math.floor(reachMm), 'centre', `${chosen.where}: as far as the arms reach`);
  // The top of a delta's volume is a cone, which starts where an upright arm meets its endstop.
  const coneMm = isKnown ? armMm - Math.sqrt(armMm ** 2 - towersMm ** 2) : 0;
  draft.take('bed.z', endstop, (topMm) => Math.floor(topMm - coneMm));
  const lowest = find('printer', 'minimum_z_position');
  draft.machine.limitAt = ([x, y, z]) => {
    if (Math.hypot(x, y) > reachMm) return `beyond the radius of ${rounded(reachMm)} mm that the arms reach`;
    return lowest && z < numberOf(lowest) ? `below ${lowest.key} (${lowest.value})` : undefined;
  };
}

export function importRectangularBed(draft: Draft, find: Lookup): void {
  const axis = (letter: string, key: string): Entry | undefined =>
    find(`stepper_${letter}`, key) ?? find(`carriage ${letter}`, key) ?? find(`carriage carriage_${letter}`, key);
  const [lows, highs] = ['position_min', 'position_max'].map((key) =>
    ['x', 'y', 'z'].map((letter) => axis(letter, key)),
  );
  const lowMm = lows.map((entry) => (entry ? numberOf(entry) : 0));
  const highMm = highs.map((entry) => (entry ? numberOf(entry) : Infinity));
  draft.machine.limitAt = (atMm) => {
    for (const [i, high] of highs.entries()) {
      if (high && atMm[i] > highMm[i]) return `beyond ${high.key} (${high.value})`;
      if (high && atMm[i] < lowMm[i]) return `below ${high.key.replace('_max', '_min')} (${lowMm[i]})`;
    }
    return undefined;
  };
  const [x, y, z] = highs;
  draft.take('bed.z', z);
  if (lows[2] && lowMm[2] > 0) {
    draft.warnings.push(
      `${sourceOf(lows[2])} is ${lowMm[2]}, so Klipper stops at any lower layer. Lower it, or give a thicker --first-layer.`,
    );
  }
  if (!x || !y) return;
  draft.setRectangle(lowMm.slice(0, 2), highMm.slice(0, 2), [sourceOf(x), sourceOf(y)]);
  draft.bedDoubts.push(
    'The bed was taken from the travel of the axes. Make it smaller if the head can leave the sheet.',
  );
}
