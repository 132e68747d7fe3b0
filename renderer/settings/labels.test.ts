import { expect, test } from 'vitest';
import { fieldNamedIn, inAppWords } from './labels.ts';

test('flags become the names of their fields', () => {
  expect(inAppWords('--max-layer 0.1 is below --layer 0.2.')).toBe(
    '“Max layer height” 0.1 is below “Layer height” 0.2.',
  );
});

test('file names and unknown flags stay as they are', () => {
  expect(inAppWords('part--layer.stl needs --force')).toBe('part--layer.stl needs --force');
});

test('a refusal belongs to the field that the user set', () => {
  const message = '--line-width 0.45 is below --layer 0.5: a line cannot be taller than it is wide.';
  expect([fieldNamedIn(message, { layerMm: 0.5 }), fieldNamedIn(message, {})]).toEqual(['layerMm', 'lineWidthMm']);
  expect(fieldNamedIn('Choose another --printer.', {})).toBeUndefined();
});
