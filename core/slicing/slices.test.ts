import fc from 'fast-check';
import { expect, test } from 'vitest';
import { posedPositions } from '../data/pose.ts';
import { areaUm2 } from '../geometry/region.ts';
import { box, cantilever, lathe, partOf } from '../searching/testing/solids.ts';
import { edgeTwins } from './edge-twins.ts';
import { sliceAt } from './slices.ts';
import { supportSpace } from './support-space.ts';
import { surfaceProfile } from './surface-profile.ts';

function posed({ positionsMm, triangles }, pose = { rx: 0, ry: 0, rz: 0 }) {
  return {
    positionsMm: posedPositions(positionsMm, pose),
    triangles,
    twins: edgeTwins(triangles, positionsMm.length / 3),
  };
}

const slicesOf = (mesh, heightsMm) => sliceAt(mesh, heightsMm, () => {});
const areaMm2 = ({ region }) => areaUm2(region) / 1e6;
const cone = partOf(
  lathe(
    [
      [10, 0],
      [2, 8],
    ],
    200,
  ),
).mesh;

test('the sections of a cone are its discs', () => {
  for (const [i, slice] of slicesOf(posed(cone), [1, 3, 5, 7]).entries()) {
    expect(areaMm2(slice) / (Math.PI * (9 - 2 * i) ** 2)).toBeCloseTo(1, 2);
  }
});

test('in any pose, the slices of a box add up to its volume', () => {
  const { mesh } = partOf(box([10, 6, 4]));
  const angle = fc.integer({ min: 0, max: 359 });
  fc.assert(
    fc.property(angle, angle, angle, (rx, ry, rz) => {
      const heightsMm = Array.from({ length: 650 }, (_, i) => 0.02 * i + 0.01);
      const areasMm2 = slicesOf(posed(mesh, { rx, ry, rz }), heightsMm).map(areaMm2);
      expect((0.02 * areasMm2.reduce((a, b) => a + b)) / 240).toBeCloseTo(1, 2);
    }),
    { seed: 3, numRuns: 15 },
  );
});

test('overlapping shells are united, and a repeated slice is the same object', () => {
  const slices = slicesOf(posed(partOf(box([10, 10, 6]), box([10, 10, 3], [5, 5, 0])).mesh), [1, 2, 4, 5]);
  expect(slices.map(areaMm2)).toEqual([175, 175, 100, 100]);
  expect(new Set(slices).size).toBe(2);
});

test('a plane through vertices, and a mesh with a side missing, still give closed outlines', () => {
  const { mesh } = partOf(
    lathe(
      [
        [5, 0],
        [5, 2],
        [5, 4],
      ],
      4,
    ),
  );
  expect(areaMm2(slicesOf(posed(mesh), [2])[0])).toBe(50);
  const isKept = (t) => [0, 1, 2].some((k) => mesh.positionsMm[3 * mesh.triangles[3 * t + k]] < -1);
  const open = { ...mesh, triangles: mesh.triangles.filter((_, i) => isKept(Math.floor(i / 3))) };
  expect(areaMm2(slicesOf(posed(open), [1])[0])).toBe(25);
});

test("a cone's profile has its flat ends, and the ring between them as slope", () => {
  const { heightMm, flats, slopingMm2 } = surfaceProfile(posed(cone));
  expect(heightMm).toBe(8);
  expect(flats.map(({ zMm, areaMm2 }) => [zMm, Math.round(areaMm2 / Math.PI)])).toEqual([
    [0, 100],
    [8, 4],
  ]);
  expect(slopingMm2.between(0, 8) / Math.PI).toBeCloseTo(96, 1);
});

test("a cone's few tall triangles put three quarters of its side in its lower half", () => {
  const { sideMm2, roofMm2 } = surfaceProfile(
    posed(
      partOf(
        lathe(
          [
            [10, 0],
            [0.001, 32],
          ],
          6,
        ),
      ).mesh,
    ),
  );
  for (const spread of [sideMm2, roofMm2]) expect(spread.between(0, 16) / spread.between(0, 33)).toBeCloseTo(0.75, 2);
});

test('the space under an arm is its area times its clear height', () => {
  const { volumeMm3 } = supportSpace(posed(partOf(cantilever(20)).mesh), 45);
  expect(volumeMm3 / (20 * 12 * 5.5)).toBeCloseTo(1, 1);
});
