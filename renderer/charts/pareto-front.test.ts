import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paretoFront } from './pareto-front.ts';

test('the front is exactly the points that no other dominates', () => {
  const point = fc.record({ x: fc.nat(8), y: fc.nat(8) });
  fc.assert(
    fc.property(fc.uniqueArray(point, { selector: JSON.stringify }), (points) => {
      const unbeaten = points.filter((p) => !points.some((q) => q !== p && q.x <= p.x && q.y <= p.y));
      expect(paretoFront(points)).toEqual(unbeaten.sort((a, b) => a.x - b.x));
    }),
    { seed: 1 },
  );
});
