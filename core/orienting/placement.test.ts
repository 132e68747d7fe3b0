import fc from 'fast-check';
import { expect, it } from 'vitest';
import { placeOnBed } from './placement.ts';

const BED = { x: 256, y: 256, z: 250, shape: 'rectangle', origin: 'corner', excludedMm: [[0, 0, 18, 28]] };
const rectangle = (x, y) => [0, 0, x, 0, x, y, 0, y];

it('fits a rectangle exactly when it can pass beside or behind an excluded corner', () => {
  const size = fc.integer({ min: 200, max: 258 });
  fc.assert(
    fc.property(size, size, (x, y) => {
      fc.pre(x !== 238 && y !== 228);
      const { footprint, clearanceMm } = placeOnBed(rectangle(x, y), 0, BED);
      expect(clearanceMm >= -0.01).toBe(Math.max(x, y) <= 256 && (x < 238 || y < 228));
      if (clearanceMm < -0.01) return;
      expect(footprint.minXMm >= 17.99 || footprint.minYMm >= 27.99).toBe(true);
      expect(Math.max(footprint.maxXMm, footprint.maxYMm)).toBeLessThanOrEqual(256.01);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('leaves a small part, and a disc that misses the corner, in the middle', () => {
  expect(placeOnBed(rectangle(20, 20), 0, BED).shiftMm).toEqual([118, 118]);
  const disc = Array.from({ length: 360 }, (_, i) => [Math.cos, Math.sin].map((f) => 126 * f((i * Math.PI) / 180)));
  expect(placeOnBed(disc.flat(), 0, BED)).toMatchObject({ shiftMm: [128, 128], clearanceMm: 2 });
});
