import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newObject } from '../../core/data/plate.ts';
import { rotated, rotationOf } from '../../core/data/pose.ts';
import { unit } from '../../core/data/vectors.ts';
import { labelsOf, laidOn, movedTo, withAngle, withCopies, withObjects } from './edits.ts';

const angle = fc.oneof(fc.constantFrom(0, 90, 180, 270), fc.integer({ min: 0, max: 359 }));
const poses = fc.record({ rx: angle, ry: angle, rz: angle });
const coordinate = fc.oneof(fc.constant(0), fc.integer({ min: -9, max: 9 }));
const normals = fc.tuple(coordinate, coordinate, coordinate).filter((vector) => vector.some(Boolean));

test('any face of an object in any pose can be laid on the bed', () => {
  fc.assert(
    fc.property(poses, normals.map(unit), (pose, normal) => {
      const laid = laidOn({ ...newObject(0, 'a'), pose }, normal);
      const [x, y, z] = rotated(rotationOf(laid.pose), normal);
      expect(Math.hypot(x, y, z + 1)).toBeLessThan(1e-4);
      expect(laid.poseLocked).toBe(true);
    }),
    { seed: 15, numRuns: 500 },
  );
});

test('laying makes the shortest turn, and the noise of a stored normal leaves whole degrees', () => {
  const object = { ...newObject(0, 'a'), pose: { rx: 0, ry: 0, rz: 30 } };
  expect(laidOn(object, [0, 0, -1]).pose).toEqual(object.pose);
  expect(laidOn(object, [1, 3e-7, -2e-7]).pose).toEqual({ rx: 0, ry: 90, rz: 30 });
});

test('a turn about Z takes the infill with it, and locks no orientation', () => {
  const object = { ...newObject(0, 'a'), build: { fill: 'zigzag', slope: 45, layering: 'merged' } };
  expect(withAngle(object, 'rz', -30)).toMatchObject({ pose: { rz: 330 }, build: { slope: 15 }, poseLocked: false });
  expect(withAngle(object, 'rx', 450)).toMatchObject({ pose: { rx: 90 }, build: { slope: 45 }, poseLocked: true });
});

test('copies are like their original but have no place, and the latest go first', () => {
  const original = movedTo({ ...newObject(1, 'b'), scalePercent: 50 }, [10, 20]);
  const more = withCopies({ parts: ['a', 'b'], objects: [newObject(0, 'a'), original] }, 1, 3);
  expect(labelsOf(more.objects)).toEqual(['a', 'b (1)', 'b (2)', 'b (3)']);
  expect(more.objects.slice(1)).toEqual([original, ...Array(2).fill({ ...newObject(1, 'b'), scalePercent: 50 })]);
  expect(withCopies(more, 1, 1).objects).toEqual([newObject(0, 'a'), original]);
  expect(withCopies(more, 3, 1).objects[1].positionMm).toBeUndefined();
  expect(() => withCopies(more, 1, 256)).toThrow('257 objects');
});

test('a part goes with its last object, and an object left alone returns to the middle of plate 1', () => {
  const second = { ...newObject(1, 'b'), plate: 2, positionMm: [5, 5] };
  expect(withObjects({ parts: ['a', 'b'], objects: [] }, [second])).toEqual({
    parts: ['b'],
    objects: [newObject(0, 'b')],
  });
});
