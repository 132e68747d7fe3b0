import { describe, expect, test } from 'vitest';
import { degreesBetween, downOf } from '../orienting/tilt.ts';
import { builtInPrinter } from '../profiles/catalogue.ts';
import { optimise, samplePart, slice } from './testing/builds.ts';
import { box, bridge, cantilever, capsule, lathe, loft, partOf, turned } from './testing/solids.ts';

const winnerOf = async (...args) => (await optimise(...args)).variants[0];
const mushroom = samplePart('mushroom.stl');

test('the mushroom ends cap down with no support, and the parts of the saving add up', async () => {
  const { variants, asLoaded, saving } = await optimise(mushroom);
  expect(variants[0]).toMatchObject({ rx: 180, ry: 0, supportMm3: 0, printable: true });
  expect(asLoaded).toMatchObject({ rx: 0, ry: 0, rz: 0, fill: 'zigzag', slope: 45, layering: 'uniform' });
  expect(asLoaded.supportMm3).toBeGreaterThan(1000);
  expect(saving.poseSeconds).toBeGreaterThan(0);
  expect(saving.poseSeconds + saving.layeringSeconds + saving.fillSeconds).toBeCloseTo(
    asLoaded.seconds - variants[0].seconds,
  );
});

test('the pruned search finds the winner of the exhaustive one, and a listed variant slices to the same figures', async () => {
  const part = partOf(turned(cantilever(10), 20, 35));
  const [pruned, full] = [await winnerOf(part), await winnerOf(part, { exhaustive: true })];
  // Of two poses that mirror each other only one is tried, and their fills can differ by a second.
  expect(Math.abs(pruned.seconds - full.seconds)).toBeLessThan(0.005 * full.seconds + 1);
  expect(pruned).toMatchObject(slice(part, pruned).variant);
});

test('the best zigzag is also timed with its two directions swapped', async () => {
  const { variants } = await optimise(partOf(turned(cantilever(10), 0, 0, 20)), { faceDown: [0, 0, -1] });
  const zigzags = variants.filter(({ fill, layering }) => fill === 'zigzag' && layering === 'local');
  const [best] = zigzags.toSorted((a, b) => a.seconds - b.seconds);
  expect(zigzags).toContainEqual(expect.objectContaining({ rz: best.rz, slope: (best.slope + 90) % 180 }));
});

test("poses that a part's symmetry makes alike are listed once", async () => {
  const { variants } = await optimise(partOf(box([12, 10, 8])), { everyPose: true });
  expect(new Set(variants.map(({ rx, ry }) => `${rx} ${ry}`))).toEqual(new Set(['0 0', '90 0', '0 90']));
});

test('a cube stays as loaded', async () => {
  expect(await winnerOf(partOf(box([12, 12, 12])))).toMatchObject({ rx: 0, ry: 0 });
});

test('a contour file says that other orientations used a rebuilt solid', async () => {
  const { asLoaded, warnings } = await optimise(samplePart('hole-and-island.pts'));
  expect(asLoaded.layers).toBe(40);
  expect(warnings.join()).toMatch(/rebuilt/);
});

test('the thorough search tries more poses and does no worse', async () => {
  const part = partOf(turned(box([14, 9, 3]), 25, 10));
  expect((await winnerOf(part, { preset: 'thorough' })).seconds).toBeLessThan(1.005 * (await winnerOf(part)).seconds);
});

describe('faults of other tools', () => {
  test.each([
    [0.4, 0.2],
    [2, 0],
    [33, 71],
  ])('a thin disc loaded at %f°, %f° comes out exactly flat', async (rx, ry) => {
    const winner = await winnerOf(
      partOf(
        turned(
          lathe([
            [30, 0],
            [30, 1],
          ]),
          rx,
          ry,
        ),
      ),
    );
    expect(winner).toMatchObject({ supportMm3: 0, printable: true });
    expect(winner.volumetricErrorMm3).toBeLessThan(0.01);
  });

  test('a base that is not quite flat is found', async () => {
    const ring = (half, z) => [
      [-half, -half, z],
      [half, -half, z + 0.03],
      [half, half, z],
      [-half, half, z + 0.02],
    ];
    const pyramid = turned(loft([ring(15, 0), ring(0.5, 25)]), 50, 20);
    const [base] = turned([[[0, 0, -1]]], 50, 20)[0];
    const { variants } = await optimise(partOf(pyramid), { everyPose: true });
    const standing = variants.find((variant) => degreesBetween(downOf(variant), base) < 0.1);
    expect(standing).toMatchObject({ printable: true, supportMm3: 0 });
  });

  test('a part designed to bridge is not turned into a cantilever', async () => {
    const part = partOf(bridge(8), box([16, 12, 1]), box([6, 6, 3], [5, 3, 7]));
    expect(await winnerOf(part, {}, { support: 'none' })).toMatchObject({ printable: true, rx: 0, ry: 0 });
    expect((await winnerOf(part)).supportMm3).toBe(0);
  });

  test('a part longer than the bed is laid along its diagonal, inside it', async () => {
    const part = partOf(box([280, 8, 3]));
    const { variants, asLoaded } = await optimise(part);
    expect(asLoaded.reason).toMatch(/280 × 8 × 3 mm.*220 × 220 × 250/);
    expect(variants[0].printable).toBe(true);
    const reachMm = Math.max(...slice(part, variants[0]).moves.flatMap(({ to }) => to.map(Math.abs)));
    expect(reachMm).toBeLessThan(110);
  });

  test('a round bed holds a part by its circle, not by its box', async () => {
    const printer = { ...builtInPrinter(), bed: { x: 100, y: 100, z: 20, shape: 'round', origin: 'centre' } };
    expect(
      slice(
        partOf(
          lathe([
            [49, 0],
            [49, 1],
          ]),
        ),
        {},
        { printer },
      ).variant.printable,
    ).toBe(true);
    expect(slice(partOf(box([75, 75, 1])), {}, { printer }).variant.printable).toBe(false);
  });

  test('a rounded part is not stood on its end', async () => {
    const { variants, asLoaded } = await optimise(partOf(capsule(6, 36)));
    expect(asLoaded.reason).toMatch(/stands on a point/);
    expect(slice(partOf(capsule(6, 36))).variant.warnings.join()).toMatch(/stands on a point/);
    expect(variants[0].printable).toBe(true);
    expect(Math.abs(downOf(variants[0])[2])).toBeLessThan(0.01);
  });

  test('degenerate triangles give no NaN', async () => {
    const slivers = [
      [
        [0, 0, 0],
        [5, 0, 0],
        [10, 0, 0],
      ],
      [
        [1, 1, 1],
        [1, 1, 1],
        [2, 2, 2],
      ],
    ];
    const { variants, saving } = await optimise(partOf(box([10, 10, 3]), slivers));
    const numbers = [...variants, saving].flatMap(Object.values).filter((value) => typeof value === 'number');
    expect(numbers.filter((value) => !Number.isFinite(value))).toEqual([]);
    expect(variants[0].printable).toBe(true);
  });
});

describe('nothing printable', () => {
  test.each([
    ['too large', box([330, 330, 2]), /leaves the bed/],
    ['too small', box([0.05, 0.05, 0.05]), /too small/],
  ])('a part that is %s has no winner, and says why', async (_, solid, reason) => {
    const { variants, saving } = await optimise(partOf(solid));
    expect(saving).toBeUndefined();
    expect(variants[0].reason).toMatch(reason);
  });

  test('a cube on its corner stands on a point', () => {
    expect(slice(partOf(box([10, 10, 10])), { rx: 45, ry: 35 }).variant.reason).toMatch(/stands on a point/);
  });
});

describe("the user's rules", () => {
  const arm = partOf(cantilever(15));

  test('a chosen face stays down', async () => {
    const { variants } = await optimise(mushroom, { faceDown: [0, 0, -1] });
    expect(variants[0]).toMatchObject({ rx: 0, ry: 0, layering: expect.stringMatching(/local|merged/) });
  });

  test('a chosen face stays free of support', async () => {
    const underside = [15, 6, 6];
    expect((await optimise(arm, { faceClearMm: underside })).asLoaded.excluded).toMatch(/Support touches/);
    expect((await optimise(arm, { faceClearMm: [15, 6, 8] })).asLoaded.excluded).toBeUndefined();
    await expect(optimise(arm, { faceClearMm: [1000, 0, 0] })).rejects.toThrow(/not on the part/);
    expect((await optimise(arm, { faceClearMm: underside, faceDown: [0, 0, -1] })).saving).toBeUndefined();
  });

  test('ranking by error, or a cap on it, gives up time for surface', async () => {
    // Standing, the cylinder has no slope; lying, it has a fifth of the layers, each slowed to the least layer time.
    const rod = partOf(
      lathe(
        [
          [4, 0],
          [4, 40],
        ],
        8,
      ),
    );
    const settings = { minLayerSeconds: 12 };
    const fastest = await winnerOf(rod, { allowWorse: true }, settings);
    expect(fastest.volumetricErrorMm3).toBeGreaterThan(5);
    for (const options of [{ rankBy: 'error' }, { caps: { error: 1 } }]) {
      const smoothest = await winnerOf(rod, { ...options, allowWorse: true }, settings);
      expect(smoothest).toMatchObject({ rx: 0, ry: 0, volumetricErrorMm3: 0 });
      expect(smoothest.seconds).toBeGreaterThan(fastest.seconds);
    }
  });

  test('ranking by filament finds uniform layers where thick ones would round the skins up', async () => {
    const [pruned, full] = await Promise.all(
      [false, true].map((exhaustive) =>
        winnerOf(
          mushroom,
          { rankBy: 'filament', faceDown: [0, 0, 1], exhaustive },
          { printer: builtInPrinter('prusa-mini') },
        ),
      ),
    );
    expect(full.layering).toBe('uniform');
    expect(pruned.filamentMm / full.filamentMm).toBeCloseTo(1, 2);
  });

  test('cusp layers join the search only with a limit', async () => {
    const layerings = async (settings) => (await optimise(arm, {}, settings)).variants.map(({ layering }) => layering);
    expect(await layerings({})).not.toContain('cusp');
    expect(await layerings({ maxCuspMm: 0.15 })).toContain('cusp');
  });
});
