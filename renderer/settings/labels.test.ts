import { expect, test } from 'vitest';
import { inAppWords } from './labels.ts';

test('flags become the names of their fields', () => {
  expect(inAppWords('--max-layer 0.1 is below --layer 0.2.')).toBe('“Thickest layer” 0.1 is below “Layer height” 0.2.');
});

test('file names and unknown flags stay as they are', () => {
  expect(inAppWords('part--layer.stl needs --force')).toBe('part--layer.stl needs --force');
});
