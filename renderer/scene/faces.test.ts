import { expect, test } from 'vitest';
import { directionBetween, faceAt, sideFacing } from './faces.ts';

const mesh = { positionsMm: Float32Array.of(0, 0, 0, 4, 0, 0, 0, 0, 2), triangles: Uint32Array.of(0, 1, 2) };

test('a face has the outward unit normal and the weighted point', () => {
  const { normal, pointMm } = faceAt(mesh, 0, [0.25, 0.25, 0.5]);
  expect(normal).toEqual([0, -1, 0].map((value) => expect.closeTo(value)));
  expect(pointMm).toEqual([1, 0, 1]);
});

test('a side passes through the furthest vertex', () => expect(sideFacing(mesh, [0, 0, 1]).pointMm).toEqual([0, 0, 2]));

test('two points give a direction, which settles on an axis that it nearly follows', () => {
  expect(directionBetween([1, 1, 1], [4, 1, 5])).toEqual([0.6, 0, 0.8]);
  expect(directionBetween([0, 30, 0], [2, 0, 1])).toEqual([0, 1, 0]);
  expect(directionBetween([1, 1, 1], [1, 1, 1])).toBeUndefined();
});
