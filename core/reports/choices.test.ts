import { expect, test } from 'vitest';
import { FLAWLESS } from '../data/quality.ts';
import { AS_LOADED } from '../data/variant.ts';
import { choicesOf, describeChoice } from './choices.ts';

const row = (own, flaws = {}) => ({
  ...AS_LOADED,
  printable: true,
  removalSeconds: 0,
  quality: { ...FLAWLESS, surfaceMm2: 1000, steppedMm2: 200, ...flaws },
  ...own,
});
const asLoaded = row({ seconds: 1200 });
const told = (...variants) =>
  choicesOf({ variants, asLoaded, saving: {} }).map((own) => [own.kind, describeChoice(own)]);

test('the recommended build stands alone unless another is faster or finer', () => {
  expect(told(row({ seconds: 1000 }), row({ seconds: 995, rz: 45 }), row({ seconds: 1, printable: false }))).toEqual([
    ['recommended', 'It is 3 min 20 s faster.'],
  ]);
  expect(choicesOf({ variants: [asLoaded], asLoaded })).toEqual([]);
});

test('the others say what they gain and cost', () => {
  const quick = row({ rx: 90, seconds: 460, removalSeconds: 90 }, { scarredMm2: 50 });
  expect(told(row({ seconds: 1000 }), row({ rx: 180, seconds: 1600 }, { steppedMm2: 0 }), quick).slice(1)).toEqual([
    ['fastest', 'It is 9 min 00 s faster, but it needs support and takes about 1 min 30 s more to clear up.'],
    ['best-looking', 'It has less stair-stepping, but it is 10 min 00 s slower.'],
  ]);
});
