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

export function describeBed({ x, y, z, shape }: Bed): string {
  return shape === 'round' ? `Ø ${x} × ${z} mm` : `${x} × ${y} × ${z} mm`;
}
