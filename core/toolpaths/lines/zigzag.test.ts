import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contains, lengthOf, pathLengthUm, reversed } from '../../geometry/region.ts';
import { gridAt } from '../../geometry/scanlines.ts';
import { distanceToEdgeUm, pointsOf, PROBES, rectangle, regions, SEEDED } from '../../geometry/testing/polygons.ts';
import { fenceOf, wayInside } from '../routing/combing.ts';
import { Item, tilesOf } from '../routing/nearest-line.ts';
import { shortenTour } from '../routing/tour.ts';
import { closedLine } from './beads.ts';
import { zigzag } from './zigzag.ts';

const middles = (path) =>
  pointsOf(path)
    .slice(1)
    .map(([x, y], i) => [(x + path[2 * i]) / 2, (y + path[2 * i + 1]) / 2]);
const isWithin = (region, [x, y], slackUm) => contains(region, x, y) || distanceToEdgeUm(region, x, y) <= slackUm;

test('a rectangle is one path: its lines, joined along the sides', () => {
  const paths = zigzag([rectangle(0, 0, 10000, 5000)], gridAt(0, 1000, 500), { longestLinkUm: 3000 });
  expect(paths.map(pathLengthUm)).toEqual([5 * 10000 + 4 * 1000]);
});

test('on concave outlines and holes, every move stays inside and no part is missed', () => {
  fc.assert(
    fc.property(regions, fc.integer({ min: 0, max: 179 }), (region, angleDeg) => {
      const paths = zigzag(region, gridAt(angleDeg, 600), { longestLinkUm: 2000 });
      for (const middle of paths.flatMap(middles)) expect(isWithin(region, middle, 2)).toBe(true);
      const thereAndBack = paths.map((path) => [...path, ...reversed(path)]);
      for (const [x, y] of PROBES.filter(([x, y]) => contains(region, x, y) && distanceToEdgeUm(region, x, y) > 300)) {
        expect(distanceToEdgeUm(thereAndBack, x, y)).toBeLessThan(302);
      }
    }),
    { ...SEEDED, numRuns: 30 },
  );
});

test('support follows an edge that its lines would leave unheld', () => {
  const [path] = zigzag([rectangle(0, 0, 20000, 2800)], gridAt(0, 3000, 100), {
    longestLinkUm: Infinity,
    edgeReachUm: 900,
  });
  expect(distanceToEdgeUm([path], 10000, 2800)).toBe(0);
});

test('travel goes round a small hole, but not round a long slot or out of the island', () => {
  const plate = (slotUm) => [
    rectangle(0, 0, 60000, 60000),
    reversed(rectangle(28000, 30000 - slotUm / 2, 4000, slotUm)),
  ];
  expect(wayInside(fenceOf(plate(4000)), 20000, 30000, 40000, 30000)).toHaveLength(4);
  expect(wayInside(fenceOf(plate(50000)), 20000, 30000, 40000, 30000)).toBeUndefined();
  expect(wayInside(fenceOf(plate(4000)), -5000, 5000, 5000, 5000)).toBeUndefined();
});

test('a way that is found never leaves the island', () => {
  fc.assert(
    fc.property(regions, fc.nat(), fc.nat(), (region, i, j) => {
      const inside = PROBES.filter(([x, y]) => contains([region[0]], x, y) && contains(region, x, y));
      fc.pre(inside.length > 1);
      const [from, to] = [inside[i % inside.length], inside[j % inside.length]];
      const way = wayInside(fenceOf(region), ...from, ...to);
      for (const middle of way ? middles([...from, ...way, ...to]) : [])
        expect(isWithin(region, middle, 50)).toBe(true);
    }),
    { ...SEEDED, numRuns: 200 },
  );
});

test('a tour that doubles back is straightened', () => {
  const stops = [1, 3, 2, 4].map((n) => ({ inX: 9000 * n, inY: 0, outX: 9000 * n, outY: 0, isReversed: false }));
  shortenTour(stops, { xUm: 0, yUm: 0 }, undefined);
  expect(stops.map(({ inX, inY }) => lengthOf(inX, inY) / 9000)).toEqual([1, 2, 3, 4]);
});

test('a great many lines are divided into tiles, each line once', () => {
  const items = PROBES.map(([x, y]) => new Item(closedLine(rectangle(x, y, 500, 500), 400), 4));
  const tiles = tilesOf(items);
  expect(tiles.map(({ length }) => length)).toEqual(Array(9).fill(100));
  expect(new Set(tiles.flat()).size).toBe(900);
});
