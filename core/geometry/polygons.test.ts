import fc from 'fast-check';
import { expect, test } from 'vitest';
import { centrelines } from './centrelines.ts';
import { union } from './clipper.ts';
import { convexHull, depthInHull } from './hull.ts';
import { areaUm2, contains, pathLengthUm, perimeterUm, piecesOf, reversed } from './region.ts';
import { sameShape } from './same-shape.ts';
import { Crossings, gridAt } from './scanlines.ts';
import { simplifyLoop } from './simplify.ts';
import { disc, distanceToEdgeUm, pointsOf, rectangle, regions, SEEDED } from './testing/polygons.ts';

const sum = (values) => values.reduce((total, value) => total + value, 0);

test('a pin inside a hole is a piece of its own, with its own hole', () => {
  const nested = [disc(9000), reversed(disc(7000)), disc(4000), reversed(disc(1000))];
  expect(piecesOf(nested)).toEqual([nested.slice(0, 2), nested.slice(2)]);
});

test('shapes are compared, not points', () => {
  const square = [rectangle(0, 0, 1000, 1000)];
  expect(sameShape(square, [Int32Array.of(1000, 0, 1000, 400, 1000, 1000, 0, 1000, 0, 0, 300, 4)], 5)).toBe(true);
  expect(sameShape(square, [Int32Array.of(0, 0, 500, 20, 1000, 0, 1000, 1000, 0, 1000)], 5)).toBe(false);
  expect(sameShape(square, [reversed(square[0])], 5)).toBe(false);
});

test('simplifying keeps every point within the tolerance', () => {
  fc.assert(
    fc.property(regions, fc.integer({ min: 1, max: 800 }), ([loop], toleranceUm) => {
      const simple = simplifyLoop(loop, toleranceUm);
      for (const [x, y] of pointsOf(loop)) expect(distanceToEdgeUm([simple], x, y)).toBeLessThanOrEqual(toleranceUm);
    }),
    SEEDED,
  );
  expect(simplifyLoop(disc(10000, 2000), 12).length / 2).toBeLessThan(140);
});

test('the hull is convex and holds every point', () => {
  fc.assert(
    fc.property(regions, (region) => {
      const flat = region.flatMap((loop) => [...loop]);
      const hull = convexHull(flat);
      for (const [x, y] of pointsOf(flat)) expect(depthInHull(hull, x, y)).toBeGreaterThan(-1e-6);
      expect(pointsOf(flat)).toEqual(expect.arrayContaining(pointsOf(hull)));
    }),
    SEEDED,
  );
});

test('scanlines lie inside a region and add up to its area', () => {
  fc.assert(
    fc.property(regions, fc.integer({ min: 0, max: 179 }), (region, angleDeg) => {
      const { count, order, x, y } = new Crossings().cut(region, gridAt(angleDeg, 50));
      let lengthUm = 0;
      for (let i = 0; i < count; i += 2) {
        const [a, b] = order.subarray(i);
        const stretchUm = Math.hypot(x[b] - x[a], y[b] - y[a]);
        if (stretchUm > 10) expect(contains(region, (x[a] + x[b]) / 2, (y[a] + y[b]) / 2)).toBe(true);
        lengthUm += stretchUm;
      }
      expect(Math.abs(50 * lengthUm - areaUm2(region))).toBeLessThan(25 * perimeterUm(region));
    }),
    SEEDED,
  );
});

test('the centreline of a strip runs down its middle', () => {
  const [line, ...others] = centrelines([rectangle(0, 0, 10000, 300)]);
  expect(others).toEqual([]);
  for (const [, y] of pointsOf(line.points)) expect(y).toBeCloseTo(150);
  expect(pathLengthUm(line.points)).toBeGreaterThan(9400);
  expect(sum(line.areasUm2) / pathLengthUm(line.points)).toBeCloseTo(300);
});

test('the centreline of a ring is closed, and stands for its whole area', () => {
  const ring = [disc(5200), reversed(disc(4800))];
  const [line, ...others] = centrelines(ring);
  expect(others).toEqual([]);
  expect(line.points.slice(-2)).toEqual(line.points.slice(0, 2));
  expect(pathLengthUm(line.points) / (2 * Math.PI * 5000)).toBeCloseTo(1, 2);
  expect(sum(line.areasUm2) / areaUm2(ring)).toBeCloseTo(1, 6);
});

test('a T has three branches', () => {
  expect(centrelines(union([rectangle(0, 0, 10000, 400), rectangle(4800, 0, 400, 6000)]))).toHaveLength(3);
});
