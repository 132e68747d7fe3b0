import { describe, expect, test } from 'vitest';
import { builtInMaterial, builtInPrinter } from '../../profiles/catalogue.ts';
import { at, FILAMENT_MM2, only, slice, sum } from '../../searching/testing/builds.ts';
import { box, lathe, loft, partOf } from '../../searching/testing/solids.ts';

const twoPosts = partOf(box([10, 10, 2]), box([10, 10, 2], [20, 0, 0]));
const crossesGap = ({ from, to }) => from[0] * to[0] < 0;

/** Each move, with how much filament is drawn back while it runs. */
function withRetraction(moves) {
  let backMm = 0.8;
  return moves.map((move) => {
    if (move.feature === 'retraction') backMm -= move.volumeMm3 / FILAMENT_MM2;
    return { ...move, isRetracted: backMm > 0.4 };
  });
}

const withPrinter = (changes) => ({ printer: { ...builtInPrinter(), ...changes } });
const retracting = (changes) => withPrinter({ retraction: { ...builtInPrinter().retraction, ...changes } });

test('travel between islands, or far within one, is retracted, and the build ends retracted', () => {
  const moves = withRetraction(slice(twoPosts).moves);
  const travels = only(moves.slice(1), 'travel');
  expect(travels.filter(crossesGap)).toHaveLength(10);
  for (const travel of travels) if (crossesGap(travel) || travel.lengthMm > 8) expect(travel.isRetracted).toBe(true);
  expect(moves.filter(({ heightMm, isRetracted }) => heightMm > 0 && isRetracted)).toEqual([]);
  expect(sum(only(moves, 'retraction').map(({ volumeMm3 }) => volumeMm3))).toBeCloseTo(0, 6);
});

test('no lift goes above the height that the printer can reach', () => {
  const highestMm = (z) => {
    const { printer } = retracting({ liftMm: 0.6 });
    const { moves } = slice(twoPosts, {}, { printer: { ...printer, bed: { ...printer.bed, z } } });
    return Math.max(...moves.map(({ topMm }) => topMm));
  };
  expect([highestMm(100), highestMm(2.1), highestMm(2)]).toEqual([2.6, 2.1, 2]);
});

test('a short travel over infill is not retracted, and keeps off the outer wall', () => {
  const wet = only(withRetraction(slice(partOf(box([7, 7, 4]))).moves), 'travel').filter(
    ({ lengthMm, isRetracted }) => lengthMm > 2 && !isRetracted,
  );
  expect(wet.length).toBeGreaterThan(3);
  for (const { from, to } of wet) expect(Math.max(...[...from, ...to].map(Math.abs))).toBeLessThan(3.05);
});

test.each([false, true])('a printer with a Z hop lifts for retracted travel only; on a ramp: %s', (rampLift) => {
  const travels = only(withRetraction(slice(twoPosts, {}, retracting({ liftMm: 0.4, rampLift })).moves), 'travel');
  for (const { topMm, layer, isRetracted } of travels.filter(({ lengthMm }) => lengthMm > 0)) {
    expect(topMm).toBeCloseTo(0.2 * (layer + 1) + (isRetracted ? 0.4 : 0));
  }
  const risesOnTheSpot = travels
    .slice(1)
    .some(({ lengthMm, topMm, layer }) => lengthMm === 0 && topMm > 0.2 * layer + 0.5);
  expect(risesOnTheSpot).toBe(!rampLift);
});

test("a wipe retracts over the lines just laid, no faster than the printer's speed", () => {
  const wipes = (wipe) =>
    only(slice(twoPosts, {}, retracting({ wipe })).moves, 'retraction').filter(({ lengthMm }) => lengthMm > 0);
  expect(wipes(false)).toEqual([]);
  expect(wipes(true).length).toBeGreaterThan(10);
  for (const { volumeMm3, lengthMm, feedMmS, to } of wipes(true)) {
    expect(volumeMm3).toBeLessThan(0);
    if (lengthMm > 0.5) expect((-volumeMm3 / FILAMENT_MM2 / lengthMm) * feedMmS).toBeLessThan(1.2 * 35);
    expect(Math.abs(Math.abs(to[0]) - 10)).toBeLessThan(4.8);
  }
});

test.each([
  [0, 120],
  [0.225, 30],
  [0.3375, 25],
  [0.45, 15],
])('a wall that steps out by %f mm a layer goes at %i mm/s', (stepMm, speedMmS) => {
  const cone = partOf(
    lathe(
      [
        [10, 0],
        [10 + 10 * stepMm, 2],
      ],
      200,
    ),
  );
  const { lines } = slice(
    cone,
    {},
    { support: 'none', speedMmS: 120, ...withPrinter({ overhangSpeedsMmS: [15, 25, 30, 90] }) },
  );
  expect(new Set(only(at(lines, 1.1), 'outerWall').map(({ feedMmS }) => feedMmS))).toEqual(new Set([speedMmS]));
});

test('only the stretch of a wall that hangs is slowed, and the fan rises for it and over the first layers', () => {
  const shelf = partOf(box([20, 20, 3]), box([21, 20, 1], [0, 0, 2]));
  const { lines } = slice(shelf, {}, { support: 'none', material: builtInMaterial('petg') });
  for (const { from, to, feedMmS, fanPercent, lengthMm } of only(at(lines, 2.1), 'outerWall')) {
    if (lengthMm > 5) expect([feedMmS, fanPercent]).toEqual(from[0] + to[0] > 20 ? [15, 50] : [45, 40]);
  }
  expect([0.1, 0.3, 0.5, 0.7].map((zMm) => at(lines, zMm)[0].fanPercent)).toEqual([0, 13, 27, 40]);
});

test("each kind of line has the printer's acceleration for it", () => {
  const { lines } = slice(twoPosts, {}, { printer: builtInPrinter('prusa-mk4') });
  const accels = (some) => [...new Set(some.map(({ accelMmS2 }) => accelMmS2))];
  const above = lines.filter(({ layer }) => layer > 0);
  expect([at(lines, 0.1), only(above, 'top', 'bridge'), only(above, 'infill')].map(accels)).toEqual([
    [500],
    [1500],
    [4000],
  ]);
});

describe('seams', () => {
  const seams = (part, settings = {}) => {
    const { moves } = slice(part, {}, { support: 'none', ...settings });
    const starts = moves.filter(({ feature }, i) => feature === 'outerWall' && moves[i - 1].feature !== feature);
    return [
      ...new Set(
        starts.slice(1).map(({ from }) => from.map((value) => (Math.round(10 * value) / 10 + 0).toFixed(1)).join()),
      ),
    ];
  };
  const ell = partOf(box([20, 10, 3]), box([10, 20, 3]));

  test('keep to one corner, a concave one if there is any', () => {
    expect(seams(partOf(box([10, 10, 3])))).toEqual([expect.stringMatching(/^-?4.8,4.8$/)]);
    expect(seams(ell)).toEqual(['-0.2,-0.2']);
  });

  test('run in one line up the back of a smooth wall, or wherever the user asks for the back', () => {
    for (const seam of seams(
      partOf(
        lathe([
          [10, 0],
          [8, 4],
        ]),
      ),
    ))
      expect(seam).toMatch(/^0.0,[789]/);
    expect(seams(ell, { seam: 'back' })).toEqual([expect.stringMatching(/,9.8$/)]);
  });

  test('keep off faces that must look good', () => {
    const marked = {
      ...partOf(box([10, 10, 3])),
      fineFacesMm: [
        [5, 10, 1],
        [0, 5, 1],
      ],
    };
    expect(seams(marked)).toEqual(['4.8,-4.8']);
  });

  test('leave a corner that overhangs', () => {
    const shelf = partOf(box([10, 10, 3]), box([10, 10.6, 1], [0, 0, 2]));
    expect(seams(shelf).at(-1)).toMatch(/,-5.1$/);
  });
});

test('the first layer has its own speed, and the flow cap slows thick lines more than thin', () => {
  const material = { ...builtInMaterial(), maxFlowMm3S: 8 };
  const settings = { material, speedMmS: 90, firstLayerSpeedMmS: 20 };
  const { lines } = slice(
    partOf(
      box([20, 20, 1]),
      lathe([
        [8, 0],
        [6, 4],
      ]),
    ),
    { layering: 'local' },
    settings,
  );
  for (const { layer, feedMmS, volumeMm3, lengthMm } of lines.filter((line) => line.lengthMm > 1)) {
    expect(Math.abs(feedMmS - Math.min(layer === 0 ? 20 : 90, (8 * lengthMm) / volumeMm3))).toBeLessThan(0.2);
  }
  expect(lines.some(({ feedMmS }) => feedMmS > 60 && feedMmS < 70)).toBe(true);
});

test('the teeth of a helical gear get no crumbs of lining, each with a retraction of its own', () => {
  const ring = (z) =>
    Array.from({ length: 72 }, (_, i) => {
      const [radius, angle] = [i % 3 ? 14 : 16.5, (2 * Math.PI * i) / 72 + 0.07 * z];
      return [radius * Math.cos(angle), radius * Math.sin(angle), z];
    });
  const { moves } = slice(partOf(loft([0, 1, 2, 3, 4, 5].map(ring))));
  const strokes = [[]];
  for (const move of moves.filter(({ layer }) => layer > 8 && layer < 16)) {
    if (move.heightMm > 0) strokes.at(-1).push(move);
    else strokes.push([]);
  }
  const solid = strokes.filter(([first]) => first?.feature === 'solid');
  const crumbs = solid.filter((stroke) => sum(stroke.map(({ lengthMm }) => lengthMm)) < 1);
  expect(only(moves, 'infill').length).toBeGreaterThan(100);
  expect(crumbs.length).toBe(0);
});
