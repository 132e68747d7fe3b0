import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PointTree } from './point-tree.ts';

test('finds just the points that a plain search finds, among many equal coordinates', () => {
  const point = fc.tuple(fc.nat(9), fc.nat(9), fc.nat(2));
  fc.assert(
    fc.property(fc.array(point, { minLength: 100, maxLength: 300 }), fc.nat(3), (points, margin) => {
      const positions = Float32Array.from(points.flat());
      const found = [];
      new PointTree(positions, points.keys()).around(positions, [0], [margin, margin, margin], (id) => found.push(id));
      const isNear = (id) => points[id].every((value, axis) => Math.abs(value - points[0][axis]) <= margin);
      expect(found.sort((a, b) => a - b)).toEqual([...points.keys()].filter(isNear));
    }),
    { seed: 1 },
  );
});
