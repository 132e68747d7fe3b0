// The winner is the one that an experienced person would choose.
import { describe, expect, test } from 'vitest';
import { drawbacksOf, FLAWLESS } from '../data/quality.ts';
import { dot } from '../data/vectors.ts';
import { degreesBetween, downOf } from '../orienting/tilt.ts';
import { builtInPrinter } from '../profiles/catalogue.ts';
import { at, fixturePart, optimise, samplePart, slice, turnedPart } from './testing/builds.ts';
import { box, cantilever, lathe, partOf, turned, upright } from './testing/solids.ts';

const MK4 = { printer: builtInPrinter('prusa-mk4'), minLayerSeconds: undefined };
const winnerOf = async (part, options = {}, settings = {}) =>
  (await optimise(part, options, { ...MK4, ...settings })).variants[0];

describe('no worse a part', () => {
  test.each(['pinion', 'baseplate', 'tee'])('%s stays as loaded, with no support', async (name) => {
    expect(await winnerOf(fixturePart(name))).toMatchObject({ rx: 0, ry: 0, supportMm3: 0, removalSeconds: 0 });
  });

  test('a faster, worse variant stays in the table with its price, and wins only when allowed to', async () => {
    const tee = fixturePart('tee');
    const { variants } = await optimise(tee, {}, MK4);
    const lying = variants.find(({ worse }) => worse);
    expect(lying.seconds).toBeLessThan(variants[0].seconds);
    expect(lying).toMatchObject({ printable: true, worse: ['It needs support.'] });
    expect(lying.price).toMatch(/s faster, but it needs support$/);
    expect(lying.removalSeconds).toBeGreaterThan(60);
    expect(lying.supportGrams / lying.supportMm3).toBeCloseTo(1.24e-3, 4);
    expect(lying.supportSeconds).toBeGreaterThan(0);
    expect(await winnerOf(tee, { allowWorse: true })).toMatchObject({ worse: ['It needs support.'] });
    expect((await winnerOf(tee, { rankBy: 'filament' })).worse).toBeUndefined();
  });

  test.each([
    [90, 0],
    [37, 112],
  ])('a pinion that arrives at %i°, %i° is stood up, though that is slower', async (rx, ry) => {
    const [axis] = turned([[[0, 0, 1]]], rx, ry)[0];
    const winner = await winnerOf(turnedPart(fixturePart('pinion'), rx, ry));
    expect(Math.abs(dot(downOf(winner), axis))).toBeCloseTo(1, 6);
    expect(winner.supportMm3).toBe(0);
  });

  test('a pipe is turned for a rounder bore, and its best build as loaded is listed', async () => {
    const { variants, asLoaded } = await optimise(fixturePart('pipe'), {}, MK4);
    expect(variants[0].supportMm3).toBe(0);
    expect(variants[0].volumetricErrorMm3).toBeLessThan(0.6 * asLoaded.volumetricErrorMm3);
    expect(variants).toContainEqual(expect.objectContaining({ rx: 0, ry: 0, layering: 'local' }));
  });

  test('the default winner of a plain spur gear is within 0.5 % of the exhaustive one', async () => {
    const tooth = box([3, 2, 6], [9, -1, 0]);
    const teeth = Array.from({ length: 12 }, (_, i) => turned(tooth, 0, 0, 30 * i));
    const gear = partOf(
      lathe([
        [10, 0],
        [10, 6],
      ]),
      ...teeth,
    );
    const [pruned, full] = [await winnerOf(gear), await winnerOf(gear, { exhaustive: true, faceDown: [0, 0, -1] })];
    expect(pruned.seconds).toBeLessThan(1.005 * full.seconds);
  });
});

describe('thin features', () => {
  /** Whether the lines of some layer reach from one end of the part to the other with no gap. */
  function isOnePiece({ lines }, axis) {
    const reaches = lines
      .filter(({ feature }) => feature !== 'brim')
      .map(({ from, to }) => [from[axis], to[axis]].sort((a, b) => a - b));
    let reachedMm = Math.min(...reaches.map(([low]) => low));
    return reaches
      .sort((a, b) => a[0] - b[0])
      .every(([low, high]) => low < reachedMm + 0.8 && (reachedMm = Math.max(reachedMm, high)) > -Infinity);
  }

  test('the hinge of the upright web is printed in the winner, and that of the flat web as loaded', async () => {
    const standing = fixturePart('web-upright');
    const winner = await winnerOf(standing);
    for (const build of [slice(standing, { ...winner, rz: 0 }), slice(fixturePart('web-flat'))]) {
      expect([isOnePiece(build, 0), isOnePiece(build, 1)]).toEqual([true, true]);
    }
  });

  test.each(
    [0, 0.52, 0.55, 0.92, 1.85].flatMap((zMm) => ['uniform', 'local', 'cusp'].map((layering) => [zMm, layering])),
  )('a web of 0.08 mm at a height of %f is printed in %s layers', (zMm, layering) => {
    const part = partOf(box([8, 8, 2]), box([8, 8, 2], [12, 0, 0]), box([6, 8, 0.08], [7, 0, zMm]));
    expect(isOnePiece(slice(part, { layering }), 0)).toBe(true);
  });

  test.each([1, 1.1, 1.2, 1.3])('a gap or a web of 0.1 mm from %f, with a face on a cutting plane, is kept', (zMm) => {
    const slit = partOf(box([8, 8, zMm]), box([8, 8, 1], [0, 0, zMm + 0.1]), box([3, 8, 2.4], [-2, 0, 0]));
    const { lines } = slice(slit);
    const reaches = (midMm) => at(lines, midMm).some(({ to }) => to[0] > 3);
    expect([0.9, 1.1, 1.3, 1.5].filter((midMm) => !reaches(midMm))).toHaveLength(1);
    const web = partOf(box([8, 8, 2]), box([8, 8, 2], [12, 0, 0]), box([6, 8, 0.1], [7, 0, zMm]));
    expect(isOnePiece(slice(web), 0)).toBe(true);
  });

  test('the gap of the slider stays open', () => {
    // It lies between heights of 2.12 and 2.27.
    const { lines, variant } = slice(fixturePart('slider-gap-flat'));
    expect([1.9, 2.1, 2.3].map((zMm) => at(lines, zMm).length > 0)).toEqual([true, false, true]);
    expect(variant.warnings.join()).toMatch(/over a narrow gap 2\.2 mm above the bed, near 10, 10/);
  });

  test('a crack between two shells is not opened', () => {
    expect(at(slice(partOf(box([8, 8, 1.02]), box([8, 8, 1], [0, 0, 1.04]))).lines, 1.1).length).toBeGreaterThan(0);
  });

  test('where the layers are too few for all the webs, it says where one is lost', () => {
    const webs = [0.91, 1, 1.09, 0.82].map((zMm, i) => box([6, 3, 0.05], [7, 5 * i, zMm + 0.02]));
    const { variant } = slice(partOf(box([8, 18, 2]), box([8, 18, 2], [12, 0, 0]), ...webs));
    expect(variant.quality.lostFeatures).toBeGreaterThan(0);
    expect(variant.warnings.join()).toMatch(/web thinner than a layer is lost [01]\.\d mm above the bed, near 10, /);
  });
});

describe("the user's wishes", () => {
  const plank = partOf(box([30, 12, 4]));

  test.each([[[0, 0, 1]], [[1, 0, 0]], [[1, 1, 1]]])('a load along %j is kept along the layers', async (load) => {
    const { variants } = await optimise(
      load.includes(0)
        ? plank
        : partOf(
            lathe(
              [
                [6, 0],
                [6, 3],
              ],
              12,
            ),
          ),
      { load },
    );
    expect(Math.abs(dot(downOf(variants[0]), load)) / Math.hypot(...load)).toBeLessThan(0.31);
    expect(variants[0].excluded).toBeUndefined();
  });

  test('faces that must look good are not left on a slope', async () => {
    const wedge = partOf(
      upright(
        [
          [0, 0],
          [30, 0],
          [30, 2],
          [0, 9],
        ],
        40,
      ),
    );
    const top = [15, -20, 5.5];
    expect(await winnerOf(wedge)).toMatchObject({ rx: 0, ry: 0 });
    const winner = await winnerOf({ ...wedge, fineFacesMm: [top, [15, -20, 0]] });
    expect(winner.quality.fineRoughShare).toBe(0);
    expect(degreesBetween(downOf(winner), [0, 0, -1])).toBeCloseTo(90);
  });

  test('support keeps off each of several faces', async () => {
    const part = {
      ...partOf(cantilever(15)),
      fineFacesMm: [
        [15, 6, 8],
        [15, 6, 6],
      ],
    };
    expect((await optimise(part)).asLoaded.excluded).toMatch(/Support touches/);
    expect(slice(part).variant.warnings.join()).toMatch(/Support touches/);
  });

  test.each(['zigzag', 'contour', 'grid'])('with only %s fill, no other is eligible', async (fill) => {
    const { variants } = await optimise(plank, { fill });
    expect(new Set(variants.filter(({ excluded }) => !excluded).map((variant) => variant.fill))).toEqual(
      new Set([fill]),
    );
  });

  test('with support off, a pose that needs none is preferred; failing that, the file comes with a warning', async () => {
    const mushroom = samplePart('mushroom.stl');
    expect(await winnerOf(mushroom, {}, { support: 'none' })).toMatchObject({ rx: 180, quality: { saggingMm2: 0 } });
    const held = { faceDown: [0, 0, -1] };
    const winner = await winnerOf(mushroom, held, { support: 'none' });
    expect(winner).toMatchObject({ printable: true, supportMm3: 0 });
    expect(winner.warnings.join()).toMatch(/may sag .* 25\.0 mm above the bed/);
    expect((await optimise(mushroom, { ...held, caps: { support: 0 } }, { support: 'none' })).saving).toBeUndefined();
  });
});

test('a step of the saving that the rows do not show is nothing', async () => {
  const { variants, saving } = await optimise(partOf(box([280, 8, 3])), { fill: 'zigzag' });
  const [{ rz, slope, layering }] = variants;
  const plain = slice(partOf(box([280, 8, 3])), { ...variants[0], slope: 45 }).variant;
  expect([rz === 0, layering === 'uniform']).toEqual([false, false]);
  expect(saving.fillSeconds).toBeCloseTo(slope === 45 ? 0 : plain.seconds - variants[0].seconds);
});

test('contour infill makes a worse part where its rings would miss those below, and not in a prism', () => {
  const hasLooseRings = (profile) => slice(partOf(lathe(profile)), { fill: 'contour' }).variant.quality.looseRings;
  expect(
    [
      [
        [12, 0],
        [12, 8],
      ],
      [
        [12, 0],
        [4, 8],
      ],
    ].map(hasLooseRings),
  ).toEqual([false, true]);
  expect(drawbacksOf({ ...FLAWLESS, looseRings: true }, FLAWLESS, true)).toEqual([expect.stringContaining('rings')]);
});
