// Support stands where a print would fail, and where it can be taken out again.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { builtInMaterial } from '../../profiles/catalogue.ts';
import { at, benchOf, filledMm2, fixturePart, mainAngleDeg, only, slice } from '../../searching/testing/builds.ts';
import { box, bridge, cantilever, lathe, partOf, turned } from '../../searching/testing/solids.ts';

const supportOf = (...args) => only(slice(...args).lines, 'support', 'supportTop');
const planOf = (part, settings = {}, tilt = { rx: 0, ry: 0 }) =>
  benchOf(part, settings).posed(tilt).stack('uniform').support;
const isSupported = (...args) => planOf(...args).contacts.held.length > 0;

/** A box of 50 × 50 × 12 with a space in it, and an opening of some width in the middle of one side. */
const chamber = (openingMm) => [
  box([50, 50, 2]),
  box([50, 50, 2], [0, 0, 10]),
  ...[0, 48].map((x) => box([2, 50, 10], [x, 0, 1])),
  box([50, 2, 10], [0, 48, 1]),
  ...[0, 25 + openingMm / 2].map((x) => box([25 - openingMm / 2, 2, 10], [x, 0, 1])),
];

describe('what prints without support', () => {
  test.each(['bridge', 'bin', 'counterbore', 'sealed-pocket', 'hollow'])('%s', (name) => {
    for (const support of ['auto', 'none']) {
      expect(slice(fixturePart(name), {}, { support }).variant).toMatchObject({
        supportMm3: 0,
        printable: true,
        warnings: [],
      });
    }
  });

  test('a lip, but not a cantilever, however it is turned on the bed', () => {
    const reach = fc.oneof(
      fc.double({ min: 0.3, max: 1.4, noNaN: true }),
      fc.double({ min: 3.5, max: 20, noNaN: true }),
    );
    fc.assert(
      fc.property(reach, fc.integer({ min: 0, max: 179 }), (reachMm, rz) => {
        expect(isSupported(partOf(turned(cantilever(reachMm), 0, 0, rz)))).toBe(reachMm > 3);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  test('a short tab may reach further than a long lip', () => {
    const ledge = (lengthMm) => partOf(box([8, 40, 7]), box([10.4, lengthMm, 2], [0, 5, 5]));
    expect([4, 30].map((lengthMm) => isSupported(ledge(lengthMm)))).toEqual([false, true]);
  });

  test.each([
    ['PLA', 30, false],
    ['PLA', 45, true],
    ['PETG', 28, false],
    ['ASA', 34, true],
    ['TPU', 20, true],
    ['Nylon', 18, false],
  ])('in %s, a bridge of %i mm: support is %s', (type, spanMm, isNeeded) => {
    expect(isSupported(partOf(bridge(spanMm)), { material: { ...builtInMaterial(), type } })).toBe(isNeeded);
  });

  test('a bridge with a hole, whose lines run from leg to leg', () => {
    const deck = [
      box([28, 4, 2], [0, 0, 6]),
      box([28, 4, 2], [0, 10, 6]),
      box([11, 14, 2], [0, 0, 6]),
      box([11, 14, 2], [17, 0, 6]),
    ];
    const { variant, lines } = slice(partOf(box([4, 14, 7]), box([4, 14, 7], [24, 0, 0]), ...deck));
    expect([variant.supportMm3, mainAngleDeg(only(at(lines, 6.1), 'bridge'))]).toEqual([0, 0]);
  });

  test("but the user's own limits rule", () => {
    expect(isSupported(partOf(bridge(14)), { maxBridgeMm: 10 })).toBe(true);
    expect(isSupported(partOf(bridge(45)), { maxBridgeMm: 50 })).toBe(false);
    expect(isSupported(partOf(cantilever(1.4)), { overhangDeg: 45 })).toBe(true);
  });
});

describe('where support may not stand', () => {
  test.each([
    [0, false],
    [3, false],
    [20, true],
  ])('in a chamber with an opening of %i mm: %s', (openingMm, isReached) => {
    const { supportMm3, warnings } = slice(partOf(...chamber(openingMm))).variant;
    expect([supportMm3 > 0, /may sag .* 10\.0 mm above the bed/.test(warnings.join())]).toEqual([
      isReached,
      !isReached,
    ]);
  });

  test('down a screw hole', () => {
    const part = fixturePart('shelf-over-screw-hole');
    const support = supportOf(part);
    const floorMm = benchOf(part).posed({ rx: 0, ry: 0 }).profile.flats[1].zMm;
    expect(Math.min(...support.map(({ bottomMm }) => bottomMm))).toBeGreaterThan(floorMm);
    expect(support.length).toBeGreaterThan(0);
  });

  test('on the part, with support from the bed only', () => {
    // The base ends at x = 0, under the middle of the arm.
    const { variant, lines } = slice(partOf(cantilever(32), box([20, 12, 2])), {}, { support: 'bed' });
    expect(
      Math.min(
        ...only(lines, 'support', 'supportTop')
          .filter(({ layer }) => layer > 0)
          .map(({ to }) => to[0]),
      ),
    ).toBeGreaterThan(0.7);
    expect(variant.warnings.join()).toMatch(/may sag.*No support from the bed/);
  });
});

test('an island with no support is named, with its place in the file', () => {
  const part = partOf(cantilever(15), box([3, 3, 3], [19, 4, 4]));
  expect(slice(part, {}, { support: 'none' }).variant.warnings.join()).toMatch(
    /starts in the air 4\.0 mm above the bed, near 20\.5, 5\.5, 4 in/,
  );
});

test('a tall pillar is wide enough not to topple, and grips the bed', () => {
  const part = partOf(box([12, 12, 62]), box([30, 2, 2], [0, 5, 60]));
  const support = supportOf(part, {}, { brim: 'none' });
  const ys = at(support, 1.1).map(({ to }) => to[1]);
  expect(Math.max(...ys) - Math.min(...ys)).toBeGreaterThan(60 / 8);
  expect(filledMm2(support, 0.1)).toBeGreaterThan(200);
});

test('a slim pillar is one hollow loop, and a dense top starts with its rim', () => {
  const support = supportOf(partOf(box([12, 12, 22]), box([30, 4, 2], [0, 4, 20])));
  expect(at(support, 15.1).filter(({ lengthMm }) => lengthMm > 10)).toHaveLength(2);
  const top = at(support, 19.7);
  expect([mainAngleDeg(top.slice(0, 5)), mainAngleDeg(top.slice(5))]).toEqual([0, 90]);
});

test('support in a bore takes longer to remove than as much in the open', () => {
  const tunnel = partOf(bridge(20), box([28, 12, 1]));
  const [open, confined] = [partOf(bridge(20)), tunnel].map((part) => slice(part, {}, { maxBridgeMm: 5 }).variant);
  expect([open.quality.boreMm2, confined.quality.boreMm2 > 150]).toEqual([0, true]);
  expect(confined.removalSeconds).toBeGreaterThan(open.removalSeconds + 60);
});

test('the marks of support, and of sag, lie on the underside in the frame of the file', () => {
  const part = partOf(turned(cantilever(15), 90));
  const pose = { rx: 270, ry: 0, rz: 0, layering: 'uniform' };
  const [on, off] = ['auto', 'none'].map((support) => benchOf(part, { support }).marks(pose));
  expect([on.sagMm.length, off.supportMm.length]).toEqual([0, 0]);
  for (const cornersMm of [on.supportMm, off.sagMm]) {
    const along = (axis) => cornersMm.filter((_, i) => i % 3 === axis);
    expect(Math.max(...along(1).map((y) => Math.abs(y + 6)))).toBeLessThan(0.01);
    expect([Math.min(...along(0)), Math.max(...along(0))].map(Math.round)).toEqual([8, 23]);
  }
});

test('a part that would fall over gets a brim, and the brim follows a first layer that is drawn in', () => {
  expect(planOf(partOf(box([10, 12, 7]), box([60, 12, 8], [0, 0, 6])), { support: 'none' }).footing.grade).toBe('poor');
  const disc = partOf(
    lathe([
      [10, 0],
      [10, 1],
    ]),
  );
  const [flush, drawn] = [0, 0.3].map(
    (elephantFootMm) => planOf(disc, { brim: 'always', elephantFootMm }).brim[0].starts.maxX,
  );
  expect(flush - drawn).toBeCloseTo(300, -1);
});
