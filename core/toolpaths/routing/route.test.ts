import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RouteStore, Stroke } from './route.ts';

const stroke = Object.assign(new Stroke(), { feature: 2, riseMm: 0.25, heightMm: 0.25, widthMm: 0.5, feedMmS: 60 });

/** Moves numbered from `first`. */
function write(store, first, count) {
  store.begin();
  for (let i = 0; i < count; i++) store.add(first + i, -first - i, i, stroke);
  return store.finish(1);
}

const isWhole = (route, first) =>
  route.xUm.every(
    (x, i) => x === first + i && route.yUm[i] === -x && route.filamentMm[i] === i && route.feature[i] === 2,
  );

test('routes stay whole as slabs fill, and again once the store is overwritten', () => {
  const counts = fc.array(fc.oneof(fc.nat(100), fc.nat(40_000)), { maxLength: 6 });
  fc.assert(
    fc.property(counts, counts, (...rounds) => {
      const store = new RouteStore();
      for (const round of rounds) {
        const routes = round.map((count, i) => write(store, 1e6 * i, count));
        expect(routes.map(({ count }) => count)).toEqual(round);
        expect(routes.every((route, i) => isWhole(route, 1e6 * i))).toBe(true);
        store.overwrite();
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});
