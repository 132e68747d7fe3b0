// Whether a pose will stay on the bed, and the brim that helps it to.
import { byIdentity } from '../../basics/memo.ts';
import type { FootingGrade } from '../../data/quality.ts';
import { difference, union } from '../../geometry/clipper.ts';
import { depthInHull } from '../../geometry/hull.ts';
import { offset, tangledOffset } from '../../geometry/offset.ts';
import { areaUm2, meanWidthUm, piecesOf, UM2_PER_MM2, UM_PER_MM, type Region } from '../../geometry/region.ts';
import { simplify } from '../../geometry/simplify.ts';
import { thicknessOf, type Layer } from '../../layering/layers.ts';
import type { Slice } from '../../slicing/slices.ts';
import type { SurfaceProfile } from '../../slicing/surface-profile.ts';
import { BRIM_MM, closedLine, type Beads, type Line } from '../lines/beads.ts';
import { hullOf, leastWidthUm, ROUGH_UM } from './outlines.ts';

/** A footing is small below this area, or below this share of the height squared. */
const SMALL_FOOTING_MM2 = 30;
const SMALL_FOOTING_SHARE = 0.02;
/** Or if the part is this many times taller than the footing is wide. */
const SLENDER = 8;
/** Less contact than this is a point or an edge, unless the whole part is as fine. */
const POINT_MM2 = 10;
const POINT_SHARE = 0.03;
/** Support holds a part steady on its point up to this many times the width of the cradle that it forms. */
const CRADLE_HEIGHT = 2.6;
/** A first layer that is this small a share of the widest carries the part on stilts. */
const STILTS_SHARE = 0.05;

export interface Footing {
  /** Why the pose will not stay on the bed. */
  fault?: string;
  /** The part barely touches the bed, and support holds it. */
  cradled: boolean;
  /** Why that is a gamble: one for the user to take, never for a search. */
  risk?: string;
  /** It wants a brim. */
  isSmall: boolean;
  grade: FootingGrade;
}

const sectionMm2 = byIdentity((slice: Slice) => areaUm2(slice.region) / UM2_PER_MM2);

const widestOfMm2 = (layers: Layer[]): number =>
  layers.reduce((most, { slice }) => Math.max(most, sectionMm2(slice)), 0);

export function isPoint(contactMm2: number, widestMm2: number): boolean {
  return contactMm2 < Math.min(0.25 * widestMm2, Math.max(POINT_MM2, Math.min(3 * POINT_MM2, POINT_SHARE * widestMm2)));
}

/** Whether a part stands on a point or an edge. */
export function barelyTouches(layers: Layer[], { widthUm }: Beads): boolean {
  const [contactMm2, widestMm2] = [sectionMm2(layers[0].slice), widestOfMm2(layers)];
  const isEdge = meanWidthUm(layers[0].slice.region) < widthUm && contactMm2 < 0.1 * widestMm2;
  return isEdge || isPoint(contactMm2, widestMm2);
}

/** Six times a slice's area, times the place of its centre. */
const momentOf = byIdentity(({ region }: Slice): [x: number, y: number] => {
  let [x, y] = [0, 0];
  for (const loop of region) {
    for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
      const cross = loop[j] * loop[i + 1] - loop[i] * loop[j + 1];
      x += (loop[j] + loop[i]) * cross;
      y += (loop[j + 1] + loop[i + 1]) * cross;
    }
  }
  return [x, y];
});

/** Whether only the bed's grip keeps the finished part from falling over. */
function overbalances(layers: Layer[], baseUm: number[]): boolean {
  let [x, y, weight] = [0, 0, 0];
  for (const layer of layers) {
    const [momentX, momentY] = momentOf(layer.slice);
    x += momentX * thicknessOf(layer);
    y += momentY * thicknessOf(layer);
    weight += 6 * UM2_PER_MM2 * sectionMm2(layer.slice) * thicknessOf(layer);
  }
  return depthInHull(baseUm, x / weight, y / weight) < 0;
}

export function footingOf(layers: Layer[], supportOnBed: Region, profile: SurfaceProfile, beads: Beads): Footing {
  const { slice, topMm } = layers[0];
  const { heightMm } = profile;
  const contactMm2 = sectionMm2(slice);
  const baseUm = hullOf([...slice.region, ...supportOnBed]);
  const isOnPoint = barelyTouches(layers, beads);
  const isSlender = heightMm * UM_PER_MM > SLENDER * leastWidthUm(slice.region);
  const tips = overbalances(layers, baseUm);
  const isSmall = contactMm2 < Math.max(SMALL_FOOTING_MM2, SMALL_FOOTING_SHARE * heightMm ** 2) || isSlender || tips;
  const isPoor = isOnPoint || isSlender || tips || (isSmall && contactMm2 < STILTS_SHARE * widestOfMm2(layers));
  const cradled = isOnPoint && supportOnBed.length > 0;
  const footing: Footing = { cradled, isSmall, grade: isPoor ? 'poor' : isSmall ? 'small' : 'firm' };

  const onPoint = `It stands on a point or an edge: ${contactMm2.toFixed(1)} mm² touch the bed`;
  if (isOnPoint && !cradled) return { ...footing, fault: `${onPoint}.` };
  // No support fits under a base that lifts by a layer or two.
  if (profile.leaningMm2.between(topMm / 2, 3 * topMm) > Math.max(SMALL_FOOTING_MM2, 0.5 * contactMm2)) {
    return { ...footing, fault: 'Its base is slightly tilted, so much of it would start in the air.' };
  }
  const cradleMm2 = areaUm2([Int32Array.from(baseUm)]) / UM2_PER_MM2;
  const isTopHeavy = cradled && heightMm > CRADLE_HEIGHT * Math.sqrt(cradleMm2);
  return isTopHeavy
    ? { ...footing, risk: `${onPoint}, and its support is too narrow to be sure of holding it.` }
    : footing;
}

/** A solid first layer of support that joins a cradled part to its cradle, as a brim would. It bounds the lines' middles. */
export function padOf(first: Region, supportOnBed: Region, { widthUm }: Beads): Region {
  const spread = tangledOffset([...first, ...supportOnBed], BRIM_MM * UM_PER_MM - widthUm);
  return difference(spread, tangledOffset(first, widthUm / 2));
}

/** Loops round the first layer's outlines, and the area that they and the outlines cover. */
export function brimOf(first: Region, { pitchUm, widthUm }: Beads): { loops: Line[]; covered: Region } {
  const loops: Line[] = [];
  let covered = union(piecesOf(first).map(([outline]) => outline));
  for (let ring = 0; ring < Math.round((BRIM_MM * UM_PER_MM) / pitchUm); ring++) {
    // The first loop only just touches the wall, so that the brim peels off.
    covered = simplify(offset(covered, ring === 0 ? widthUm / 2 : pitchUm), ROUGH_UM / 2);
    loops.push(...covered.map((loop) => closedLine(loop, pitchUm)));
  }
  return { loops, covered };
}

/** The first layer as it is printed: drawn in, except on islands too fine for that. */
export function drawnIn({ islands }: Slice, elephantFootMm: number): Region {
  return islands.flatMap((island) => {
    const drawn = offset(island, -elephantFootMm * UM_PER_MM);
    return piecesOf(drawn).length === 1 ? drawn : island;
  });
}
