import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placedPositions, posedPositions, rotated } from '../../core/data/pose.ts';
import { centredAt, motionOf } from './standing.ts';

const mesh = { positionsMm: Float32Array.of(5, 1, 2, 40, 3, 2, 7, 22, 4, 9, 8, 31), triangles: new Uint32Array() };
const angle = fc.integer({ min: 0, max: 359 });
const near = (values) => [...values].map((value) => expect.closeTo(value, 6));

test('the view draws an object where the engine prints it, and centres it as a table’s row is', () => {
  fc.assert(
    fc.property(fc.record({ rx: angle, ry: angle, rz: angle }), (pose) => {
      const { rotation, shiftMm } = motionOf({ mesh, pose, positionMm: [70, 30] });
      const drawnMm = rotated(rotation, [40, 3, 2]).map((mm, axis) => mm + shiftMm[axis]);
      expect(drawnMm).toEqual(near(placedPositions(mesh.positionsMm, pose, [70, 30]).slice(3, 6)));
      const centred = placedPositions(mesh.positionsMm, pose, centredAt(mesh, pose, [0, 0]));
      expect([...centred]).toEqual(near(posedPositions(mesh.positionsMm, pose)));
    }),
    { seed: 15 },
  );
});
