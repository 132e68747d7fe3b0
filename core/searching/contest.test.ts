import { expect, test } from 'vitest';
import { FLAWLESS } from '../data/quality.ts';
import { DEFAULT_SEARCH } from '../data/variant.ts';
import { contest } from './contest.ts';

/**
 * Each pose is [screened seconds, sampled seconds, fault, seconds within the user's limits, flaws that its sample shows].
 * Gives the places, in the list, of those that are refined; then those of the others that are shown.
 */
async function run(poses, { caps = {}, loaded = -1 } = {}) {
  const figures = (time) => ({ time, filament: 0, support: 0, error: 0 });
  const quality = (flaws) => ({ ...FLAWLESS, surfaceMm2: 1000, ...flaws });
  const variantsOf = ([, seconds, , allowedSeconds = seconds]) => [
    { printable: true, seconds, excluded: 'It is over the limit.' },
    { printable: true, seconds: allowedSeconds, excluded: allowedSeconds > caps.time ? 'It is over.' : undefined },
  ];
  const [refined, shown, expected] = [[], [], []];
  await contest(
    poses.map(([time], at) => ({
      tilt: { at, rx: at === loaded ? 0 : at + 1, ry: 0 },
      figures: figures(time),
      quality: quality(),
    })),
    { ...DEFAULT_SEARCH, caps },
    {
      sample: async (tilts) =>
        tilts.map(({ at }) => ({
          figures: figures(poses[at][1]),
          fault: poses[at][2],
          quality: quality(poses[at][4]),
        })),
      refine: async (tilts) => tilts.map(({ at }) => refined.push(at) && variantsOf(poses[at])),
      expect: ({ at }) => expected.push(at),
      show: async (tilts) => shown.push(...tilts.map(({ at }) => at)),
    },
  );
  expect(refined).toEqual(expect.arrayContaining(expected));
  return [refined, shown];
}

const finalists = async (...args) => (await run(...args))[0];

test('only poses that screen and sample near the best are evaluated in full', async () => {
  expect(
    await finalists([
      [1000, 1000],
      [1100, 1020],
      [1100, 1100],
      [1300, 900],
    ]),
  ).toEqual([0, 1]);
});

test('a pose gets its turn when the favourite proves unprintable, or much slower than it screened', async () => {
  expect(
    await finalists([
      [1000, 1000, 'It topples.'],
      [2000, 2000],
    ]),
  ).toEqual([1]);
  expect(
    await finalists([
      [1000, 1500],
      [1100, 1200],
    ]),
  ).toEqual([1]);
});

test('a pose gets its turn when a limit leaves the favourite only its slow variants', async () => {
  expect(
    await finalists([
      [1000, 1000, undefined, 1200],
      [1100, 1100],
    ]),
  ).toEqual([0, 1]);
});

test('once the favourite has broken a cap, poses that sample far over it are not evaluated', async () => {
  const poses = [
    [1000, 1000],
    [1200, 1010],
    [2000, 2000],
  ];
  expect(await finalists(poses, { caps: { time: 990 } })).toEqual([0, 1]);
});

test('the pose as loaded is evaluated in full, however slow', async () => {
  expect(
    await finalists(
      [
        [3000, 3000],
        [1000, 1000],
      ],
      { loaded: 0 },
    ),
  ).toEqual([1, 0]);
});

test('when the favourite proves to need support, slower poses get their turn, and it is only shown', async () => {
  const supported = [1000, 1000, undefined, undefined, { scarredMm2: 10 }];
  expect(await run([supported, [1400, 1400], [3000, 3000]])).toEqual([[1], [0]]);
});

test('a screen that is out by the same factor for every pose loses none', async () => {
  expect(
    await finalists([
      [2000, 1000],
      [2100, 990],
      [3000, 1500],
    ]),
  ).toEqual([1, 0]);
});

test('a favourite that samples far slower than it screened does not hold the others back', async () => {
  expect(
    await finalists([
      [1000, 1500],
      [1300, 1200],
    ]),
  ).toEqual([1]);
});
