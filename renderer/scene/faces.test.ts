import { expect, test } from 'vitest';
import { faceAt, sideFacing } from './faces.ts';

const mesh = { positionsMm: Float32Array.of(0, 0, 0, 4, 0, 0, 0, 0, 2), triangles: Uint32Array.of(0, 1, 2) };

test('a face has the outward unit normal and the weighted point', () => {
  const { normal, pointMm } = faceAt(mesh, 0, [0.25, 0.25, 0.5]);
  expect(normal).toEqual([0, -1, 0].map((value) => expect.closeTo(value)));
  expect(pointMm).toEqual([1, 0, 1]);
});

test('a side passes through the furthest vertex', () => expect(sideFacing(mesh, [0, 0, 1]).pointMm).toEqual([0, 0, 2]));
