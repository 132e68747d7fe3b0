// Rough views of slices and regions, for the questions that support asks of them.
import { byIdentity } from '../../basics/memo.ts';
import { convexHull } from '../../geometry/hull.ts';
import { boxOfLoop, lengthOf, type Loop, type Region } from '../../geometry/region.ts';
import { simplify } from '../../geometry/simplify.ts';
import type { Slice } from '../../slicing/slices.ts';

export const ROUGH_UM = 60;

export const roughOutline = byIdentity((slice: Slice) => simplify(slice.region, ROUGH_UM));

export function hullOf(region: Region): number[] {
  const coordinates = new Float64Array(region.reduce((sum, loop) => sum + loop.length, 0));
  let at = 0;
  for (const loop of region) {
    coordinates.set(loop, at);
    at += loop.length;
  }
  return convexHull(coordinates);
}

const DIRECTIONS = Array.from({ length: 12 }, (_, i) => [Math.cos((i * Math.PI) / 12), Math.sin((i * Math.PI) / 12)]);

/** Nearly the narrowest slot through which a region would pass. */
export function leastWidthUm(region: Region): number {
  let leastUm = Infinity;
  for (const [cos, sin] of DIRECTIONS) {
    let [lowUm, highUm] = [Infinity, -Infinity];
    for (const loop of region) {
      for (let i = 0; i < loop.length; i += 2) {
        const alongUm = loop[i] * cos + loop[i + 1] * sin;
        lowUm = Math.min(lowUm, alongUm);
        highUm = Math.max(highUm, alongUm);
      }
    }
    leastUm = Math.min(leastUm, Math.max(0, highUm - lowUm));
  }
  return leastUm;
}

/** The longer side of a loop's box. */
export function sizeUm(loop: Loop): number {
  const { minX, minY, maxX, maxY } = boxOfLoop(loop);
  return Math.max(maxX - minX, maxY - minY);
}

/** A point just inside a connected piece, beside the longest edge of its outline. */
export function pointIn([outline]: Region): [x: number, y: number] {
  let [point, longestUm]: [[number, number], number] = [[outline[0], outline[1]], 0];
  for (let i = 0, j = outline.length - 2; i < outline.length; j = i, i += 2) {
    const [dx, dy] = [outline[i] - outline[j], outline[i + 1] - outline[j + 1]];
    const edgeUm = lengthOf(dx, dy);
    if (edgeUm <= longestUm) continue;
    longestUm = edgeUm;
    point = [outline[j] + dx / 2 - (4 * dy) / edgeUm, outline[j + 1] + dy / 2 + (4 * dx) / edgeUm];
  }
  return point;
}
