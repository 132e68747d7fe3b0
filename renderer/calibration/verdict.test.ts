import { expect, test } from 'vitest';
import { fitVerdict, validationVerdict } from './verdict.ts';

test.each([
  [4, 9, 'success', 'linear-power'],
  [30, 9, 'info', 'coons'],
  [30, 16, 'warning', undefined],
  [NaN, NaN, 'warning', undefined],
])('errors of %d and %d percent give a verdict of %s', (linear, coons, kind, model) => {
  const verdict = validationVerdict({ meanErrorPercent: { 'linear-power': linear, coons } });
  expect([verdict.kind, verdict.model]).toEqual([kind, model]);
});

test('a poor fit offers no model', () => {
  expect(fitVerdict({ surfaces: [{ model: 'coons', maeMmS: 9, r2: 0.7 }] }).model).toBeUndefined();
  expect(fitVerdict({ surfaces: [{ model: 'coons', maeMmS: 1, r2: 0.99 }] }).model).toBe('coons');
});
