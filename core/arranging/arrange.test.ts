import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bedCentreMm } from '../data/bed.ts';
import { purgeLine } from '../gcode-writing/purge.ts';
import { difference, intersection } from '../geometry/clipper.ts';
import { boxOf } from '../geometry/region.ts';
import { disc, distanceToEdgeUm, pointsOf, rectangle, regions, SEEDED } from '../geometry/testing/polygons.ts';
import { trialJob } from '../jobs/trial-job.ts';
import { builtInPrinter } from '../profiles/catalogue.ts';
import { arrange } from './arrange.ts';
import { clashesOf, describeClash } from './clashes.ts';
import { placedOutline, purgeStrip, rectangleRegion } from './outlines.ts';
import { costByHeight } from './plate-cost.ts';

const BED = { x: 220, y: 220, z: 200, shape: 'rectangle', origin: 'corner' };
const ROUND = { ...BED, shape: 'round', origin: 'centre' };
const tile = (widthMm, depthMm = widthMm) => [
  rectangle(-500 * widthMm, -500 * depthMm, 1000 * widthMm, 1000 * depthMm),
];
const item = (outline, more?) => ({ outline, gapMm: 3, turnsDeg: [0, 90], ...more });
const copies = (count, one) => Array(count).fill(one);
const placedOf = (items, { spots }) => items.map(({ outline }, i) => placedOutline(outline, spots[i]));
const extentMm = (placed) => Object.values(boxOf(placed.flat())).map((um) => um / 1000);
const counts = ({ plates }) => plates.map(({ length }) => length);

const JOB = trialJob(builtInPrinter());
const lineOf = (bed, purge, [minXMm, minYMm, maxXMm, maxYMm] = [...bedCentreMm(bed), ...bedCentreMm(bed)]) =>
  purgeLine(
    { ...JOB, printer: { ...JOB.printer, bed, purge } },
    { footprint: { minXMm, minYMm, maxXMm, maxYMm }, firstLayerMm: 0.2 },
  );
const stripOf = (bed, purge) => purgeStrip(bed, lineOf(bed, purge));

test.each([
  [BED, 'front'],
  [BED, 'left'],
  [ROUND, 'front'],
])('a full plate leaves the purge line as it was, case %#', (bed, purge) => {
  const items = copies(40, item(tile(40.5)));
  const arranged = arrange(items, bed, { keptClearMm: [stripOf(bed, purge)] });
  const placed = placedOf(items, arranged);
  expect(lineOf(bed, purge, extentMm(arranged.plates[0].map((i) => placed[i])))).toEqual(lineOf(bed, purge));
});

test('nothing leaves the bed, enters a kept area or comes within a gap of another', () => {
  const beds = fc.record({
    x: fc.integer({ min: 70, max: 110 }),
    y: fc.integer({ min: 70, max: 110 }),
    shape: fc.constantFrom('rectangle', 'round'),
    origin: fc.constantFrom('corner', 'centre'),
    excludedMm: fc.array(
      fc
        .tuple(fc.integer({ min: -50, max: 90 }), fc.integer({ min: -50, max: 90 }))
        .map(([x, y]) => [x, y, x + 9.3, y + 4.1]),
      { maxLength: 2 },
    ),
  });
  const loose = fc.record({
    outline: regions,
    gapMm: fc.constantFrom(0, 0.5, 2, 6),
    turnsDeg: fc.array(fc.integer({ min: 0, max: 359 }), { minLength: 1, maxLength: 3 }),
    heightMm: fc.integer({ min: 1, max: 50 }),
  });
  const fixed = fc.option(
    fc.record({ plate: fc.constantFrom(1, 2), rz: fc.nat(359), shiftMm: fc.tuple(fc.nat(60), fc.nat(60)) }),
    { nil: undefined, freq: 2 },
  );
  const property = fc.property(
    beds,
    fc.array(loose, { minLength: 2, maxLength: 14, size: 'max' }),
    fixed,
    (some, [first, ...rest], spot) => {
      const bed = { ...some, y: some.shape === 'round' ? some.x : some.y };
      const items = [{ ...first, fixed: spot }, ...rest];
      const keptClearMm = [stripOf(bed, 'front')];
      const arranged = arrange(items, bed, { keptClearMm });
      const { spots } = arranged;
      const placed = placedOf(items, arranged);
      const kept = [...bed.excludedMm, ...keptClearMm].flatMap(rectangleRegion);
      const centre = bed.origin === 'centre' ? [0, 0] : [500 * bed.x, 500 * bed.y];
      if (spot) expect(spots[0]).toEqual(spot);
      for (let i = spot ? 1 : 0; i < items.length; i++) {
        expect(items[i].turnsDeg).toContain(spots[i].rz);
        expect(intersection(placed[i], kept)).toEqual([]);
        const away = placed[i]
          .flatMap(pointsOf)
          .map(([x, y]) => [(x - centre[0]) / (500 * bed.x), (y - centre[1]) / (500 * bed.y)]);
        expect(
          Math.max(...away.map(([x, y]) => (bed.shape === 'round' ? Math.hypot(x, y) : Math.max(x, -x, y, -y)))),
        ).toBeLessThan(1.0001);
        for (const j of arranged.plates[spots[i].plate - 1].filter((other) => other < i)) {
          const nearestUm = (a, b) =>
            Math.min(...placed[a].flatMap(pointsOf).map(([x, y]) => distanceToEdgeUm(placed[b], x, y)));
          expect(intersection(placed[i], placed[j])).toEqual([]);
          expect(Math.min(nearestUm(i, j), nearestUm(j, i))).toBeGreaterThan(
            1000 * Math.max(items[i].gapMm, items[j].gapMm) - 3,
          );
        }
      }
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 40 });
});

describe('one plate', () => {
  test('one object stands in the very middle', () => {
    expect(arrange([item(tile(20))], BED).spots).toEqual([{ plate: 1, rz: 0, shiftMm: [110, 110] }]);
  });

  test.each([
    [BED, 110],
    [ROUND, 0],
  ])('nine tiles make a close square about the middle, the same each time', (bed, middleMm) => {
    const items = copies(9, item(tile(20)));
    const arranged = arrange(items, bed);
    const wanted = [-33, -33, 33, 33].map((mm) => middleMm + mm);
    extentMm(placedOf(items, arranged)).forEach((mm, side) => expect(Math.abs(mm - wanted[side])).toBeLessThan(1.5));
    expect(arrange(items, bed)).toEqual(arranged);
  });

  test.each([
    ['four quarters', copies(4, item(tile(105))), BED],
    ['a hundred tiles', copies(100, item(tile(18))), BED],
    ['a tile inside a ring', [item(difference([disc(105_000)], [disc(80_000)])), item(tile(100))], BED],
    [
      'two corner pieces, one turned into the other',
      copies(2, item(difference(tile(180), [rectangle(-60_000, -60_000, 200_000, 200_000)]), { turnsDeg: [0, 180] })),
      BED,
    ],
    ['a rod along the diagonal', [item(tile(280, 10), { turnsDeg: [0, 45] }), item(tile(50))], BED],
    ['seven discs on a round bed', copies(7, item([disc(33_000)])), ROUND],
  ])('holds %s', (_, items, bed) => {
    const { spots, plates } = arrange(items, bed);
    expect(plates).toEqual([[...items.keys()]]);
    expect(
      clashesOf(
        items.map((one, i) => ({ ...one, ...spots[i] })),
        bed,
      ),
    ).toEqual([]);
  });

  test('an object as large as the bed takes the purge strip too, and a larger one gets no spot', () => {
    const keptClearMm = [stripOf(BED, 'left')];
    expect(keptClearMm).toEqual([[0, 0, 6, 220]]);
    const { spots, plates } = arrange([item(tile(220)), item(tile(221)), item(tile(10))], BED, { keptClearMm });
    expect([spots[0].shiftMm, spots[1], plates]).toEqual([[110, 110], undefined, [[2], [0]]]);
  });
});

describe('further plates', () => {
  test('are as few as the copies need', () => {
    expect(counts(arrange(copies(40, item(tile(50))), BED))).toEqual([16, 16, 8]);
  });

  test('keep like heights together', () => {
    const items = Array.from({ length: 8 }, (_, i) => item(tile(100 - i), { heightMm: i % 2 ? 80 : 5, seconds: 300 }));
    expect(arrange(items, BED).plates).toEqual([
      [1, 3, 5, 7],
      [0, 2, 4, 6],
    ]);
  });

  test("follow the caller's cost", () => {
    const cost = (indices) =>
      1000 * new Set(indices.map((i) => i % 2)).size + indices.filter((i) => i % 2).length ** 0.5 * 100;
    const items = Array.from({ length: 6 }, (_, i) => item(tile(100 - i)));
    expect(arrange(items, BED, { cost }).plates.toSorted()).toEqual([
      [0, 2, 4],
      [1, 3, 5],
    ]);
  });

  test('a low object is free while a tall one waits to cool', () => {
    const times = { startSeconds: 100, layerMm: 0.2, minLayerSeconds: 10, layerChangeSeconds: 0 };
    const cost = costByHeight(
      [
        { heightMm: 20, seconds: 200 },
        { heightMm: 2, seconds: 80 },
        { heightMm: 2, seconds: 80 },
      ],
      times,
    );
    expect([[0], [0, 1], [0, 1, 2], []].map(cost)).toEqual([1100, 1100, 1180, 0]);
  });
});

test('objects placed by hand are told what they touch', () => {
  const at = (name, x, y, plate = 1) => ({ name, ...item(tile(20)), plate, rz: 0, shiftMm: [x, y] });
  const objects = [
    at('A', 50, 50),
    at('B', 70, 50),
    at('C', 50, 71.5),
    at('D', 215, 100),
    at('E', 150, 150),
    at('F', 50, 50, 2),
    at('G', 27, 40),
  ];
  const names = objects.map(({ name }) => name);
  expect(
    clashesOf(objects, { ...BED, excludedMm: [[155, 155, 170, 170]] }).map((clash) => describeClash(clash, names)),
  ).toEqual([
    'A and B touch, or their brims or supports do.',
    'A and C are only 1.5 mm apart.',
    'B and C are only 1.5 mm apart.',
    'D, with its brim and support, leaves the bed.',
    'E stands where this printer cannot print.',
  ]);
});
