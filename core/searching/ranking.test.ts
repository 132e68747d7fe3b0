import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AS_LOADED } from '../data/variant.ts';
import { ranked, withParetoFront } from './ranking.ts';

const variant = (own) => ({
  ...AS_LOADED,
  seconds: 1000,
  filamentMm: 1,
  supportMm3: 0,
  volumetricErrorMm3: 0,
  printable: true,
  ...own,
});
const winner = (...rows) => ranked(rows.map(variant), 'time')[0];

test('a tie within 0.5 % goes to the pose as loaded, then to less support, then to no turn', () => {
  expect(winner({ rx: 90 }, { seconds: 1004, supportMm3: 9 }).rx).toBe(0);
  expect(winner({ rx: 90 }, { seconds: 1006 }).rx).toBe(90);
  expect(winner({ rx: 90, supportMm3: 5 }, { rx: 180, seconds: 1004 }).rx).toBe(180);
  expect(winner({ rx: 90, rz: 45 }, { rx: 90, seconds: 1004 }).rz).toBe(0);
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
      const order = ranked(rows.map(variant), 'time');
      expect(order).toHaveLength(rows.length);
      for (const [i, early] of order.entries()) {
        for (const late of order.slice(i).filter(({ printable }) => printable)) {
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
