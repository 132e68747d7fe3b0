import { expect, test } from 'vitest';
import { readTypedNumber } from './typed-number.ts';

test.each([
  ['0.2', 0.2],
  [' 0,25 ', 0.25],
  ['0,125', 0.125],
  ['.5', 0.5],
  ['−3', -3],
])('reads %j', (text, value) => expect(readTypedNumber(text, {})).toEqual({ value }));

test.each(['', 'abc', '0x10', '1e999', '1.2.3', '.', '1,500', '5 mm'])('refuses %j', (text) => {
  expect(readTypedNumber(text, {})).toEqual({ error: expect.any(String) });
});

test('an optional field may be empty', () => expect(readTypedNumber(' ', { optional: true })).toEqual({}));

test('names the range with its unit, and includes its ends', () => {
  const rules = { min: 0.05, max: 1, unit: 'mm' };
  expect(readTypedNumber('2', rules).error).toBe('Must be from 0.05 to 1 mm.');
  expect(readTypedNumber('1', rules)).toEqual({ value: 1 });
  expect(readTypedNumber('-1', { min: 0 }).error).toBe('Must be at least 0.');
  expect(readTypedNumber('1.5', { integer: true }).error).toBe('Enter a whole number.');
});

test.each([
  ['15%', '%', 15],
  ['15 %', '%', 15],
  ['0.2 mm', 'mm', 0.2],
  ['0,2MM', 'mm', 0.2],
  ['50º', '°', 50],
  ['50 deg', '°', 50],
  ['12mm3/s', 'mm³/s', 12],
  ['500 mm/sec^2', 'mm/s²', 500],
  ['90 minutes', 'min', 90],
])('reads %j in a field of %s', (text, unit, value) => expect(readTypedNumber(text, { unit })).toEqual({ value }));

test.each(['0.2 cm', '110%', '2 mm/s', '1 000 mm', '1e3', 'mm', '1,500 mm'])('refuses %j in a field of mm', (text) => {
  expect(readTypedNumber(text, { unit: 'mm', optional: true })).toEqual({ error: expect.any(String) });
});
