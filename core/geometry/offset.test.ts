import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inflate } from './clipper.ts';
import { offset, regrow } from './offset.ts';
import { areaUm2, contains, perimeterUm, reversed } from './region.ts';
import { disc, distanceToEdgeUm, PROBES, rectangle, regions, SEEDED } from './testing/polygons.ts';

test('a frame shrinks on the outside and its hole grows', () => {
  const frame = [rectangle(0, 0, 20000, 10000), reversed(rectangle(4000, 3000, 6000, 4000))];
  expect(areaUm2(offset(frame, -1000))).toBe(18000 * 8000 - 8000 * 6000);
  expect(areaUm2(offset(frame, 2000))).toBe(24000 * 14000);
});

test.each([1050, 1300, 3000])('a disc of radius 1000 shrunk by %i is gone, not turned inside out', (deltaUm) => {
  expect(offset([disc(1000)], -deltaUm)).toEqual([]);
});

test('shrinking and regrowing drops a neck and keeps the rest', () => {
  const dumbbell = offset(
    [rectangle(0, 0, 5000, 5000), rectangle(5000, 2300, 3000, 400), rectangle(8000, 0, 5000, 5000)],
    0,
  );
  const opened = regrow(offset(dumbbell, -300), 300);
  expect(opened).toHaveLength(2);
  expect(areaUm2(opened)).toBe(2 * 5000 * 5000);
});

test('an offset changes every point nearer the edge than its distance, and none beyond the mitres', () => {
  fc.assert(
    fc.property(regions, fc.integer({ min: -3000, max: 3000 }), (region, deltaUm) => {
      const moved = offset(region, deltaUm);
      for (const [x, y] of PROBES) {
        const awayUm = distanceToEdgeUm(region, x, y);
        if (awayUm < Math.abs(deltaUm) - 3) expect(contains(moved, x, y)).toBe(deltaUm > 0);
        if (awayUm > 2 * Math.abs(deltaUm) + 3) expect(contains(moved, x, y)).toBe(contains(region, x, y));
      }
    }),
    SEEDED,
  );
});

test("areas agree with Clipper's own offsets", () => {
  fc.assert(
    fc.property(regions, fc.integer({ min: -900, max: 900 }), (region, deltaUm) => {
      const differenceUm2 = areaUm2(offset(region, deltaUm)) - areaUm2(inflate(region, deltaUm));
      expect(Math.abs(differenceUm2)).toBeLessThan(3 * perimeterUm(region));
    }),
    SEEDED,
  );
});
