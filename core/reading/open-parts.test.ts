import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '../basics/limits.ts';
import { posedPositions, rotated, rotationOf } from '../data/pose.ts';
import { areaUm2, UM2_PER_MM2 } from '../geometry/region.ts';
import { openParts } from './open-parts.ts';
import { readPart } from './read-part.ts';
import { shadowOf } from './shadow.ts';
import { asciiStl, binaryStl, box } from './testing/shapes.ts';

const open = (solids, options?) =>
  openParts('set.stl', Buffer.from(solids.map((solid, i) => asciiStl(solid, `s${i}`)).join('')), options);
const moved = (solid, move) => solid.map((corners) => corners.map(move));
const cube = (origin) => box([10, 10, 10], origin);
/** With no symmetry, so that it has one pose only. */
const HOOK = [...box([30, 8, 5]), ...box([5, 7, 14], [1, 9, 0])];
/** 30 mm square and flat, with an opening of 20 mm. */
const FRAME = [
  box([30, 5, 4]),
  box([30, 5, 4], [0, 25, 0]),
  box([5, 24, 3], [0, 3, 0]),
  box([5, 24, 3], [25, 3, 0]),
].flat();

test('a shadow keeps its holes, and counts overlaps once', () => {
  expect(areaUm2(shadowOf(readPart('a.stl', binaryStl(FRAME)).mesh)) / UM2_PER_MM2).toBe(500);
});

test.each([
  ['side by side', [cube([0, 0, 0]), cube([12, 0, 0])], 2],
  ["one in the other's opening", [FRAME, cube([10, 10, 0])], 2],
  ['one far above the other', [cube([0, 0, 0]), cube([0, 0, 30])], 2],
  ['with the clearance of a joint', [cube([0, 0, 0]), cube([10.4, 0, 0])], 1],
  ['linked loosely, as in a chain', [FRAME, moved(FRAME, ([x, y, z]) => [x + 15, 17 - z, y - 13])], 1],
  ['joined through a third', [cube([0, 0, 0]), cube([20, 0, 0]), cube([10, 0, 0])], 1],
])('objects %s', async (_, solids, count) => {
  const { objects, warnings } = await open(solids);
  expect([objects.length, warnings.length]).toEqual([count, count === 1 ? 1 : 0]);
  expect((await open(solids, { apart: true })).objects).toHaveLength(solids.length);
});

test('the shells of one object stay together', async () => {
  const { parts } = await open([[...cube([0, 0, 0]), ...cube([50, 0, 0])]]);
  expect(parts).toMatchObject([{ name: 'set.stl', sizeMm: [60, 10, 10] }]);
});

test('a copy in any pose shares its part, and keeps the pose', async () => {
  const angle = fc.oneof(fc.constantFrom(0, 90, -90, 180), fc.integer({ min: -180, max: 180 }));
  const property = fc.asyncProperty(fc.record({ rx: angle, ry: angle, rz: angle }), async (pose) => {
    const copy = moved(HOOK, (point) => rotated(rotationOf(pose), point).map((mm) => mm + 200));
    const { parts, objects } = await open([HOOK, copy]);
    expect([parts.length, ...objects.map(({ name }) => name)]).toEqual([1, 's0', 's1']);
    const [found, wanted] = [objects[1].pose, pose].map((own) => [...posedPositions(parts[0].mesh.positionsMm, own)]);
    expect(found).toEqual(wanted.map((mm) => expect.closeTo(mm, 2)));
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
});

test.each([
  ['mirror image', ([x, y, z]) => [100 - x, y, z]],
  ['slightly longer one', ([x, y, z]) => [100 + 1.002 * x, y, z]],
])('a %s is no copy', async (_, move) => {
  expect((await open([HOOK, moved(HOOK, move)])).parts).toHaveLength(2);
});

test("a scale becomes each object's own", async () => {
  const { parts, objects } = await open([cube([0, 0, 0])], { scalePercent: 50 });
  expect([parts[0].sizeMm, objects[0].scalePercent]).toEqual([[10, 10, 10], 50]);
});

test('refuses more objects than the limit', async () => {
  const solids = Array.from({ length: LIMITS.plateObjects + 1 }, (_, i) => cube([20 * i, 0, 0]));
  await expect(open(solids)).rejects.toThrow('set.stl: That makes 257 objects; the limit is 256.');
});
