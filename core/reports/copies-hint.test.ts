import { expect, test } from 'vitest';
import { copiesHint } from './copies-hint.ts';

test('copies are suggested only where they would save much', () => {
  expect(copiesHint({ seconds: 600, coolingSeconds: 330, layers: 100 })).toMatch(
    /5 min 30 s of this.*about 5 min 00 s/,
  );
  expect(copiesHint({ seconds: 600, coolingSeconds: 100, layers: 100 })).toBeUndefined();
  expect(copiesHint({ seconds: 0, coolingSeconds: 0, layers: 0 })).toBeUndefined();
});
