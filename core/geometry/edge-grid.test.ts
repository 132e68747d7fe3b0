import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EdgeGrid } from './edge-grid.ts';
import { contains } from './region.ts';
import { distanceToEdgeUm, PROBES, rectangle, regions, SEEDED } from './testing/polygons.ts';

const grid = new EdgeGrid();

test('the distance and the side of a point within reach are those found by trying every edge', () => {
  fc.assert(
    fc.property(regions, (region) => {
      grid.index(region, 900);
      for (const [x, y] of PROBES) {
        const awayUm = distanceToEdgeUm(region, x, y);
        if (awayUm > 901) expect(grid.outsideUm(x, y)).toBeNaN();
        else if (awayUm > 3 && awayUm < 899)
          expect(grid.outsideUm(x, y)).toBeCloseTo(contains(region, x, y) ? -awayUm : awayUm, 0);
      }
    }),
    { ...SEEDED, numRuns: 20 },
  );
});

test('the far side of a gap is found, but not the next side of a corner', () => {
  expect(grid.index([rectangle(0, 0, 9000, 600)], 900).acrossUm(4000, 0, 0, 1)).toBe(600);
  expect(grid.index([Int32Array.of(0, 0, 9000, 0, 0, 9000)], 900).acrossUm(8600, 0, 0, 1)).toBe(Infinity);
});
