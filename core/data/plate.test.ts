import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readPart } from '../reading/read-part.ts';
import { repair } from '../reading/repair/repair.ts';
import { binaryStl, box } from '../reading/testing/shapes.ts';
import { oversizeOf } from './bed-fit.ts';
import { copyKey, joinLayouts, marksOf, mirroredObject, newObject, shapeOf } from './plate.ts';
import { posedPositions, rotated, rotationOf } from './pose.ts';
import { scaledPart } from './reshape.ts';

const partOf = (triangles) => readPart('a.stl', binaryStl(triangles));
const HOOK = partOf([...box([30, 8, 5]), ...box([5, 7, 14], [1, 9, 0])]);
const LAYOUT = { parts: [HOOK], objects: [newObject(0, 'hook')] };

test('a scaled and mirrored shape faces outwards, and takes its marks along', () => {
  const object = {
    ...newObject(0, 'big'),
    scalePercent: 200,
    mirrored: true,
    fineFacesMm: [[30, 4, 2]],
    load: [1, 0, 1],
  };
  const shape = shapeOf(LAYOUT, object);
  expect(repair(shape.mesh)).toMatchObject({ repairs: [], volumeMm3: expect.closeTo(8 * 1690) });
  expect(shape).toMatchObject({
    name: 'big',
    sizeMm: [60, 32, 28],
    volumeMm3: expect.closeTo(8 * 1690),
    fineFacesMm: [[-60, 8, 4]],
  });
  expect(marksOf(object)).toEqual({ fineFacesMm: [[-60, 8, 4]], load: [-1, 0, 1] });
});

test('an object is mirrored as it lies on the bed', () => {
  const angle = fc.oneof(fc.constantFrom(0, 90, -90, 180), fc.integer({ min: -180, max: 180 }));
  const property = fc.property(fc.record({ rx: angle, ry: angle, rz: angle }), fc.nat(1), (pose, axis) => {
    const object = { ...newObject(0, ''), pose };
    const [before, after] = [object, mirroredObject(object, axis)].map((own) => [
      ...posedPositions(shapeOf(LAYOUT, own).mesh.positionsMm, own.pose),
    ]);
    expect(after).toEqual(before.map((mm, i) => expect.closeTo(i % 3 === axis ? -mm : mm, 4)));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('copies differ only in what no search depends on', () => {
  const object = newObject(0, 'a');
  const pose = { rx: 90, ry: 0, rz: 0 };
  expect(copyKey({ ...object, name: 'b', pose, plate: 2 })).toBe(copyKey(object));
  const others = [
    { part: 1 },
    { scalePercent: 50 },
    { mirrored: true },
    { load: [0, 0, 1] },
    { poseLocked: true },
    { poseLocked: true, pose },
  ];
  expect(new Set([{}, ...others].map((change) => copyKey({ ...object, ...change }))).size).toBe(7);
});

test('joined layouts keep each object with its part', () => {
  expect(joinLayouts([LAYOUT, LAYOUT]).objects.map(({ part }) => part)).toEqual([0, 1]);
});

describe('a part too large for the bed', () => {
  const BED = { x: 202, y: 202, z: 101, shape: 'rectangle', origin: 'corner' };
  const ROUND = { ...BED, shape: 'round', origin: 'centre' };
  const tilted = (triangles) =>
    triangles.map((corners) => corners.map((at) => rotated(rotationOf({ rx: 20, ry: 35, rz: 10 }), at)));

  test.each([
    ['exactly as large', box([202, 202, 101]), BED],
    ['too tall as it stands', box([50, 50, 200]), BED],
    ['a rod along the diagonal', box([270, 10, 10]), BED],
    ['saved askew', tilted(box([195, 195, 95])), BED],
    ['a square in a circle', tilted(box([140, 140, 50])), ROUND],
  ])('is not one that is %s', (_, triangles, bed) => {
    expect(oversizeOf(partOf(triangles), bed)).toBeUndefined();
  });

  test.each([
    ['a slab', box([400, 400, 10]), BED, 50],
    ['a cube', box([250, 250, 250]), BED, 40],
    ['a rod', box([1000, 10, 10]), BED, Math.floor((100 * 200 * Math.SQRT2) / 1010)],
    ['a slab askew', tilted(box([390, 390, 10])), BED, 51],
    ['a slab on a round bed', box([300, 390, 10]), ROUND, Math.floor(20000 / Math.hypot(300, 390))],
    ['a slab beside an excluded strip', box([400, 400, 10]), { ...BED, excludedMm: [[0, 0, 20, 202]] }, 45],
    ['a slab beside an excluded corner', box([400, 400, 10]), { ...BED, excludedMm: [[0, 0, 20, 30]] }, 40],
  ])('%s is told the scale that fits', (_, triangles, bed, percent) => {
    const part = partOf(triangles);
    expect(oversizeOf(part, bed)).toEqual({
      fitsAtPercent: percent,
      message: expect.stringContaining(`--scale ${percent}`),
    });
    expect(oversizeOf(scaledPart(part, percent), bed)).toBeUndefined();
  });

  test("counts from the file's own size", () => {
    expect(oversizeOf(scaledPart(partOf(box([100, 100, 5])), 400), BED, 400).fitsAtPercent).toBe(200);
  });
});
