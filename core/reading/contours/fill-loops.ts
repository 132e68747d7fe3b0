import { difference, union } from '../../geometry/clipper.ts';
import {
  areaUm2,
  boxOfLoop,
  loopAreaUm2,
  reversed,
  windingAt,
  type Box,
  type Loop,
  type Region,
} from '../../geometry/region.ts';
import { sameShape } from '../../geometry/same-shape.ts';

const PROBES = 16;
/** A hole may poke out of its outline by this share of its area and still be a hole. */
const STRAY_SHARE = 0.02;

function holds(outer: Box, inner: Box, marginUm: number): boolean {
  return (
    inner.minX >= outer.minX - marginUm &&
    inner.maxX <= outer.maxX + marginUm &&
    inner.minY >= outer.minY - marginUm &&
    inner.maxY <= outer.maxY + marginUm
  );
}

function isInside(inner: Loop, outer: Loop): boolean {
  const step = 2 * Math.ceil(inner.length / (2 * PROBES));
  const found = new Set<boolean>();
  for (let i = 0; i < inner.length; i += step) found.add(windingAt(outer, inner[i], inner[i + 1]) !== 0);
  if (found.size === 1) return found.has(true);
  return areaUm2(difference([inner], [outer])) <= STRAY_SHARE * loopAreaUm2(inner);
}

/**
 * The material that anticlockwise loops enclose. A loop in material is a hole and a loop in a hole is an island;
 * loops that only overlap are both material, and a loop listed twice counts once.
 */
export function fillLoops(loops: Loop[], toleranceUm: number): Region {
  const placed: { loop: Loop; box: Box; isHole: boolean }[] = [];
  const sized = loops.map((loop) => ({ loop, box: boxOfLoop(loop), areaUm2: loopAreaUm2(loop) }));
  for (const { loop, box } of sized.sort((a, b) => b.areaUm2 - a.areaUm2)) {
    const around = placed.filter((other) => holds(other.box, box, toleranceUm));
    if (around.some((other) => holds(box, other.box, toleranceUm) && sameShape([loop], [other.loop], toleranceUm)))
      continue;
    const parent = around.findLast((other) => isInside(loop, other.loop));
    placed.push({ loop, box, isHole: parent ? !parent.isHole : false });
  }
  return union(placed.map(({ loop, isHole }) => (isHole ? reversed(loop) : loop)));
}
