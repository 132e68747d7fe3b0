import { expect, test } from 'vitest';
import { difference, union } from './clipper.ts';
import { areaUm2 } from './region.ts';
import { rectangle } from './testing/polygons.ts';

test('results outlive later operations, even one so large that the WASM memory must grow', () => {
  const square = rectangle(-500, -500, 1000, 1000);
  const early = union([square], [rectangle(0, 0, 1000, 1000)]);
  const holes = Array.from({ length: 60_000 }, (_, i) =>
    rectangle(20 * (i % 20) - 200, 20 * Math.floor(i / 20), 10, 10),
  );
  const sieve = difference([rectangle(-300, -100, 600, 70_000)], holes);
  expect(sieve.length).toBe(60_001);
  expect(areaUm2(sieve)).toBe(600 * 70_000 - 60_000 * 100);
  expect(areaUm2(early)).toBe(1_750_000);
  expect(areaUm2(difference(early, [square]))).toBe(750_000);
});
