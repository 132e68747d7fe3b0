import { rounded } from '../basics/phrases.ts';
import type { Footprint } from './moves.ts';
import type { Bed } from './printer.ts';

/** In machine coordinates. */
export function bedCentreMm(bed: Bed): [x: number, y: number] {
  return bed.origin === 'centre' ? [0, 0] : [bed.x / 2, bed.y / 2];
}

/** In machine coordinates; for a round bed, the square around it. */
export function bedBounds(bed: Bed): Footprint {
  const [x, y] = bedCentreMm(bed);
  return { minXMm: x - bed.x / 2, minYMm: y - bed.y / 2, maxXMm: x + bed.x / 2, maxYMm: y + bed.y / 2 };
}

/** The bounds, less any excluded strip that runs the whole length of an edge. */
export function usableBounds(bed: Bed): Footprint {
  const bounds = bedBounds(bed);
  for (const [minX, minY, maxX, maxY] of bed.excludedMm ?? []) {
    const [left, right] = [minX <= bounds.minXMm, maxX >= bounds.maxXMm];
    const [front, back] = [minY <= bounds.minYMm, maxY >= bounds.maxYMm];
    if (front && back && left && !right) bounds.minXMm = Math.max(bounds.minXMm, maxX);
    if (front && back && right && !left) bounds.maxXMm = Math.min(bounds.maxXMm, minX);
    if (left && right && front && !back) bounds.minYMm = Math.max(bounds.minYMm, maxY);
    if (left && right && back && !front) bounds.maxYMm = Math.min(bounds.maxYMm, minY);
  }
  return bounds;
}

export function describeBed({ x, y, z, shape, excludedMm = [] }: Bed): string {
  const size = shape === 'round' ? `Ø ${x} × ${z} mm` : `${x} × ${y} × ${z} mm`;
  const excluded = excludedMm.map(([minX, minY, maxX, maxY]) => `${rounded(maxX - minX)} × ${rounded(maxY - minY)}`);
  return excluded.length > 0 ? `${size}, less ${excluded.join(' and ')}` : size;
}
