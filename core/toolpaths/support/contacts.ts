// Where support marks the part, where the part is left to sag, and what it takes to get the support off.
import { byIdentity } from '../../basics/memo.ts';
import { difference, intersection } from '../../geometry/clipper.ts';
import { offset } from '../../geometry/offset.ts';
import { areaUm2, contains, distanceToSegmentUm2, piecesOf, UM2_PER_MM2, type Region } from '../../geometry/region.ts';
import type { Layer } from '../../layering/layers.ts';
import { pointIn, roughOutline } from './outlines.ts';
import type { Overhang } from './overhangs.ts';
import { loopsOf, NARROW_UM, type SupportLayer } from './supports.ts';

/** A level piece of the part's surface, in the pose's frame. */
export interface Mark {
  /** The layer of the part whose underside or top it is. */
  index: number;
  zMm: number;
  region: Region;
  areaMm2: number;
  /** Of an underside: what it is part of. */
  overhang?: Overhang;
}

export interface Contacts {
  /** Undersides that lie on support. */
  held: Mark[];
  /** Tops on which support stands. */
  trodden: Mark[];
  /** Undersides that would fail, and have no support. */
  sagging: Mark[];
}

/** Support this near holds a line, or catches it. */
const REACH_UM = 1500;
const DEPTH_MM = 1.2;
/** Less sag than this, in all, is a blemish. */
const LEAST_SAG_MM2 = 4;
const LEAST_ISLAND_MM2 = 0.5;
const SAMPLES = 48;
/** Walls nearer than this on both sides leave no room for pliers. */
const CRAMPED_UM = 15_000;
const RAY_STEP_UM = 750;

export const areaOfMarksMm2 = (marks: Mark[]): number => marks.reduce((sum, { areaMm2 }) => sum + areaMm2, 0);

/** Whether undersides would spoil the part, if nothing held them. */
export function matters(marks: Mark[]): boolean {
  const isIsland = ({ overhang, areaMm2 }: Mark): boolean => overhang!.detached && areaMm2 > LEAST_ISLAND_MM2;
  return areaOfMarksMm2(marks) > LEAST_SAG_MM2 || marks.some(isIsland);
}

/** A ledge leaves out its allowance, which on a slope is most of the surface. */
export function surfaceMm2({ widthUm, allowanceUm, detached }: Overhang, region: Region): number {
  return ((detached ? 1 : 1 + allowanceUm / widthUm) * areaUm2(region)) / UM2_PER_MM2;
}

/** The layers of support just under a layer, the nearest first. */
function supportUnder(layers: Layer[], support: SupportLayer[], index: number): Region[] {
  const near = new Set<Region>();
  for (let i = index - 1; i >= 0 && layers[index].bottomMm - layers[i].topMm < DEPTH_MM; i--)
    near.add(loopsOf(support[i]));
  return [...near].filter((loops) => loops.length > 0);
}

function isWithinReach(region: Region, x: number, y: number): boolean {
  for (const loop of region) {
    for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
      if (distanceToSegmentUm2(x, y, loop[j], loop[j + 1], loop[i], loop[i + 1]) < REACH_UM ** 2) return true;
    }
  }
  return contains(region, x, y);
}

const reachOf = byIdentity((loops: Region) => offset(loops, REACH_UM));

/** The part of a ledge that no support is near. A slope has hundreds of narrow ledges, so each is judged whole. */
function looseOf({ region, widthUm }: Overhang, under: Region[]): Region {
  if (under.length === 0) return region;
  if (widthUm >= NARROW_UM) return difference(region, [...new Set([under[0], under.at(-1)!])].flatMap(reachOf));
  const [outline] = region;
  const corners = Array.from({ length: 8 }, (_, k) => 2 * Math.floor((k * outline.length) / 16));
  const held = corners.filter((i) => under.some((loops) => isWithinReach(loops, outline[i], outline[i + 1])));
  return 2 * held.length >= corners.length ? [] : region;
}

function troddenMarks(layers: Layer[], support: SupportLayer[]): Mark[] {
  return layers.flatMap(({ slice, topMm }, index) => {
    // The first layer of support that can stand on this one lies beyond the gap.
    const above = support.slice(index + 2, index + 4).find((layer) => loopsOf(layer).length > 0);
    if (!above || slice === layers[index + 1].slice) return [];
    const region = difference(intersection(loopsOf(above), roughOutline(slice)), roughOutline(layers[index + 1].slice));
    const areaMm2 = areaUm2(region) / UM2_PER_MM2;
    return areaMm2 > 0 ? { index, zMm: topMm, region, areaMm2 } : [];
  });
}

/** With `standsAnywhere`, a narrow ledge that asked for support and got none is too near a wall to need it. */
export function contactsOf(
  layers: Layer[],
  overhangs: Overhang[][],
  support: SupportLayer[],
  standsAnywhere: boolean,
): Contacts {
  const [held, sagging]: Mark[][] = [[], []];
  for (const [index, own] of overhangs.entries()) {
    const failing = own.filter(({ fails }) => fails);
    const under = failing.length > 0 ? supportUnder(layers, support, index) : [];
    for (const overhang of failing) {
      const { region, widthUm, detached, needsSupport } = overhang;
      const add = (marks: Mark[], part: Region): void => {
        const [zMm, areaMm2] = [layers[index].bottomMm, surfaceMm2(overhang, part)];
        if (areaMm2 > 0) marks.push({ index, zMm, region: part, areaMm2, overhang });
      };
      const loose = looseOf(overhang, under);
      if (loose !== region) add(held, loose.length > 0 ? difference(region, loose) : region);
      if (detached || widthUm >= NARROW_UM || !(standsAnywhere && needsSupport)) add(sagging, loose);
    }
  }
  return { held, trodden: troddenMarks(layers, support), sagging: matters(sagging) ? sagging : [] };
}

/** Whether the support under a mark stands on the part, between walls: in a bore, a slot or a pocket. */
function isConfined(layers: Layer[], { index, region }: Mark): boolean {
  const [piece] = piecesOf(region).sort((a, b) => areaUm2(b) - areaUm2(a));
  const [x, y] = pointIn(piece);
  let floor = index - 2;
  while (floor >= 0 && !contains(roughOutline(layers[floor].slice), x, y)) floor -= 2;
  if (floor < 0) return false;
  const walls = roughOutline(layers[(floor + index) >> 1].slice);
  const meetsWall = (radians: number): boolean => {
    for (let awayUm = RAY_STEP_UM; awayUm <= CRAMPED_UM; awayUm += RAY_STEP_UM) {
      if (contains(walls, x + awayUm * Math.cos(radians), y + awayUm * Math.sin(radians))) return true;
    }
    return false;
  };
  return [0, 0.25, 0.5, 0.75].some((turn) => meetsWall(turn * Math.PI) && meetsWall((turn + 1) * Math.PI));
}

/** How much of the held surface is hard to reach, from marks drawn in proportion to their area. */
export function confinedMm2(layers: Layer[], held: Mark[]): number {
  const stepMm2 = areaOfMarksMm2(held) / SAMPLES;
  let [owedMm2, sumMm2] = [stepMm2 / 2, 0];
  for (const mark of held) {
    owedMm2 += mark.areaMm2;
    const drawnMm2 = Math.floor(owedMm2 / stepMm2) * stepMm2;
    owedMm2 -= drawnMm2;
    if (drawnMm2 > 0 && isConfined(layers, mark)) sumMm2 += drawnMm2;
  }
  return sumMm2;
}
