import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Feature } from '../../core/data/moves.ts';
import { shadingOf } from './shading.ts';

function labelsOfLines(preview, colourBy) {
  const { shades, legend } = shadingOf(preview, colourBy);
  return [...shades].map((shade) => legend.find((entry) => entry.shade === shade).label);
}

test('the feature legend lists only what is printed', () => {
  const { legend } = shadingOf({ feature: Uint8Array.of(Feature.support, Feature.outerWall) }, 'feature');
  expect(legend.map(({ label }) => label)).toEqual(['Outer wall', 'Support']);
});

test('a few thicknesses are each named exactly', () => {
  const heightMm = Float32Array.of(0.2, 0.3, 0.2001, 0.28);
  expect(labelsOfLines({ heightMm }, 'thickness')).toEqual(['0.20 mm', '0.30 mm', '0.20 mm', '0.28 mm']);
});

test('every line lies in the band that its colour names, and no two bands share a colour', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 700 }), { maxLength: 40, size: 'max' }), (speeds) => {
      const preview = { speedMmS: Float32Array.from(speeds) };
      labelsOfLines(preview, 'speed').forEach((label, line) => {
        const [low, high = low] = label.match(/\d+/g).map(Number);
        expect(speeds[line]).toBeGreaterThanOrEqual(low);
        expect(speeds[line]).toBeLessThanOrEqual(high);
      });
      const { palette } = shadingOf(preview, 'speed');
      expect(new Set(palette.filter(Boolean)).size).toBe(palette.length);
    }),
    { seed: 1 },
  );
});
