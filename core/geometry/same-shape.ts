import { byIdentity } from '../basics/memo.ts';
import { boxOfLoop, distanceToSegmentUm2, loopAreaUm2, type Box, type Loop, type Region } from './region.ts';

const extentOf = byIdentity((loop: Loop): Box & { isHole: boolean } => {
  const { minX, minY, maxX, maxY } = boxOfLoop(loop);
  return { minX, minY, maxX, maxY, isHole: loopAreaUm2(loop) < 0 };
});

/** Whether every corner of `loop` is near `other`. Both run the same way, so the search resumes at the last match. */
function follows(loop: Loop, other: Loop, toleranceUm: number): boolean {
  const size = other.length;
  let at = 0;
  for (let i = 0; i < loop.length; i += 2) {
    for (let tried = 0; ; tried += 2) {
      if (tried >= size) return false;
      const next = at + 2 === size ? 0 : at + 2;
      const awayUm2 = distanceToSegmentUm2(
        loop[i],
        loop[i + 1],
        other[at],
        other[at + 1],
        other[next],
        other[next + 1],
      );
      if (awayUm2 <= toleranceUm * toleranceUm) break;
      at = next;
    }
  }
  return true;
}

export function sameLoop(loop: Loop, other: Loop, toleranceUm: number): boolean {
  const a = extentOf(loop);
  const b = extentOf(other);
  return (
    a.isHole === b.isHole &&
    Math.abs(a.minX - b.minX) <= toleranceUm &&
    Math.abs(a.minY - b.minY) <= toleranceUm &&
    Math.abs(a.maxX - b.maxX) <= toleranceUm &&
    Math.abs(a.maxY - b.maxY) <= toleranceUm &&
    follows(loop, other, toleranceUm) &&
    follows(other, loop, toleranceUm)
  );
}

/** Whether two regions have the same outlines within a tolerance, whatever points describe them. */
export function sameShape(a: Region, b: Region, toleranceUm: number): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  const unmatched = [...b];
  return a.every((loop) => {
    const match = unmatched.findIndex((other) => sameLoop(loop, other, toleranceUm));
    return match >= 0 && unmatched.splice(match, 1).length === 1;
  });
}
