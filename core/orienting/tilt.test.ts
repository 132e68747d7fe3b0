import fc from 'fast-check';
import { expect, test } from 'vitest';
import { posedPositions, rotationOf } from '../data/pose.ts';
import { box, partOf, turned, upright } from '../searching/testing/solids.ts';
import { unit } from '../data/vectors.ts';
import { restingTilts } from './resting-faces.ts';
import { degreesBetween, distinctTilts, downOf, sphereTilts, tiltFacingDown } from './tilt.ts';

test('the part turns about X, then Y, then Z, right-handed', () => {
  const turn = (pose) => [1, 4, 7].map((i) => rotationOf(pose)[i] + 0);
  expect(turn({ rx: 90, ry: 0, rz: 0 })).toEqual([0, 0, 1]);
  expect(turn({ rx: 90, ry: 90, rz: 0 })).toEqual([1, 0, 0]);
  expect(turn({ rx: 90, ry: 90, rz: 90 })).toEqual([0, 1, 0]);
});

test('any direction can be turned down', () => {
  const component = fc.integer({ min: -50, max: 50 });
  fc.assert(
    fc.property(
      fc.tuple(component, component, component).filter((v) => v.some(Boolean)),
      (normal) => {
        expect(degreesBetween(downOf(tiltFacingDown(normal)), unit(normal))).toBeLessThan(0.002);
      },
    ),
    { seed: 2 },
  );
});

test('a box in any pose rests on its six faces, exactly flat', () => {
  const angle = fc.integer({ min: 0, max: 359 });
  fc.assert(
    fc.property(angle, angle, angle, (rx, ry, rz) => {
      const { mesh } = partOf(turned(box([30, 20, 10]), rx, ry, rz));
      const heights = restingTilts(mesh).map((tilt) =>
        Math.max(...posedPositions(mesh.positionsMm, { ...tilt, rz: 0 }).filter((_, i) => i % 3 === 2)).toFixed(2),
      );
      expect(heights).toEqual(['10.00', '10.00', '20.00', '20.00', '30.00', '30.00']);
    }),
    { seed: 4, numRuns: 20 },
  );
});

test('a face that the part would topple from is no resting face', () => {
  const leaning = partOf(
    upright(
      [
        [0, 0],
        [5, 0],
        [35, 20],
        [30, 20],
      ],
      10,
    ),
  );
  expect(restingTilts(leaning.mesh).filter((tilt) => Math.abs(downOf(tilt)[2]) > 0.99)).toEqual([]);
});

test('duplicates are removed, and samples of the sphere are spread out', () => {
  expect(
    distinctTilts([
      { rx: 0, ry: 90 },
      { rx: 30, ry: 90 },
      { rx: 180, ry: 0 },
      { rx: 0, ry: 180 },
    ]),
  ).toHaveLength(2);
  expect(distinctTilts(sphereTilts(60), 18)).toHaveLength(60);
});
