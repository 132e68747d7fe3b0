import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { eyeOf, FIELD_OF_VIEW_RAD, fitted, turned, zoomed } from './orbit.ts';

/** Babylon's own projection, from -1 to 1 across the view. */
function project(orbit, aspect, point) {
  const view = Matrix.LookAtRH(new Vector3(...eyeOf(orbit)), new Vector3(...orbit.targetMm), new Vector3(0, 0, 1));
  const lens = Matrix.PerspectiveFovRH(FIELD_OF_VIEW_RAD, aspect, 0.01, 1e5);
  return Vector3.TransformCoordinates(new Vector3(...point), view.multiply(lens));
}

const FRONT = { azimuthDeg: 0, elevationDeg: 0, distanceMm: 100, targetMm: [0, 0, 0] };

test('a fitted box is wholly in view, and nearly fills it', () => {
  const length = fc.integer({ min: 1, max: 400 });
  const angles = [fc.integer({ min: -360, max: 360 }), fc.integer({ min: -89, max: 89 })];
  fc.assert(
    fc.property(
      fc.tuple(length, length, length),
      ...angles,
      fc.constantFrom(0.6, 1, 2.5),
      (size, azimuth, elevation, aspect) => {
        const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => size.map((mm, axis) => mm * ((bits >> axis) & 1)));
        const orbit = fitted(turned(FRONT, azimuth, elevation), Float32Array.from(corners.flat()), aspect);
        const reach = Math.max(...corners.map((c) => project(orbit, aspect, c)).flatMap(({ x, y }) => [x, -x, y, -y]));
        expect(reach).toBeGreaterThan(0.7);
        expect(reach).toBeLessThan(1);
      },
    ),
    { seed: 1 },
  );
});

test('zooming keeps the point under the pointer still', () => {
  const point = [12, 0, -7];
  const before = project(FRONT, 1, point);
  const after = project(zoomed(FRONT, 0.5, before.x / 2, before.y / 2), 1, point);
  expect([after.x, after.y]).toEqual([expect.closeTo(before.x, 5), expect.closeTo(before.y, 5)]);
});

test('the camera never passes over the pole', () => expect(turned(FRONT, 0, 200).elevationDeg).toBeLessThan(90));
