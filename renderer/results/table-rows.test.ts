import { expect, test } from 'vitest';
import { AS_LOADED } from '../../core/data/variant.ts';
import { tableRows } from './table-rows.ts';
import { rankedSoFar } from './variants.ts';

const variant = (changes) => ({ ...AS_LOADED, printable: true, supportMm3: 0, grams: 10, warnings: [], ...changes });
const VARIANTS = [
  variant({ rx: 90, fill: 'contour', seconds: 100, supportMm3: 5, grams: 12 }),
  variant({ rx: 90, rz: 45, seconds: 110, grams: 9 }),
  variant({ seconds: 120 }),
  variant({ ry: 90, seconds: 90, excluded: 'Too much support.' }),
  variant({ rx: 30, seconds: 50, printable: false, reason: 'It stands on a point.' }),
];
const VIEW = {
  filter: 'all',
  words: '',
  sort: { column: 'rank', descending: false },
  grouped: true,
  expanded: new Set(),
};
const ranks = (changes) => tableRows(VARIANTS, { ...VIEW, ...changes }).map(({ rank }) => rank);

test('each orientation shows its best variant, and opens to the others', () => {
  expect(ranks({})).toEqual([1, 3, 4, 5]);
  expect(tableRows(VARIANTS, { ...VIEW, expanded: new Set(['90 0']) }).slice(0, 2)).toMatchObject([
    { rank: 1, others: 1, expanded: true },
    { rank: 2, nested: true },
  ]);
});

test('the rows in view are numbered in their order, whatever is folded or filtered', () => {
  const numbers = (changes) => tableRows(VARIANTS, { ...VIEW, ...changes }).map(({ number }) => number);
  expect(numbers({ expanded: new Set(['90 0']) })).toEqual(['1', '1.1', '2', '3', '4']);
  expect(numbers({ grouped: false, filter: 'unsupported' })).toEqual(['1', '2', '3']);
});

test('rows that cannot win stay last, however fast they are', () => {
  expect(ranks({ grouped: false, sort: { column: 'time', descending: false } })).toEqual([1, 2, 3, 4, 5]);
  expect(ranks({ grouped: false, sort: { column: 'time', descending: true } })).toEqual([3, 2, 1, 4, 5]);
  expect(ranks({ grouped: false, sort: { column: 'filament', descending: false } })).toEqual([2, 3, 1, 4, 5]);
  expect(ranks({ grouped: false, sort: { column: 'saving', descending: true } })).toEqual([1, 2, 3, 4, 5]);
});

test('a filter that drops the best of an orientation promotes the next', () => {
  expect(ranks({ filter: 'unsupported' })).toEqual([2, 3, 4]);
  expect(ranks({ words: 'ZIG x 90°' })).toEqual([2]);
  expect(ranks({ words: 'point' })).toEqual([5]);
  expect(ranks({ words: '0' })).toEqual([]);
});

test('rows arriving are ranked by the goal, and a repeat replaces its earlier report', () => {
  const arrived = [...VARIANTS.toReversed(), { ...VARIANTS[2], grams: 1 }];
  expect(rankedSoFar(arrived, 'filament').map(({ seconds }) => seconds)).toEqual([120, 110, 100, 90, 50]);
});
