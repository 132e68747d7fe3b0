import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FLAWLESS, removalSecondsOf } from '../data/quality.ts';
import { AS_LOADED, DEFAULT_SEARCH } from '../data/variant.ts';
import { ranked, withParetoFront } from './ranking.ts';

const variant = ({ flaws, ...own }) => {
  const quality = { ...FLAWLESS, surfaceMm2: 5000, ...flaws };
  const figures = { seconds: 1000, filamentMm: 1, supportMm3: 0, volumetricErrorMm3: 0 };
  return { ...AS_LOADED, ...figures, printable: true, quality, removalSeconds: removalSecondsOf(quality), ...own };
};
const order = (rows, options = {}) => ranked(rows.map(variant), { ...DEFAULT_SEARCH, ...options });
const PLAIN = { allowWorse: true };

test('by the figure alone, a tie within 0.5 % goes to the pose as loaded, then to less support, then to no turn', () => {
  const winner = (...rows) => order(rows, PLAIN)[0];
  expect(winner({ rx: 90 }, { seconds: 1004, supportMm3: 9 }).rx).toBe(0);
  expect(winner({ rx: 90 }, { seconds: 1006 }).rx).toBe(90);
  expect(winner({ rx: 90, supportMm3: 5 }, { rx: 180, seconds: 1004 }).rx).toBe(180);
  expect(winner({ rx: 90, rz: 45 }, { rx: 90, seconds: 1004 }).rz).toBe(0);
});

test('contour, the weaker fill, must gain more than a tie, unless the figure alone counts', () => {
  const winner = (seconds, options?) => order([{ fill: 'contour', seconds }, { fill: 'zigzag' }], options)[0].fill;
  expect([winner(996), winner(994), winner(996, PLAIN)]).toEqual(['zigzag', 'contour', 'contour']);
});

test('a turn must gain 3 %, or make a better part', () => {
  expect(order([{}, { rx: 90, seconds: 975 }])[1]).toMatchObject({
    rx: 90,
    price: '25 s faster, which is too little to be worth a turn',
  });
  expect(order([{}, { rx: 90, seconds: 960 }])[0].rx).toBe(90);
  const stepped = { flaws: { steppedMm2: 1000 } };
  expect(order([stepped, { rx: 90, seconds: 1100 }])[0].rx).toBe(90);
  expect(order([stepped, { rx: 90, seconds: 1500 }])[0].rx).toBe(0);
});

test('the removal of support counts', () => {
  const rows = [{ flaws: { scarredMm2: 1000 } }, { rx: 90, seconds: 950, flaws: { scarredMm2: 1250 } }];
  expect(order(rows).map(({ rx }) => rx)).toEqual([0, 90]);
});

describe.each(['time', 'filament', 'support', 'error'])('ranked by %s', (rankBy) => {
  test.each([
    [{}, { scarredMm2: 5 }, 'It needs support.'],
    [{ scarredMm2: 100 }, { scarredMm2: 300 }, 'It has more of its surface scarred by support.'],
    [{ scarredMm2: 100 }, { scarredMm2: 100, boreMm2: 80 }, 'It has support in a bore or a pocket.'],
    [{}, { saggingMm2: 5 }, 'It may sag.'],
    [{ steppedMm2: 200 }, { steppedMm2: 600 }, 'It has more stair-stepping.'],
    [{}, { footing: 'poor' }, 'It stands on a poor footing.'],
    [{}, { lostFeatures: 1 }, 'It loses a thin wall, hinge or gap.'],
  ])('beside %j, %j does not win', (own, flaws, reason) => {
    const rows = [
      { flaws: own, supportMm3: 9, volumetricErrorMm3: 9 },
      { rx: 90, seconds: 400, filamentMm: 0.5, flaws },
    ];
    expect(order(rows, { rankBy })[1]).toMatchObject({
      rx: 90,
      worse: [reason],
      price: expect.stringMatching(/^10 min 00 s faster, but it/),
    });
    expect(order(rows, { rankBy, ...PLAIN })[0].rx).toBe(90);
  });
});

test('more stair-stepping is no worse if it saves support, and nothing is worse than a pose that is ruled out', () => {
  expect(order([{ flaws: { scarredMm2: 500 } }, { rx: 90, flaws: { steppedMm2: 900 } }])[0]).not.toHaveProperty(
    'worse',
  );
  expect(order([{ excluded: 'No.' }, { rx: 90, flaws: { scarredMm2: 5 } }])[0]).not.toHaveProperty('worse');
});

test('no row is more than a tie behind a later one, and unprintable rows come last', () => {
  const row = fc.record({
    seconds: fc.integer({ min: 990, max: 1030 }),
    rx: fc.constantFrom(0, 90),
    supportMm3: fc.nat(3),
    printable: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(row), (rows) => {
      const sorted = order(rows, PLAIN);
      expect(sorted).toHaveLength(rows.length);
      for (const [i, early] of sorted.entries()) {
        for (const late of sorted.slice(i).filter(({ printable }) => printable)) {
          expect(early.printable && early.seconds <= 1.005 * late.seconds).toBe(true);
        }
      }
    }),
    { seed: 1 },
  );
});

test('the Pareto front holds what nothing printable beats on every count', () => {
  const rows = [
    { supportMm3: 9 },
    { seconds: 1200 },
    { seconds: 1300, supportMm3: 1 },
    { seconds: 1, printable: false },
  ];
  expect(withParetoFront(rows.map(variant)).map(({ pareto }) => pareto)).toEqual([true, true, false, false]);
});
