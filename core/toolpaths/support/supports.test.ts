import { describe, expect, test } from 'vitest';
import { union } from '../../geometry/clipper.ts';
import { boxOf, distanceToSegmentUm2 } from '../../geometry/region.ts';
import { rectangle } from '../../geometry/testing/polygons.ts';
import { at, filledMm2, mainAngleDeg, only, slice } from '../../searching/testing/builds.ts';
import {
  box,
  bridge,
  cantilever,
  capsule,
  lathe,
  loft,
  partOf,
  turned,
  upright,
} from '../../searching/testing/solids.ts';
import { ledgesOf } from './ledges.ts';
import { SupportVisits } from './support-visits.ts';

const supportOf = (...args) => only(slice(...args).lines, 'support', 'supportTop');

describe.each(['uniform', 'merged', 'local', 'cusp'])('under an arm, in %s layers, support', (layering) => {
  // The part spans x = -11.5 to 11.5, and its post ends at -3.5.
  const support = supportOf(partOf(cantilever(15)), { layering }, { brim: 'none' });

  test('stands on the bed and stops short of the arm', () => {
    for (let zMm = 0.03; zMm < 5.6; zMm += 0.1) expect(at(support, zMm).length).toBeGreaterThan(0);
    const gapMm = 6 - Math.max(...support.map(({ topMm }) => topMm));
    expect(gapMm).toBeGreaterThan(0.149);
    expect(gapMm).toBeLessThan(0.41);
  });

  test('keeps clear of the post, and reaches the tip', () => {
    // Its foot spreads round the post.
    const xs = support.filter(({ layer }) => layer > 0).map(({ to }) => to[0]);
    expect(Math.min(...xs)).toBeGreaterThan(-3.5 + 0.7);
    expect(Math.max(...xs)).toBeGreaterThan(11.3);
  });

  test('is denser at the top', () => {
    expect(filledMm2(support, 5.55)).toBeGreaterThan(1.8 * filledMm2(support, 3.05));
  });
});

test('support stands on the part where that is below, with a gap', () => {
  const support = supportOf(partOf(cantilever(15), box([30, 20, 2], [0, -4, 0])));
  expect(Math.min(...support.map(({ bottomMm }) => bottomMm))).toBe(2.2);
});

test.each([
  [30, false],
  [45, false],
  [58, false],
  [65, true],
  [70, true],
  [85, true],
])('a face that leans %i°: support is %s', (leanDeg, isNeeded) => {
  const riseMm = 12 / Math.tan((leanDeg * Math.PI) / 180);
  const part = partOf(
    upright(
      [
        [0, 0],
        [10, 0],
        [10, 3],
        [22, 3 + riseMm],
        [22, 4 + riseMm],
        [0, 4 + riseMm],
      ],
      15,
    ),
  );
  expect(slice(part).variant.supportMm3 > 0).toBe(isNeeded);
  expect(slice(part, {}, { support: 'none' }).variant.quality.saggingMm2 > 0).toBe(isNeeded);
  expect(slice(part, {}, { overhangDeg: 45 }).variant.supportMm3 > 0).toBe(leanDeg > 45);
  expect(slice(part, {}, {}, 'paper').variant.printable).toBe(leanDeg <= 45);
});

test.each([45, 60, 75])('a ledge that the side gap would swallow gets none, with a limit of %i°', (overhangDeg) => {
  const part = partOf(box([10, 12, 12]), box([10.85, 12, 2], [0, 0, 10]));
  expect(slice(part, {}, { overhangDeg }).variant.supportMm3).toBe(0);
});

test('an island that starts in the air has a line of support right under it', () => {
  const support = supportOf(partOf(cantilever(15), box([0.8, 0.8, 2.5], [21, 5, 4])));
  expect(
    at(support, 3.7).some(
      ({ from, to }) => distanceToSegmentUm2(9900, -600, ...[...from, ...to].map((mm) => 1000 * mm)) < 500 ** 2,
    ),
  ).toBe(true);
});

function arch(radius, edge) {
  const arc = Array.from({ length: 25 }, (_, i) => [
    -radius * Math.cos((Math.PI * i) / 24),
    radius * Math.sin((Math.PI * i) / 24),
  ]);
  return [[-edge, 0], ...arc, [edge, 0], [edge, edge], [-edge, edge]];
}

describe('bridges', () => {
  test.each([
    ['zigzag', 0],
    ['contour', 0],
    ['zigzag', 30],
  ])('a short one is straight and anchored, with %s fill, turned %i°', (fill, rz) => {
    const { variant, lines } = slice(partOf(turned(bridge(8), 0, 0, rz)), { fill, slope: 90 });
    expect(variant.supportMm3).toBe(0);
    const spans = only(at(lines, 6.1), 'bridge').filter(({ lengthMm }) => lengthMm > 1.5);
    expect(mainAngleDeg(spans)).toBe(rz);
    expect(spans.length).toBeGreaterThan(20);
    for (const { lengthMm } of spans) expect(lengthMm).toBeGreaterThan(8 + 1);
  });

  test('a long one, and a cantilever of the same reach as a short one, are supported', () => {
    expect(slice(partOf(bridge(45))).variant.supportMm3).toBeGreaterThan(100);
    expect(slice(partOf(cantilever(8))).variant.supportMm3).toBeGreaterThan(30);
  });

  test.each([0, 0.1, 0.2, 0.3, 0.4])('a long thin ridge is supported, wherever it lies (%f)', (shift) => {
    const posts = [0, 44].flatMap((x) => [
      ...box([4, 12, 7], [x, 0, 0]),
      ...box([0.9, 1.2, 1], [x > 0 ? 43.5 : 3.6, 5 + shift, 6]),
    ]);
    const support = supportOf(partOf(posts, box([42, 0.15, 1], [3, 5.5 + shift, 6])));
    expect(at(support, 5.5).some(({ from, to }) => from[0] * to[0] < 0)).toBe(true);
  });

  test.each([
    [3, false],
    [4, false],
    [8, false],
    [22, true],
  ])('an arch of radius %i: support is %s', (radius, isNeeded) => {
    expect(slice(partOf(upright(arch(radius, radius + 5), 10))).variant.supportMm3 > 0).toBe(isNeeded);
  });

  test('a small hole that tapers through a thin wall needs none, however the wall is turned', () => {
    const wall = loft([4, 4.2].map((radius, side) => arch(radius, 9).map(([x, y]) => [x, y, 2.4 * side])));
    const turns = Array.from({ length: 12 }, (_, i) => 7.5 * i);
    expect(turns.filter((rz) => slice(partOf(turned(wall, 90, 0, rz))).variant.supportMm3 > 0)).toEqual([]);
  });
});

test('a small footing gets a brim round it, on the first layer alone', () => {
  const post = partOf(
    lathe([
      [2, 0],
      [2, 20],
    ]),
  );
  const brim = only(slice(post, {}, { elephantFootMm: 0 }).lines, 'brim');
  const radii = brim.map(({ to }) => Math.hypot(...to));
  expect(new Set(brim.map(({ topMm }) => topMm))).toEqual(new Set([0.2]));
  expect(Math.min(...radii)).toBeCloseTo(2.225, 1);
  expect(Math.max(...radii)).toBeGreaterThan(5.5);
  expect(only(slice(post, {}, { brim: 'none' }).lines, 'brim')).toEqual([]);
  expect(only(slice(partOf(box([20, 20, 20]))).lines, 'brim')).toEqual([]);
});

test('a part that only its support holds gets a solid pad, which touches it', () => {
  const { variant, lines } = slice(partOf(capsule(8, 17)));
  const pad = only(at(lines, 0.1), 'support');
  const reachMm = Math.max(...pad.map(({ to }) => Math.hypot(...to)));
  expect(variant.printable).toBe(true);
  expect(filledMm2(lines, 0.1)).toBeGreaterThan(0.85 * Math.PI * reachMm ** 2);
});

test('the very edge of a ridge, too fine to print, holds nothing up', () => {
  const sliceOf = (widthUm) => {
    const region = union([rectangle(-4000, -2000, 4000, 4000), rectangle(0, -widthUm / 2, 40000, widthUm)]);
    return { region, islands: [region] };
  };
  expect(ledgesOf(sliceOf(400), sliceOf(10), 225).map(({ box }) => box.maxX)).toEqual([40000]);
  expect(ledgesOf(sliceOf(600), sliceOf(200), 225)).toEqual([]);
});

test('merging drops a sliver of thin support beside thick, but not one that stands apart', () => {
  const [block, ridge] = [[rectangle(0, 0, 9000, 9000)], [rectangle(20000, 0, 500, 40000)]];
  const layers = [[block], [block], [[rectangle(0, 0, 9900, 9000)], ridge]].map((body) => ({ body, top: [] }));
  const { thin } = new SupportVisits({ pitchUm: 407 }, 0, false).merged(layers);
  expect(thin[2].body.map(boxOf)).toEqual([boxOf(ridge)]);
});
