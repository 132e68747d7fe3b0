// A firmware's configuration has limits but no print speeds.
import { printAccelOf } from '../data/motion.ts';
import type { Speeds } from '../data/printer.ts';
import { builtInPrinter } from '../profiles/catalogue.ts';
import { parsePrinter } from '../profiles/printer-schema.ts';
import type { Draft } from './draft.ts';

const SOURCE = "Chosen to suit the printer's limits";

/** The generic Klipper printer's speeds grow with the root of the acceleration, up to these, which are modest for a fast printer. */
const MOST_MM_S: Partial<Speeds> = {
  outerWall: 150,
  innerWall: 200,
  infill: 250,
  solid: 200,
  top: 120,
  bridge: 50,
  gap: 120,
  support: 150,
  firstLayer: 45,
  travel: 400,
};

/** Lines that show, or that must stick, do not take all that a fast machine can give. */
const MOST_MM_S2 = { outerWall: 5000, innerWall: 8000, top: 3000, bridge: 2500, firstLayer: 1000 };

export function suitSpeeds(draft: Draft): void {
  if (draft.get('speedsMmS') !== undefined) return;
  const { motion, speedsMmS: usual } = parsePrinter(draft.file);
  const [topMmS, axisMmS2] =
    motion.firmware === 'klipper'
      ? [motion.maxVelocity, motion.maxAccel]
      : [motion.maxVelocity, motion.maxAccel].map(({ x, y }) => Math.min(x, y));
  const accelMmS2 = Math.min(axisMmS2, printAccelOf(motion));
  const model = builtInPrinter('generic-klipper');
  const scale = Math.sqrt(accelMmS2 / printAccelOf(model.motion));
  for (const [key, mostMmS] of Object.entries(MOST_MM_S) as [keyof Speeds, number][]) {
    const speedMmS = 5 * Math.floor(Math.min(mostMmS, topMmS, scale * model.speedsMmS[key]) / 5);
    if (speedMmS > usual[key]) draft.set(`speedsMmS.${key}`, speedMmS, SOURCE);
  }
  if (draft.get('accelsMmS2') !== undefined) return;
  for (const [key, mostMmS2] of Object.entries(MOST_MM_S2))
    if (mostMmS2 < accelMmS2) draft.set(`accelsMmS2.${key}`, mostMmS2, SOURCE);
}
