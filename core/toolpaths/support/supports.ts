// Carries each overhang's shadow down until it meets the part or the bed. Regions here bound the middles of the lines.
import { byIdentity } from '../../basics/memo.ts';
import { difference, intersection, union } from '../../geometry/clipper.ts';
import { offset, tangledOffset } from '../../geometry/offset.ts';
import {
  areaUm2,
  boxesMeet,
  boxOf,
  loopAreaUm2,
  loopsNear,
  meanWidthUm,
  piecesOf,
  UM_PER_MM,
  type Region,
} from '../../geometry/region.ts';
import { frontageUm } from '../../geometry/scanlines.ts';
import { simplify } from '../../geometry/simplify.ts';
import { HEIGHT_EPSILON_MM, type Layer } from '../../layering/layers.ts';
import type { Slice } from '../../slicing/slices.ts';
import type { Beads } from '../lines/beads.ts';
import { leastWidthUm, ROUGH_UM, roughOutline, sizeUm } from './outlines.ts';
import type { Overhang } from './overhangs.ts';

/** The clear space beside, and at least above and below, support, so that it comes off. */
const SIDE_GAP_UM = 700;
const VERTICAL_GAP_MM = 0.15;
/** The clear space between lines of the body, and of the denser top. */
export const SUPPORT_GAP_UM = 4000;
export const SUPPORT_TOP_GAP_UM = 550;
const TOP_DEPTH_MM = 0.35;
/** Only a ledge at least this large gets a dense top: under a slope there is no room for one. */
const TOP_LEAST_WIDTH_UM = 1100;
/** So that even a small top reaches a line of the body. */
const TOP_MARGIN_UM = 700;
/** A narrow ledge starts inside the side gap. It is offered to this depth, in case the wall below it recedes. */
export const NARROW_UM = 700;
const NARROW_DEPTH_MM = 1;
/** A shadow takes back its ledge's allowance, up to half a line. More would reach out past the part, and raise pillars. */
const MOST_MARGIN_UM = 225;
/** An island that starts in the air gets a pillar this much wider than itself. */
const PILLAR_MARGIN_UM = 600;
/** Shadows nearer than twice this are joined, so that a slope gets one support and not a sheaf of strips. */
const JOINING_UM = 600;
/** A piece that is slimmer, or this many times taller than wide, would topple. It flares on its way down. */
const STURDY_WIDTH_UM = 2600;
const SLENDER = 7;
const FLARE_UM = 150;
const LEAST_PIECE_UM2 = 1_500_000;
const LEAST_PIECE_WIDTH_UM = 250;
/** Support spans the mouth of a hole up to this size, from which it could not be pulled. */
const NARROW_HOLE_UM = 8000;
/** On the bed it spreads by this much, to hold on. */
const FOOT_UM = 2500;

/** Connected pieces. A layer that repeats the one above is the same object. */
export interface SupportLayer {
  body: Region[];
  top: Region[];
}

export const NO_SUPPORT: SupportLayer = { body: [], top: [] };

export const loopsOf = byIdentity(({ body, top }: SupportLayer): Region => [...body, ...top].flat());

const obstacleOf = byIdentity((slice: Slice) =>
  roughOutline(slice).filter((loop) => loopAreaUm2(loop) > 0 || sizeUm(loop) > NARROW_HOLE_UM),
);
const widthOfUm = byIdentity(leastWidthUm);
const shadowOf = byIdentity(({ region, allowanceUm, detached }: Overhang) => {
  const shadow = simplify(tangledOffset(region, Math.min(allowanceUm, MOST_MARGIN_UM)), ROUGH_UM / 2);
  return tangledOffset(shadow, detached ? PILLAR_MARGIN_UM : 0);
});

/** The pieces of a region that are large enough to stand. */
export function sturdyPieces(region: Region): Region[] {
  return piecesOf(region)
    .map((piece) => simplify(piece, ROUGH_UM))
    .filter((piece) => areaUm2(piece) >= LEAST_PIECE_UM2 && meanWidthUm(piece) >= LEAST_PIECE_WIDTH_UM);
}

/** The slices that support in one layer must keep clear of: its own first, then those within the vertical gap. */
function slicesAround(layers: Layer[], index: number): Slice[] {
  const { bottomMm, topMm } = layers[index];
  const near = new Set([layers[index].slice]);
  const gapMm = VERTICAL_GAP_MM - HEIGHT_EPSILON_MM;
  for (let i = index + 1; i < layers.length && layers[i].bottomMm - topMm < gapMm; i++) near.add(layers[i].slice);
  for (let i = index - 1; i >= 0 && bottomMm - layers[i].topMm < gapMm; i--) near.add(layers[i].slice);
  return [...near];
}

/** The overhangs whose shadows start in a layer, and those under which it is part of the dense top. */
function overhangsAbove(
  layers: Layer[],
  overhangs: Overhang[][],
  index: number,
): { fresh: Overhang[]; topped: Overhang[] } {
  const fresh: Overhang[] = [];
  const topped: Overhang[] = [];
  for (let i = index + 2; i < layers.length; i++) {
    const clearMm = layers[i].bottomMm - layers[index].topMm + HEIGHT_EPSILON_MM;
    if (clearMm < VERTICAL_GAP_MM) continue;
    const isFirst = layers[i].bottomMm - layers[index + 1].topMm + HEIGHT_EPSILON_MM < VERTICAL_GAP_MM;
    if (!isFirst && clearMm > VERTICAL_GAP_MM + NARROW_DEPTH_MM) break;
    for (const overhang of overhangs[i]) {
      if (!overhang.needsSupport) continue;
      if (isFirst || overhang.widthUm < NARROW_UM) fresh.push(overhang);
      const isNear = isFirst || clearMm < VERTICAL_GAP_MM + TOP_DEPTH_MM;
      if (isNear && (overhang.detached || overhang.widthUm >= TOP_LEAST_WIDTH_UM)) topped.push(overhang);
    }
  }
  return { fresh, topped };
}

function joined(shadows: Region): Region {
  return tangledOffset(simplify(offset(shadows, JOINING_UM), ROUGH_UM / 2), -JOINING_UM);
}

function withTop(pieces: Region[], topped: Overhang[], { pitchUm }: Beads): SupportLayer {
  const all = pieces.flat();
  const top = sturdyPieces(intersection(all, tangledOffset(topped.flatMap(shadowOf), TOP_MARGIN_UM)));
  if (top.length === 0) return { body: pieces, top };
  return { body: sturdyPieces(difference(all, tangledOffset(top.flat(), pitchUm))), top };
}

/** For each layer, all that the part covers at or below it. */
function shadesOf(layers: Layer[]): Region[] {
  let shade: Region = [];
  return layers.map(({ slice }, i) =>
    slice === layers[i - 1]?.slice ? shade : (shade = simplify(union(shade, obstacleOf(slice)), ROUGH_UM / 2)),
  );
}

/** With `isFromBed`, none stands on the part. */
export function supportLayers(
  layers: Layer[],
  overhangs: Overhang[][],
  beads: Beads,
  isFromBed: boolean,
): SupportLayer[] {
  const support = layers.map(() => NO_SUPPORT);
  const shades = isFromBed ? shadesOf(layers) : undefined;
  let carried = NO_SUPPORT;
  /** The height up to which each carried piece reaches. */
  let topsMm: number[] = [];
  let clearedOf: Slice[] = [];
  /** Pieces that the part hems in, so that they cannot flare. */
  let hemmed: Region[] = [];
  for (let index = layers.length - 1; index >= 0; index--) {
    const { fresh, topped } = overhangsAbove(layers, overhangs, index);
    if (carried.body.length + fresh.length === 0) continue;
    const { topMm } = layers[index];
    const around = slicesAround(layers, index);
    const flared = carried.body.filter(
      (piece, i) =>
        !hemmed.includes(piece) &&
        widthOfUm(piece) < Math.max(STURDY_WIDTH_UM, ((topsMm[i] - topMm) * UM_PER_MM) / SLENDER),
    );
    if (
      fresh.length + flared.length > 0 ||
      around[0] !== clearedOf[0] ||
      around.some((slice) => !clearedOf.includes(slice))
    ) {
      const before = loopsOf(carried);
      let wanted: Region = [...before, ...tangledOffset(flared.flat(), FLARE_UM)];
      if (fresh.length > 0) wanted = joined([...wanted, ...fresh.flatMap(shadowOf)]);
      const box = boxOf(wanted);
      const blocked = around.flatMap((slice, i) => {
        const marginUm = beads.widthUm / 2 + (i === 0 ? SIDE_GAP_UM : 0);
        const obstacle = i === 0 && shades ? shades[index] : obstacleOf(slice);
        return tangledOffset(loopsNear(obstacle, box, 2 * marginUm), marginUm);
      });
      const left = difference(wanted, blocked);
      const unchanged = fresh.length === 0 && Math.abs(areaUm2(before) - areaUm2(left)) < LEAST_PIECE_UM2 / 20;
      hemmed = unchanged ? [...hemmed, ...flared] : [];
      if (!unchanged) {
        const above = carried.body.map((piece, i) => ({ box: boxOf(piece), topMm: topsMm[i] }));
        carried = { body: sturdyPieces(left), top: [] };
        topsMm = carried.body
          .map(boxOf)
          .map((own) => Math.max(topMm, ...above.filter(({ box }) => boxesMeet(box, own)).map((old) => old.topMm)));
      }
      clearedOf = around;
    }
    if (carried.body.length > 0) support[index] = topped.length > 0 ? withTop(carried.body, topped, beads) : carried;
  }
  return support;
}

/** The first layer of support, spread out beside `taken`. */
export function feetOf(first: SupportLayer, layers: Layer[], taken: Region, { widthUm }: Beads): SupportLayer {
  const clear = slicesAround(layers, 0).flatMap((slice) => tangledOffset(obstacleOf(slice), widthUm / 2 + SIDE_GAP_UM));
  const spread = union(loopsOf(first), difference(tangledOffset(loopsOf(first), FOOT_UM), clear));
  const feet = sturdyPieces(difference(spread, taken));
  // A foot that spreads past a thin wall holds nothing on the far side.
  return { body: feet.filter((foot) => intersection(foot, loopsOf(first)).length > 0), top: [] };
}

/** The direction in which the body's lines turn least often. It is the same in every layer, so that they stack. */
export function supportDirectionDeg(support: SupportLayer[]): number {
  const sampled = support.filter((_, index) => index % 8 === 0).flatMap(({ body }) => body.flat());
  const [best] = [0, 90, 45, 135]
    .map((angleDeg) => ({ angleDeg, turnsUm: frontageUm(sampled, angleDeg) }))
    .sort((a, b) => a.turnsUm - b.turnsUm);
  return best.angleDeg;
}
