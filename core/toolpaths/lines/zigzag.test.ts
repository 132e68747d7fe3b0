import fc from 'fast-check';
import { expect, test } from 'vitest';
import { union } from '../../geometry/clipper.ts';
import { contains, lengthOf, pathLengthUm, reversed } from '../../geometry/region.ts';
import { gridAt } from '../../geometry/scanlines.ts';
import { distanceToEdgeUm, pointsOf, PROBES, rectangle, regions, SEEDED } from '../../geometry/testing/polygons.ts';
import { isWithin as staysWithin } from '../routing/fence.ts';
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

test('infill reaches a pocket that lies between two lines', () => {
  const ell = union([rectangle(0, 0, 10000, 10000), rectangle(0, 3400, 40000, 1200)]);
  const paths = zigzag(ell, gridAt(0, 3000, 0.5), { longestLinkUm: 7000, reachesPockets: true });
  expect(
    distanceToEdgeUm(
      paths.map((path) => [...path, ...reversed(path)]),
      40000,
      4000,
    ),
  ).toBeLessThan(2);
});

test('infill runs down a channel that lies between two lines and joins two rooms', () => {
  for (const y of [3200, 4000, 4900]) {
    const rooms = union([
      rectangle(0, 100, 10000, 8000),
      rectangle(0, y, 50000, 900),
      rectangle(40000, 100, 10000, 8000),
    ]);
    const paths = zigzag(rooms, gridAt(0, 3000, 0.5), { longestLinkUm: 7000, reachesPockets: true });
    expect(
      distanceToEdgeUm(
        paths.map((path) => [...path, ...reversed(path)]),
        25000,
        y + 450,
      ),
    ).toBeLessThan(452);
  }
});

test('a monotonic fill lays no line before one that touches it on the low side, and misses none', () => {
  const stretches = (paths) =>
    paths.flatMap((path) =>
      pointsOf(path)
        .slice(1)
        .map(([x, y], i) => ({
          y,
          from: Math.min(x, path[2 * i]),
          to: Math.max(x, path[2 * i]),
          isLevel: y === path[2 * i + 1],
        }))
        .filter(({ y, from, to, isLevel }) => isLevel && to - from > 2 && Math.abs(y % 600) === 300),
    );
  fc.assert(
    fc.property(regions, (region) => {
      const [plain, swept] = [false, true].map((monotonic) =>
        stretches(zigzag(region, gridAt(0, 600, 300.25), { longestLinkUm: 2000, monotonic })),
      );
      expect(swept).toHaveLength(plain.length);
      for (const [i, { y, from, to }] of swept.entries()) {
        expect(
          swept.slice(i).filter((later) => later.y === y - 600 && later.from < to - 1 && later.to > from + 1),
        ).toEqual([]);
      }
    }),
    SEEDED,
  );
});

test('a travel that is called hidden never leaves its region', () => {
  expect(staysWithin([rectangle(0, 0, 9000, 9000)], 100, 100, 8000, 5000)).toBe(true);
  fc.assert(
    fc.property(regions, fc.constantFrom(...PROBES), fc.constantFrom(...PROBES), (region, [ax, ay], [bx, by]) => {
      const onTheWay = Array.from({ length: 41 }, (_, i) => [ax + ((bx - ax) * i) / 40, ay + ((by - ay) * i) / 40]);
      if (staysWithin(region, ax, ay, bx, by)) expect(onTheWay.every((point) => isWithin(region, point, 1))).toBe(true);
    }),
    { ...SEEDED, numRuns: 400 },
  );
});

test('a tour that doubles back is straightened', () => {
  const stops = [1, 3, 2, 4].map((n) => ({ inX: 9000 * n, inY: 0, outX: 9000 * n, outY: 0, isReversed: false }));
  shortenTour(stops, { xUm: 0, yUm: 0 }, undefined, (lengthUm) => lengthUm / 100_000);
  expect(stops.map(({ inX, inY }) => lengthOf(inX, inY) / 9000)).toEqual([1, 2, 3, 4]);
});

test('a great many lines are divided into tiles, each line once', () => {
  const items = PROBES.map(([x, y]) => new Item(closedLine(rectangle(x, y, 500, 500), 400), 4));
  const tiles = tilesOf(items);
  expect(tiles.map(({ length }) => length)).toEqual(Array(9).fill(100));
  expect(new Set(tiles.flat()).size).toBe(900);
});
