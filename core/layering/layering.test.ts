import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { only, slice } from '../searching/testing/builds.ts';
import { box, capsule, lathe, partOf } from '../searching/testing/solids.ts';

function wallLayers(part, layering, settings = {}, preset?) {
  const walls = only(slice(part, { layering }, { support: 'none', ...settings }, preset).lines, 'outerWall');
  return [...new Map(walls.map((line) => [line.topMm, line])).values()];
}

const thicknesses = (...args) => wallLayers(...args).map(({ heightMm }) => heightMm);

test.each(['uniform', 'merged', 'local', 'cusp'])('a plate of any height is that tall in %s layers', (layering) => {
  fc.assert(
    fc.property(fc.integer({ min: 30, max: 400 }), (hundredths) => {
      const layers = wallLayers(partOf(box([8, 8, hundredths / 100])), layering);
      expect(Math.abs(layers.at(-1).topMm - hundredths / 100)).toBeLessThanOrEqual(0.0101);
      expect(layers[0].heightMm).toBe(0.2);
      for (const [i, { bottomMm, heightMm }] of layers.entries()) {
        expect(bottomMm).toBe(layers[i - 1]?.topMm ?? 0);
        expect(heightMm).toBeGreaterThanOrEqual(0.07);
        expect(heightMm).toBeLessThanOrEqual(layering === 'uniform' ? 0.2 : 0.3);
      }
    }),
    { seed: 35, numRuns: 25, examples: [[350]] },
  );
});

describe('merging', () => {
  test('three equal layers of 0.2 become two of 0.3, above a first layer that keeps its thickness', () => {
    expect(thicknesses(partOf(box([8, 8, 1.4])), 'merged')).toEqual([0.2, 0.3, 0.3, 0.3, 0.3]);
  });

  test('a thickness that was asked for is kept, unless a thickest layer is given too', () => {
    const post = partOf(box([8, 8, 6.2]));
    expect(new Set(thicknesses(post, 'merged', { layerMm: 0.1 }).slice(1))).toEqual(new Set([0.1]));
    expect(new Set(thicknesses(post, 'merged', { layerMm: 0.1, maxLayerMm: 0.3 }).slice(1))).toEqual(new Set([0.3]));
  });

  test('neither thick nor thin layers form a short band across a wall', () => {
    const changes = (profile) => {
      const areThick = thicknesses(partOf(lathe(profile)), 'merged').map((thicknessMm) => thicknessMm > 0.22);
      return areThick.filter((isThick, i) => i > 1 && isThick !== areThick[i - 1]).length;
    };
    // A collar of 2 mm on a cone; a groove of 1 mm in a post; then 6 mm of taper between two posts.
    expect(
      changes([
        [9, 0],
        [8, 5],
        [8, 7],
        [7, 12],
      ]),
    ).toBe(0);
    expect(
      changes([
        [8, 0],
        [8, 8],
        [7.7, 8.5],
        [8, 9],
        [8, 15],
      ]),
    ).toBe(1);
    expect(
      changes([
        [8, 0],
        [8, 8],
        [7, 14],
        [7, 20],
      ]),
    ).toBe(2);
  });

  test("the paper's rules let the first layer merge", () => {
    expect(thicknesses(partOf(box([8, 8, 1.2])), 'merged', {}, 'paper')).toEqual([0.3, 0.3, 0.3, 0.3]);
  });

  test('no merged layer crosses a flat face, even one of a fin that lies between two slices', () => {
    const finned = partOf(box([8, 8, 4]), box([4, 8, 0.08], [7, 0, 1.01]));
    const crossing = wallLayers(finned, 'merged').filter(({ bottomMm, topMm }) => bottomMm < 1.05 && topMm > 1.05);
    expect(crossing.map(({ heightMm }) => heightMm)).toEqual([0.2]);
  });

  test('a draft of half a degree is not merged, and adds no error', () => {
    const drafted = partOf(
      lathe([
        [10, 0],
        [9.9, 12],
      ]),
    );
    expect(new Set(thicknesses(drafted, 'merged'))).toEqual(new Set([0.2]));
  });
});

test('the error of a cone is a quarter of a layer times the plan area of its slope', () => {
  const { variant } = slice(
    partOf(
      lathe(
        [
          [10, 0],
          [2, 8],
        ],
        200,
      ),
    ),
  );
  expect(variant.volumetricErrorMm3).toBeCloseTo((Math.PI * 96 * 0.2) / 4, 1);
});

describe('cusp layers', () => {
  test('are as thick as the limit allows on each slope, and land on flat faces', () => {
    // 45° up to z = 3, then a step, then vertical.
    const part = partOf(
      lathe(
        [
          [10, 0],
          [7, 3],
          [7, 4.13],
          [4, 4.13],
          [4, 7],
        ],
        200,
      ),
    );
    const layers = wallLayers(part, 'cusp', { maxCuspMm: 0.1 });
    const slope = layers.filter(({ bottomMm, topMm }) => bottomMm > 0 && topMm < 3);
    expect(new Set(slope.map(({ heightMm }) => heightMm))).toEqual(new Set([0.141]));
    expect(layers.map(({ topMm }) => topMm)).toEqual(expect.arrayContaining([4.13, 4.43, 7]));
  });

  test('keep the cusp of a dome within the limit', () => {
    for (const { topMm, heightMm } of wallLayers(partOf(capsule(8, 17)), 'cusp', { maxCuspMm: 0.1 })) {
      // The facets lean up to 5° less than the sphere.
      if (topMm > 9) expect((heightMm * (topMm - heightMm - 9)) / 8).toBeLessThan(0.1 + 0.09 * heightMm);
    }
  });
});
