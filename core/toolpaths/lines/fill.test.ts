import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distanceToEdgeUm, pointsOf, rectangle, regions, SEEDED } from '../../geometry/testing/polygons.ts';
import { at, benchOf, filledMm2, mainAngleDeg, only, samplePart, slice, sum } from '../../searching/testing/builds.ts';
import { box, lathe, loft, partOf, upright } from '../../searching/testing/solids.ts';
import { closedLine, segmentLengthUm } from './beads.ts';
import { rounded } from './rounding.ts';

const cube = partOf(box([20, 20, 6.2]));
const LAYERINGS = ['uniform', 'merged', 'local', 'cusp'];

test('an outer wall is a rounded bead, half a width inside the outline', () => {
  for (const line of only(slice(cube, { layering: 'merged' }).lines, 'outerWall').filter(({ layer }) => layer > 0)) {
    const { heightMm: h, volumeMm3, lengthMm, to } = line;
    expect(volumeMm3 / lengthMm).toBeCloseTo((0.45 - h) * h + (Math.PI * h * h) / 4, 4);
    expect(Math.max(...to.map(Math.abs))).toBeCloseTo(10 - 0.225, 3);
  }
});

test.each([1, 2, 4])('there are %i walls', (walls) => {
  const loops = only(at(slice(cube, {}, { walls }).lines, 3.1), 'outerWall', 'innerWall');
  expect(Math.round(sum(loops.map(({ lengthMm }) => lengthMm)) / 73)).toBe(walls);
});

test.each(['zigzag', 'contour'])('solid %s fill holds the volume of a part with a hole and an island', (fill) => {
  const part = samplePart('hole-and-island.pts');
  const { lines } = slice(part, { fill }, { infillPercent: 100, brim: 'none' });
  expect(sum(lines.map(({ volumeMm3 }) => volumeMm3)) / part.volumeMm3).toBeCloseTo(0.99, 1.5);
});

test.each([10, 20, 50])('zigzag at %i %% has that density', (infillPercent) => {
  const { lines } = slice(partOf(box([60, 60, 3])), {}, { infillPercent });
  const across = only(lines, 'infill').filter(({ angleDeg }) => angleDeg % 90 === 45);
  expect((100 * filledMm2(across, 1.5)) / 58 ** 2 / infillPercent).toBeCloseTo(1, 1);
});

test('zigzag turns a right angle from layer to layer, but not in a study, and is set against the bed', () => {
  const angles = (...args) =>
    [0.1, 0.3, 2.1, 2.3].map((zMm) => mainAngleDeg(only(at(slice(cube, ...args).lines, zMm), 'solid', 'infill')));
  expect(angles({ slope: 30 })).toEqual([30, 120, 30, 120]);
  expect(angles({ slope: 30, rz: 20 })).toEqual([30, 120, 30, 120]);
  expect(angles({ slope: 30 }, {}, 'paper')).toEqual([30, 30, 30, 30]);
});

test('a narrow solid area is filled along its length', () => {
  const rib = slice(partOf(box([4, 40, 1])), {}, { infillPercent: 100 });
  expect(mainAngleDeg(only(at(rib.lines, 0.3), 'solid'))).toBe(90);
});

describe('skins', () => {
  test.each(LAYERINGS)('keep their thickness and their number of layers in %s layers', (layering) => {
    const { lines } = slice(cube, { layering }, { skinMm: 1 });
    for (const zMm of [0.05, 0.55, 0.99, 5.21, 5.65, 6.15]) expect(filledMm2(lines, zMm) / 400).toBeCloseTo(0.99, 1.5);
    const skins = [...new Set(only(lines, 'solid', 'bridge', 'top').map(({ topMm }) => topMm))];
    expect([skins.filter((topMm) => topMm < 3).length, skins.filter((topMm) => topMm > 3).length]).toEqual([5, 5]);
  });

  test('begin with straight lines over contour infill, then follow the outline', () => {
    const { lines } = slice(cube, { fill: 'contour' });
    expect([5.5, 5.7].map((zMm) => mainAngleDeg(only(at(lines, zMm), 'solid', 'bridge')) % 90)).toEqual([45, 0]);
  });

  test('begin with a bridge square across the infill', () => {
    for (const layering of ['uniform', 'local']) {
      const { lines } = slice(
        partOf(
          lathe([
            [20, 0],
            [19, 4.2],
          ]),
        ),
        { layering },
      );
      const [below, first] = [only(at(lines, 3.35), 'infill'), only(at(lines, 3.5), 'bridge')];
      expect(Math.abs(mainAngleDeg(first) - mainAngleDeg(below))).toBe(90);
      expect(new Set(first.map(({ feedMmS }) => feedMmS))).toEqual(new Set([30]));
      expect(filledMm2(first, 3.5)).toBeGreaterThan(0.95 * Math.PI * 18 ** 2);
    }
  });

  test.each([15, 25, 35, 45, 52])('make a shell of their thickness square to a roof of %i°', (slopeDeg) => {
    const slopeRad = (slopeDeg * Math.PI) / 180;
    const radiusMm = 4 + 4 / Math.tan(slopeRad);
    const { lines } = slice(
      partOf(
        lathe([
          [radiusMm, 0],
          [4, 4],
        ]),
      ),
      {},
      { infillPercent: 0 },
    );
    const outerMm = radiusMm - 2.1 / Math.tan(slopeRad);
    const innerMm = Math.sqrt(outerMm ** 2 - filledMm2(lines, 2.1) / Math.PI);
    expect((outerMm - innerMm) * Math.sin(slopeRad)).toBeGreaterThan(0.95 * 0.8);
  });

  test('line the sloping end of a narrow rib', () => {
    const outline = [
      [0, 0],
      [24, 0],
      [24, 5],
      [6, 5],
    ];
    expect(only(at(slice(partOf(upright(outline, 2.8))).lines, 2.5), 'solid').length).toBeGreaterThan(0);
  });

  test('lie under a shallow slope, where the walls do not reach', () => {
    // The radius falls by 5 mm for each mm of height, so 0.8 mm of skin is a ring 4 mm wide.
    const { lines } = slice(
      partOf(
        lathe([
          [25, 0],
          [25, 2],
          [5, 6],
        ]),
      ),
      {},
      { infillPercent: 0 },
    );
    expect(filledMm2(lines, 3.9)).toBeGreaterThan(0.98 * Math.PI * (15.5 ** 2 - 11.5 ** 2));
  });
});

test('a rib of any width from 0.15 mm is printed, and from 0.35 mm with its own volume', () => {
  fc.assert(
    fc.property(fc.integer({ min: 15, max: 240 }), (hundredths) => {
      const widthMm = hundredths / 100;
      const { lines } = slice(partOf(box([40, widthMm, 1])), {}, { brim: 'none', infillPercent: 100 });
      // Round sides leave 0.04 mm out, and the ends a little more.
      expect(filledMm2(lines, 0.5) / 40).toBeGreaterThan(Math.max(0.28, 0.95 * widthMm - 0.045));
      expect(filledMm2(lines, 0.5) / 40).toBeLessThan(Math.max(0.31, widthMm + 0.01));
    }),
    { seed: 5, numRuns: 80 },
  );
});

test('the walls of a rib swell to fill it, with no line down a gap that they can close', () => {
  for (const [widthMm, count] of [
    [1, 2],
    [1.3, 3],
    [1.9, 4],
  ]) {
    const along = at(slice(partOf(box([40, widthMm, 2]))).lines, 1.1).filter(({ lengthMm }) => lengthMm > 20);
    expect(only(along, 'outerWall', 'innerWall')).toHaveLength(count);
    expect(sum(along.map(({ volumeMm3, lengthMm }) => volumeMm3 / lengthMm / 0.2))).toBeCloseTo(widthMm - 0.043, 2);
  }
});

test('a thin wall runs into what it joins', () => {
  const joined = partOf(box([5, 5, 2]), box([10, 0.3, 2], [4, 2, 0]), box([5, 5, 2], [13, 0, 0]));
  const web = at(slice(joined).lines, 1.1).filter(
    ({ from, to }) => Math.abs(from[1] + 0.35) + Math.abs(to[1] + 0.35) < 0.1,
  );
  const ends = web.flatMap(({ from, to }) => [from[0], to[0]]);
  expect(Math.min(-Math.min(...ends), Math.max(...ends))).toBeGreaterThan(4.1);
});

test('the first layer has its own thickness and width, and is drawn in, but for what is too narrow', () => {
  const finned = partOf(box([20, 20, 1]), box([10, 0.9, 1], [19, 9.55, 0]));
  const first = only(
    at(slice(finned, {}, { layerMm: 0.1, elephantFootMm: 0.2, firstLayerWidthMm: 0.5 }).lines, 0.15),
    'outerWall',
  );
  expect(new Set(first.map(({ heightMm }) => heightMm))).toEqual(new Set([0.2]));
  expect(Math.max(...first.map(({ to }) => to[1]))).toBeCloseTo(10 - 0.2 - 0.25, 2);
  expect(Math.max(...first.map(({ to }) => to[0]))).toBeGreaterThan(14.2);
});

test.each(['zigzag', 'contour', 'grid', 'gyroid', 'cubic'])(
  '%s infill has the density asked, in plain and in wide lines',
  (fill) => {
    for (const layering of ['uniform', 'local']) {
      const { lines } = slice(partOf(box([80, 80, 8])), { fill, layering }, { infillPercent: 20, skinMm: 0 });
      const inside = only(lines, 'infill').filter(
        ({ from, to }) => Math.max(Math.abs(from[0] + to[0]), Math.abs(from[1] + to[1])) < 77.6,
      );
      // That leaves out the links along the wall, and with them the first of the contours.
      expect(sum(inside.map(({ volumeMm3 }) => volumeMm3)) / (78.3 ** 2 * 8)).toBeCloseTo(
        fill === 'contour' ? 0.19 : 0.2,
        1.6,
      );
      for (const { to } of only(lines, 'infill')) expect(Math.max(...to.map(Math.abs))).toBeLessThan(39.1);
    }
  },
);

test('contour rings are crossed by ties that run from wall to wall', () => {
  const ties = only(at(slice(cube, { fill: 'contour' }).lines, 3.1), 'infill').filter(
    ({ angleDeg }) => angleDeg % 90 === 45,
  );
  expect(ties.length).toBeGreaterThan(2);
  for (const end of ties.flatMap(({ from, to }) => [from, to]))
    expect(Math.max(...end.map(Math.abs))).toBeGreaterThan(8.95);
});

test('a space with no room for a second ring is braced by zigzag, even under contour fill', () => {
  const rib = partOf(box([40, 4.5, 6]));
  const [contour, zigzag] = ['contour', 'zigzag'].map((fill) => only(at(slice(rib, { fill }).lines, 3.1), 'infill'));
  const lengthOf = (lines) => sum(lines.map(({ lengthMm }) => lengthMm));
  expect(contour.filter(({ angleDeg, lengthMm }) => angleDeg % 90 === 45 && lengthMm > 2).length).toBeGreaterThan(5);
  expect(lengthOf(contour)).toBeCloseTo(lengthOf(zigzag), 1);
});

test('rounding keeps a line within its cut, in moves that the firmware can follow', () => {
  const beads = { jerkLengthUm: 64 };
  fc.assert(
    fc.property(regions, fc.integer({ min: 20, max: 500 }), ([loop], cutUm) => {
      const { points } = rounded(closedLine(loop, 400), cutUm, beads);
      for (const [x, y] of pointsOf(loop)) expect(distanceToEdgeUm([points], x, y)).toBeLessThan(cutUm + 2);
      for (const [x, y] of pointsOf(points)) expect(distanceToEdgeUm([loop], x, y)).toBeLessThan(cutUm + 2);
    }),
    SEEDED,
  );
  const { points } = rounded(closedLine(rectangle(0, 0, 9000, 9000), 400), 400, beads);
  expect(points.length / 2).toBe(4 * 5);
  expect(Math.min(...pointsOf(points).map((_, i) => segmentLengthUm(points, i)))).toBeGreaterThan(299);
});

test('a pin too small for a loop is still printed', () => {
  const { lines } = slice(partOf(box([10, 10, 1]), box([0.5, 0.5, 3], [4, 4, 0])));
  expect(filledMm2(lines, 2.5)).toBeGreaterThan(0.12);
});

describe('local merging', () => {
  /** A block with one face that leans, so that no two layers are alike. */
  const wedge = (lean) =>
    partOf(
      loft(
        [0, 6.2].map((z) => [
          [0, 0, z],
          [30 - lean * z, 0, z],
          [30 - lean * z, 20, z],
          [0, 20, z],
        ]),
      ),
    );

  test('leaves no gap and fills nothing twice, at any height, lean and pair of thicknesses', () => {
    const thicknesses = fc.constantFrom([0.2, 0.3], [0.1, 0.3], [0.15, 0.3], [0.2, 0.28]);
    const fills = fc.constantFrom('zigzag', 'contour');
    fc.assert(
      fc.property(fc.integer({ min: -8, max: 25 }), thicknesses, fills, (tenths, [layerMm, maxLayerMm], fill) => {
        const lean = tenths / 10 + 0.05;
        const { lines } = slice(wedge(lean), { layering: 'local', fill }, { infillPercent: 100, layerMm, maxLayerMm });
        expect(Math.max(...lines.map(({ heightMm }) => heightMm))).toBeGreaterThan(layerMm);
        for (let zMm = 0.013; zMm < 6.2; zMm += 0.05) {
          expect(Math.abs(filledMm2(lines, zMm) / (20 * (30 - lean * zMm)) - 1)).toBeLessThan(0.03);
        }
      }),
      { seed: 9, numRuns: 16 },
    );
  });

  test('keeps the outside as it is with uniform layers, never lowers Z, and saves time', () => {
    const [uniform, local] = ['uniform', 'local'].map((layering) => slice(wedge(0.5), { layering }));
    const outside = ({ lines }) =>
      new Set(only(lines, 'outerWall', 'top').map(({ topMm, heightMm, feature }) => [topMm, heightMm, feature].join()));
    expect(outside(local)).toEqual(outside(uniform));
    expect(local.variant.volumetricErrorMm3).toBe(uniform.variant.volumetricErrorMm3);
    const heights = local.moves.map(({ topMm }) => topMm);
    expect(heights).toEqual(heights.toSorted((a, b) => a - b));
    expect(new Set(only(at(local.lines, 3.05), 'infill').map(({ heightMm }) => heightMm))).toEqual(new Set([0.3]));
    expect(local.variant.seconds).toBeLessThan(0.9 * uniform.variant.seconds);
  });

  test('thickens the inner walls of an upright face, though the outer keep the thickness asked for', () => {
    const { lines } = slice(cube, { layering: 'local' }, { layerMm: 0.1 });
    expect(
      new Set(
        only(lines, 'outerWall', 'top')
          .filter(({ layer }) => layer > 0)
          .map(({ heightMm }) => heightMm),
      ),
    ).toEqual(new Set([0.1]));
    expect(new Set(only(at(lines, 3.05), 'innerWall', 'infill').map(({ heightMm }) => heightMm))).toEqual(
      new Set([0.3]),
    );
  });

  test('gives a wall that leans out its neighbour first, in every layer', () => {
    const { lines } = slice(wedge(-0.5), { layering: 'local' });
    for (let zMm = 0.3; zMm < 6; zMm += 0.2) {
      const walls = only(at(lines, zMm), 'innerWall', 'outerWall');
      expect([walls[0].feature, walls.at(-1).feature, walls[0].heightMm]).toEqual(['innerWall', 'outerWall', 0.2]);
    }
  });
});

test('a short, tapering blade is printed to its tip, whatever its length', () => {
  for (let lengthMm = 1; lengthMm < 3; lengthMm += 0.1) {
    const outline = [
      [0, 0],
      [5, 0],
      [5, 5],
      [1, 5],
      [0.36, 5 + lengthMm],
      [0, 5 + lengthMm],
    ];
    const island = [Int32Array.from(outline.flat(), (valueMm) => Math.round(1000 * valueMm))];
    const { loops, thin } = benchOf(cube).kit.walls.outer(island);
    const reachUm = Math.max(...[...loops, ...thin].flatMap(({ points }) => [...points.filter((_, i) => i % 2)]));
    expect(5000 + 1000 * lengthMm - reachUm, `${lengthMm} mm`).toBeLessThan(700);
  }
});

test('the second layer leans out over the elephant foot, so it has an inner wall of its own first', () => {
  const { lines } = slice(partOf(box([30, 30, 4])), { layering: 'local' }, { walls: 4, elephantFootMm: 0.2 });
  const second = lines.filter(({ topMm }) => topMm === 0.4).map(({ feature }) => feature);
  expect(second.slice(0, second.indexOf('outerWall'))).toContain('innerWall');
});
