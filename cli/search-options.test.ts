import { expect, it } from 'vitest';
import { parseNumber } from './options.ts';
import { parseDirection, parseDuration } from './search-options.ts';

it('reads numbers strictly', () => {
  expect(['0.2', '0,2', '.2', '2e-1', '-3'].map(parseNumber)).toEqual([0.2, 0.2, 0.2, 0.2, -3]);
  for (const text of ['', '0.2mm', '0x10', 'NaN', 'Infinity', '1e999']) expect(() => parseNumber(text)).toThrow();
});

it('reads times', () => {
  expect(['5400', '90m', '1h30m', '1 h 30 min', '1.5H', '89m60s'].map(parseDuration)).toEqual(Array(6).fill(5400));
  for (const text of ['-5', 'h', '30m1h', '1:30']) expect(() => parseDuration(text)).toThrow();
});

it('reads directions', () => {
  expect(['-z', '+X', 'y', '0,3,-4'].map(parseDirection)).toEqual([
    [0, 0, -1],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0.6, -0.8],
  ]);
  for (const text of ['0,0,0', '1,2', 'down', '1,,2']) expect(() => parseDirection(text)).toThrow();
});
