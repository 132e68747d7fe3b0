// Whether a pose will stay on the bed, and the brim that helps it to.
import { difference, union } from '../../geometry/clipper.ts';
import { convexHull } from '../../geometry/hull.ts';
import { offset, tangledOffset } from '../../geometry/offset.ts';
import { areaUm2, boxOf, meanWidthUm, UM2_PER_MM2, UM_PER_MM, type Region } from '../../geometry/region.ts';
import { simplify } from '../../geometry/simplify.ts';
import type { Layer } from '../../layering/layers.ts';
import type { Slice } from '../../slicing/slices.ts';
import type { SurfaceProfile } from '../../slicing/surface-profile.ts';
import { BRIM_MM, closedLine, type Beads, type Line } from '../lines/beads.ts';
import { HIDDEN_TOLERANCE_UM } from '../lines/walls.ts';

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

export interface Footing {
  /** Why the pose will not stay on the bed. */
  fault?: string;
  /** The part barely touches the bed, and support holds it. */
  cradled: boolean;
  /** Why that is a gamble: one for the user to take, never for a search. */
  risk?: string;
  isSmall: boolean;
}

export function hullOf(region: Region): number[] {
  const coordinates = new Float64Array(region.reduce((sum, loop) => sum + loop.length, 0));
  let at = 0;
  for (const loop of region) {
    coordinates.set(loop, at);
    at += loop.length;
  }
  return convexHull(coordinates);
}

export function footingOf(layers: Layer[], supportOnBed: Region, profile: SurfaceProfile, beads: Beads): Footing {
  const { slice, topMm } = layers[0];
  const { heightMm } = profile;
  const contactMm2 = areaUm2(slice.region) / UM2_PER_MM2;
  const widestMm2 = layers.reduce((most, layer) => Math.max(most, areaUm2(layer.slice.region)), 0) / UM2_PER_MM2;
  const { minX, minY, maxX, maxY } = boxOf(slice.region);
  const narrowestMm = Math.min(maxX - minX, maxY - minY) / UM_PER_MM;
  const isSmall =
    contactMm2 < Math.max(SMALL_FOOTING_MM2, SMALL_FOOTING_SHARE * heightMm ** 2) || heightMm > SLENDER * narrowestMm;

  const isEdge = meanWidthUm(slice.region) < beads.widthUm && contactMm2 < 0.1 * widestMm2;
  const isPoint = contactMm2 < Math.max(POINT_MM2, Math.min(3 * POINT_MM2, POINT_SHARE * widestMm2));
  const barelyTouches = isEdge || (isPoint && contactMm2 < 0.25 * widestMm2);
  const cradleMm2 = areaUm2([Int32Array.from(hullOf([...slice.region, ...supportOnBed]))]) / UM2_PER_MM2;
  const cradled = barelyTouches && supportOnBed.length > 0;
  const onPoint = `It stands on a point or an edge: ${contactMm2.toFixed(1)} mm² touch the bed`;
  if (barelyTouches && !cradled) return { fault: `${onPoint}.`, cradled, isSmall };
  // No support fits under a base that lifts by a layer or two.
  if (profile.leaningMm2.between(topMm / 2, 3 * topMm) > Math.max(SMALL_FOOTING_MM2, 0.5 * contactMm2)) {
    return { fault: 'Its base is slightly tilted, so much of it would start in the air.', cradled, isSmall };
  }
  const isTopHeavy = cradled && heightMm > CRADLE_HEIGHT * Math.sqrt(cradleMm2);
  return {
    risk: isTopHeavy ? `${onPoint}, and its support is too narrow to be sure of holding it.` : undefined,
    cradled,
    isSmall,
  };
}

/** A solid first layer of support that joins a cradled part to its cradle, as a brim would. It bounds the lines' middles. */
export function padOf(first: Slice, supportOnBed: Region, { widthUm }: Beads): Region {
  const spread = tangledOffset([...first.region, ...supportOnBed], BRIM_MM * UM_PER_MM - widthUm);
  return difference(spread, tangledOffset(first.region, widthUm / 2));
}

/** Loops round the first layer's outlines, and the area that they and the outlines cover. */
export function brimOf(first: Slice, { pitchUm, widthUm }: Beads): { loops: Line[]; covered: Region } {
  const loops: Line[] = [];
  let covered = union(first.islands.map(([outline]) => outline));
  for (let ring = 0; ring < Math.round((BRIM_MM * UM_PER_MM) / pitchUm); ring++) {
    // The first loop only just touches the wall, so that the brim peels off.
    covered = simplify(offset(covered, ring === 0 ? widthUm / 2 : pitchUm), HIDDEN_TOLERANCE_UM);
    loops.push(...covered.map((loop) => closedLine(loop, pitchUm)));
  }
  return { loops, covered };
}
