// Measures the part that a pose makes.
import { byIdentity } from '../basics/memo.ts';
import { sum } from '../basics/statistics.ts';
import type { Mesh } from '../data/part.ts';
import { FLAWLESS, type Quality } from '../data/quality.ts';
import type { Fill, SearchOptions } from '../data/variant.ts';
import { forEachFace } from '../geometry/faces.ts';
import { areaUm2, UM2_PER_MM2 } from '../geometry/region.ts';
import { FLAT_MM } from '../slicing/surface-profile.ts';
import type { Stack } from '../toolpaths/stacks/stack.ts';
import { areaOfMarksMm2, confinedMm2, surfaceMm2 } from '../toolpaths/support/contacts.ts';
import type { PosedPart } from './posed-part.ts';
import type { FillChoice } from './space.ts';
import { allowsWorse } from './worth.ts';

/** A face that looks down more steeply than this is laid over air, and comes out rough. */
const OVER_AIR_COS = Math.SQRT1_2 + 0.01;

/** Of a wider overhang only the walls droop: the rest is a bridge. */
const DROOPING_UM = 1500;

/** Of all the infill. */
const LOOSE_SHARE = 0.08;

const tenths = (value: number): number => Math.round(10 * value) / 10;

const surfaceOfMm2 = byIdentity((mesh: Mesh) => {
  let sumMm2 = 0;
  forEachFace(mesh, (_, x, y, z) => (sumMm2 += Math.sqrt(x * x + y * y + z * z)));
  return tenths(sumMm2);
});

function fineRoughShareOf(posed: PosedPart): number {
  const positionsMm = posed.fineTrianglesMm();
  const triangles = Uint32Array.from({ length: positionsMm.length / 3 }, (_, i) => i);
  let [roughMm2, wholeMm2] = [0, 0];
  forEachFace({ positionsMm, triangles }, (_, x, y, z, lowMm, highMm) => {
    const areaMm2 = Math.hypot(x, y, z);
    wholeMm2 += areaMm2;
    if (highMm > FLAT_MM && -z > OVER_AIR_COS * areaMm2) roughMm2 += areaMm2;
    else if (highMm - lowMm > FLAT_MM) roughMm2 += Math.abs(z);
  });
  return wholeMm2 > 0 ? Number((roughMm2 / wholeMm2).toFixed(3)) : 0;
}

/** What the triangles alone tell: slicing can only add flaws. */
export const bestQualityOf = byIdentity((posed: PosedPart): Quality => ({
  ...FLAWLESS,
  surfaceMm2: surfaceOfMm2(posed.part.mesh),
  steppedMm2: tenths(Math.max(0, posed.profile.slopingMm2.between(0, Infinity))),
  fineRoughShare: fineRoughShareOf(posed),
}));

const supportQualityOf = byIdentity(({ support: { contacts, overhangs, footing }, layers }: Stack) => {
  const resting = overhangs.flat().filter(({ rests }) => rests);
  const droopingMm2 = overhangs
    .flat()
    .filter(({ fails, rests }) => !fails && !rests)
    .reduce((sum, own) => sum + surfaceMm2(own, own.region) * Math.min(1, DROOPING_UM / own.widthUm), 0);
  return {
    droopingMm2: tenths(droopingMm2),
    tabs: overhangs.flat().filter(({ isTab, fails }) => isTab && !fails).length,
    scarredMm2: tenths(areaOfMarksMm2([...contacts.held, ...contacts.trodden])),
    boreMm2: tenths(confinedMm2(layers, contacts.held)),
    saggingMm2: tenths(areaOfMarksMm2(contacts.sagging)),
    restingMm2: tenths(areaUm2(resting.flatMap(({ region }) => region)) / UM2_PER_MM2),
    footing: footing.grade,
  };
});

/** Rings follow the edge of the infill. Where that moves by a quarter of a line, on average, from one layer to the next, so do they all. */
const loosensRings = byIdentity(({ measures, kit }: Stack): boolean => {
  const { study, infillPercent } = kit.job.settings;
  if (study || infillPercent === 0) return false;
  const sparseUm2 = measures.map(({ fillUm2, solidUm2 }) => fillUm2 - solidUm2);
  const moves = (i: number): boolean =>
    i > 0 &&
    sparseUm2[i - 1] > 0 &&
    Math.abs(sparseUm2[i] - sparseUm2[i - 1]) > (kit.beads.pitchUm / 4) * measures[i].outlineUm;
  return sum(sparseUm2.filter((_, i) => moves(i))) > LOOSE_SHARE * sum(sparseUm2);
});

/** Without contour where that makes a worse part, unless the user allows one or asked for contour. */
export function soundFills(fills: FillChoice[], stack: Stack, options: SearchOptions): FillChoice[] {
  const dropsContour = !options.fill && !allowsWorse(options) && loosensRings(stack);
  return dropsContour ? fills.filter(({ fill }) => fill !== 'contour') : fills;
}

export function qualityOf(posed: PosedPart, stack: Stack, fill?: Fill): Quality {
  return {
    ...bestQualityOf(posed),
    ...supportQualityOf(stack),
    lostFeatures: posed.lostFeatures(stack).length,
    looseRings: fill === 'contour' && loosensRings(stack),
  };
}
