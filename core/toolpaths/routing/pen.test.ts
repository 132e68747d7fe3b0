import { expect, test } from 'vitest';
import { builtInMaterial, builtInPrinter } from '../../profiles/catalogue.ts';
import { FILAMENT_MM2, only, slice, sum } from '../../searching/testing/builds.ts';
import { box, lathe, partOf } from '../../searching/testing/solids.ts';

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

test('travel between islands is retracted, travel within one is not, and the build ends retracted', () => {
  const moves = withRetraction(slice(twoPosts).moves);
  const travels = only(moves.slice(1), 'travel');
  expect(travels.filter(crossesGap)).toHaveLength(10);
  for (const travel of travels) expect(travel.isRetracted).toBe(crossesGap(travel));
  expect(moves.filter(({ heightMm, isRetracted }) => heightMm > 0 && isRetracted)).toEqual([]);
  expect(moves.at(-1).isRetracted).toBe(true);
});

test('a printer with a Z hop lifts for retracted travel only', () => {
  const printer = builtInPrinter();
  const { moves } = slice(
    twoPosts,
    {},
    { printer: { ...printer, retraction: { ...printer.retraction, liftMm: 0.4 } } },
  );
  for (const travel of only(moves, 'travel').filter(({ lengthMm }) => lengthMm > 0)) {
    expect(travel.topMm).toBeCloseTo(0.2 * (travel.layer + 1) + (crossesGap(travel) ? 0.4 : 0));
  }
});

test('seams sit on corners, or in one line up the back of a smooth wall', () => {
  const seams = (part) => {
    const { moves } = slice(part);
    return moves
      .filter(({ feature }, i) => feature === 'outerWall' && moves[i - 1].feature !== feature)
      .map(({ from }) => from);
  };
  for (const [x, y] of seams(partOf(box([10, 10, 3]))))
    expect([Math.abs(x), Math.abs(y)].map((v) => v.toFixed(3))).toEqual(['4.775', '4.775']);
  for (const [x, y] of seams(
    partOf(
      lathe([
        [10, 0],
        [8, 4],
      ]),
    ),
  ))
    expect([Math.abs(x) < 0.02, y > 7]).toEqual([true, true]);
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

test('a small layer is slowed to the least layer time, but not below the least speed', () => {
  const layerSeconds = (sideMm) => {
    const { moves, lines } = slice(partOf(box([sideMm, sideMm, 4])), {}, { minLayerSeconds: 10 });
    const seconds = sum(moves.filter(({ layer }) => layer === 10).map(({ lengthMm, feedMmS }) => lengthMm / feedMmS));
    return { seconds, feeds: new Set(lines.filter(({ layer }) => layer === 10).map(({ feedMmS }) => feedMmS)) };
  };
  expect(layerSeconds(15).seconds).toBeCloseTo(10, 1);
  expect(layerSeconds(5).feeds).toEqual(new Set([15]));
});
