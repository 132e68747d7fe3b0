import { expect, test } from 'vitest';
import { DEFAULT_SEARCH } from '../data/variant.ts';
import { contest } from './contest.ts';

/** Each pose is [screened seconds, sampled seconds, fault, seconds within the user's limits]; its place in the list is its `rx`. */
async function finalists(poses, asLoadedSeconds = Infinity, caps = {}) {
  const figures = (time) => ({ time, filament: 0, support: 0, error: 0 });
  const variantsOf = ([, seconds, , allowedSeconds = seconds]) => [
    { printable: true, seconds, excluded: 'It is over the limit.' },
    { printable: true, seconds: allowedSeconds, excluded: allowedSeconds > caps.time ? 'It is over.' : undefined },
  ];
  const refined = [];
  await contest(
    poses.map(([time], rx) => ({ tilt: { rx, ry: 0 }, figures: figures(time) })),
    { ...DEFAULT_SEARCH, caps },
    {
      asLoaded: async () => ({ seconds: asLoadedSeconds }),
      sample: async (tilts) => tilts.map(({ rx }) => ({ figures: figures(poses[rx][1]), fault: poses[rx][2] })),
      refine: async (tilts) => tilts.map(({ rx }) => refined.push(rx) && variantsOf(poses[rx])),
    },
  );
  return refined;
}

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
      [1300, 1200],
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
  expect(await finalists(poses, Infinity, { time: 990 })).toEqual([0, 1]);
});

test('the pose as loaded gets its turn when its ordinary build belies its screening', async () => {
  expect(
    await finalists(
      [
        [2000, 900],
        [1000, 1000],
      ],
      1100,
    ),
  ).toEqual([0]);
});
