import { InputError } from '../../basics/errors.ts';
import { quoted } from '../../basics/phrases.ts';

/** As 3MF writes it: the images of the X, Y and Z axes, then the shift. */
export type Transform = readonly number[];

export const IDENTITY: Transform = [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0];

export function parseTransform(text: string | undefined): Transform {
  if (!text?.trim()) return IDENTITY;
  const values = text.trim().split(/\s+/).map(Number);
  if (values.length === 12 && values.every(Number.isFinite)) return values;
  throw new InputError(`a transform must be 12 finite numbers, not ${quoted(text)}.`);
}

/** One coordinate of a transformed point. */
export function transformed(m: Transform, axis: number, x: number, y: number, z: number): number {
  return x * m[axis] + y * m[3 + axis] + z * m[6 + axis] + m[9 + axis];
}

export function compose(first: Transform, then: Transform): Transform {
  const turn = [...then.slice(0, 9), 0, 0, 0];
  return first.map((_, i) => {
    const [axis, row] = [i % 3, i - (i % 3)];
    return transformed(row < 9 ? turn : then, axis, first[row], first[row + 1], first[row + 2]);
  });
}

/** A mirror turns triangles inside out. */
export function mirrors([a, b, c, d, e, f, g, h, i]: Transform): boolean {
  return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g) < 0;
}
