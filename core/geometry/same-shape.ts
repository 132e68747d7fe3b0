import { boxOf, distanceToSegmentUm2, type Loop, type Region } from './region.ts';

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

/** Whether two regions have the same outlines within a tolerance, whatever points describe them. */
export function sameShape(a: Region, b: Region, toleranceUm: number): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  const unmatched = b.map((loop) => ({ loop, box: boxOf([loop]) }));
  return a.every((loop) => {
    const { minX, minY, maxX, maxY } = boxOf([loop]);
    const match = unmatched.findIndex(
      ({ loop: other, box }) =>
        Math.abs(box.minX - minX) <= toleranceUm &&
        Math.abs(box.minY - minY) <= toleranceUm &&
        Math.abs(box.maxX - maxX) <= toleranceUm &&
        Math.abs(box.maxY - maxY) <= toleranceUm &&
        follows(loop, other, toleranceUm) &&
        follows(other, loop, toleranceUm),
    );
    return match >= 0 && unmatched.splice(match, 1).length === 1;
  });
}
