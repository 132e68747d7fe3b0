// Hamoud and Sobhi's Table 1, on a stand-in for their part.
import { expect, test } from 'vitest';
import { optimise, samplePart } from './testing/builds.ts';

const { variants } = await optimise(
  samplePart('stepped-post.stl'),
  { preset: 'paper' },
  { layerMm: 0.5, maxLayerMm: 1 },
);
const find = (rx, ry, layering) =>
  variants.find((v) => v.rx === rx && v.ry === ry && v.layering === layering && v.slope === 0);

test('all 160 variants are listed, and those that would not print come last', () => {
  expect(
    new Set(variants.map(({ rx, ry, fill, slope, layering }) => [rx, ry, fill, slope, layering].join())).size,
  ).toBe(160);
  expect(variants).toHaveLength(160);
  const firstBad = variants.findIndex(({ printable }) => !printable);
  expect(firstBad).toBeGreaterThan(0);
  expect(variants.slice(firstBad).every(({ printable, reason }) => !printable && reason)).toBe(true);
});

test.each([
  [0, 0, 160],
  [0, 30, 168],
  [0, 60, 131],
  [30, 0, 168],
  [60, 0, 131],
  [90, 0, 100],
  [90, 30, 136],
  [90, 60, 136],
  [0, 90, 100],
])('at %i°, %i° there are %i layers, within one', (rx, ry, layers) => {
  expect(Math.abs(find(rx, ry, 'uniform').layers - layers)).toBeLessThanOrEqual(1);
});

test('merging leaves 100 layers of 160, and saves about 47 %', () => {
  const [uniform, merged] = [find(0, 0, 'uniform'), find(0, 0, 'merged')];
  expect([uniform.layers, merged.layers]).toEqual([160, 100]);
  expect(Math.abs(100 * (1 - merged.seconds / uniform.seconds) - 47.3)).toBeLessThan(1.5);
  expect(merged.volumetricErrorMm3).toBe(uniform.volumetricErrorMm3);
});
