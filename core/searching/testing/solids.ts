// Small solids, as lists of triangles. Lists that overlap may be joined to make one part.
import earcut from 'earcut';
import { rotationOf } from '../../data/pose.ts';
import { readPart } from '../../reading/read-part.ts';
import { binaryStl, box } from '../../reading/testing/shapes.ts';

export { box };

export const partOf = (...solids) => readPart('part.stl', binaryStl(solids.flat()));

export function turned(triangles, rx, ry = 0, rz = 0) {
  const m = rotationOf({ rx, ry, rz });
  const turn = ([x, y, z]) => [0, 3, 6].map((row) => m[row] * x + m[row + 1] * y + m[row + 2] * z);
  return triangles.map((corners) => corners.map(turn));
}

/** Joins rings of [x, y, z], each anticlockwise seen from above and as long as the others, and caps the ends. */
export function loft(rings) {
  const cap = (ring) => {
    const corners = earcut(ring.flat(), undefined, 3).map((i) => ring[i]);
    return Array.from({ length: corners.length / 3 }, (_, t) => corners.slice(3 * t, 3 * t + 3));
  };
  const sides = rings.slice(1).flatMap((upper, r) =>
    upper.flatMap((_, i) => {
      const next = (i + 1) % upper.length;
      return [
        [rings[r][i], rings[r][next], upper[next]],
        [rings[r][i], upper[next], upper[i]],
      ];
    }),
  );
  return [...cap(rings[0]).map((corners) => corners.toReversed()), ...sides, ...cap(rings.at(-1))];
}

/** From [radius, z] pairs, the lowest first. */
export function lathe(profile, sides = 48) {
  const angles = Array.from({ length: sides }, (_, i) => (2 * Math.PI * i) / sides);
  return loft(
    profile.map(([radius, z]) => angles.map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle), z])),
  );
}

/** An anticlockwise outline of [x, z], drawn `depth` along Y. */
export function upright(outline, depth) {
  return turned(loft([0, depth].map((z) => outline.map(([x, y]) => [x, y, z]))), 90);
}

/** Two legs and a deck, whose underside is at z = 6. */
export const bridge = (span) =>
  [box([4, 12, 7]), box([4, 12, 7], [4 + span, 0, 0]), box([8 + span, 12, 2], [0, 0, 6])].flat();

/** A post and an arm, whose underside is at z = 6. */
export const cantilever = (reach) => [box([8, 12, 7]), box([8 + reach, 12, 2], [0, 0, 6])].flat();

export function capsule(radius, length) {
  const quarter = Array.from({ length: 10 }, (_, i) => 0.02 + (i * (Math.PI / 2 - 0.02)) / 9);
  const end = quarter.map((angle) => [radius * Math.sin(angle), radius * (1 - Math.cos(angle))]);
  return lathe([...end, ...end.toReversed().map(([r, z]) => [r, length - z])], 32);
}
