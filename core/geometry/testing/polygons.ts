import fc from 'fast-check';
import { difference, union } from '../clipper.ts';
import { distanceToSegmentUm2 } from '../region.ts';

export const SEEDED = { seed: 20, numRuns: 60 };

export const rectangle = (x, y, width, depth) => Int32Array.of(x, y, x + width, y, x + width, y + depth, x, y + depth);

/** One corner for each radius, evenly round a centre. */
export const star = (radii, x = 0, y = 0) =>
  Int32Array.from(
    radii.flatMap((radius, i) => {
      const angle = (2 * Math.PI * i) / radii.length;
      return [Math.round(x + radius * Math.cos(angle)), Math.round(y + radius * Math.sin(angle))];
    }),
  );

export const disc = (radius, sides = 96) => star(Array(sides).fill(radius));

const radii = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 3, maxLength: 24 });

/** Concave, with a hole or a bite, and sometimes in pieces. */
export const regions = fc
  .tuple(radii(2000, 15000), radii(500, 4000), fc.integer({ min: -6000, max: 6000 }))
  .map(([outer, inner, x]) => difference(union([star(outer)]), [star(inner, x)]))
  .filter((region) => region.length > 0);

export function distanceToEdgeUm(region, x, y) {
  const squares = region.flatMap((loop) =>
    Array.from({ length: loop.length / 2 }, (_, i) => {
      const next = (2 * i + 2) % loop.length;
      return distanceToSegmentUm2(x, y, loop[2 * i], loop[2 * i + 1], loop[next], loop[next + 1]);
    }),
  );
  return Math.sqrt(Math.min(...squares));
}

export const pointsOf = (flat) => Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);

/** A grid over all that `regions` can cover. */
export const PROBES = Array.from({ length: 900 }, (_, i) => [
  1103 * (i % 30) - 16000,
  1103 * Math.floor(i / 30) - 16000,
]);
