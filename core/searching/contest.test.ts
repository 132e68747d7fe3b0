import { expect, test } from 'vitest';
import { contest } from './contest.ts';
import { DEFAULT_SEARCH } from './variant.ts';

/** Each pose is [screened seconds, sampled seconds, fault]; its place in the list is its `rx`. */
async function finalists(poses, asLoadedSeconds = Infinity) {
  const figures = (time) => ({ time, filament: 0, support: 0, error: 0 });
  const refined = [];
  await contest(
    poses.map(([time], rx) => ({ tilt: { rx, ry: 0 }, figures: figures(time) })),
    DEFAULT_SEARCH,
    {
      asLoadedSeconds: async () => asLoadedSeconds,
      sample: async (tilts) => tilts.map(({ rx }) => ({ figures: figures(poses[rx][1]), fault: poses[rx][2] })),
      refine: async (tilts) => tilts.map(({ rx }) => refined.push(rx) && [{ printable: true }]),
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
