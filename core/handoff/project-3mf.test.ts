import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { newObject, shapeOf } from '../data/plate.ts';
import { placedPositions } from '../data/pose.ts';
import { SETTING_CHOICES, SETTING_LIMITS } from '../data/setting-limits.ts';
import { openParts } from '../reading/open-parts.ts';
import { openPart, readPart } from '../reading/read-part.ts';
import { circle, contourText, layers, rectangle } from '../reading/testing/contours.ts';
import { binaryStl, box } from '../reading/testing/shapes.ts';
import { PROJECT_PATH } from '../reading/three-mf/project-path.ts';
import { project3mf } from './project-3mf.ts';

const BED = { x: 200, y: 200, z: 200, shape: 'rectangle', origin: 'corner' };
const plain = ({ objects, storedTriangles, suggestedUnits, ...part }) => part;
const HOOK = plain(
  readPart('<hook> & "é".stl', binaryStl([...box([30.1, 8, 5], [1 / 3, 1e-7, 0]), ...box([5, 7, 14], [1, 9, 0])])),
);
const STEPS = plain(
  readPart('steps.pts', Buffer.from(contourText(layers(4, (i) => [rectangle(0, 0, 20 + i, 20), circle(10, 10, 4)])))),
);

const SETTINGS = {
  printerId: 'prusa-mk4',
  materialId: 'petg',
  preset: 'thorough',
  settings: {
    ...Object.fromEntries(Object.entries(SETTING_LIMITS).map(([key, { min }]) => [key, min])),
    ...Object.fromEntries(Object.entries(SETTING_CHOICES).map(([key, choices]) => [key, choices.at(-1)])),
  },
  search: { exhaustive: true, everyPose: false, rankBy: 'filament', caps: { time: 3600 }, fill: 'gyroid' },
};
const MARKED = {
  part: 0,
  name: 'left',
  scalePercent: 133.3,
  mirrored: true,
  pose: { rx: 12.3456789, ry: -90, rz: 33 },
  poseLocked: true,
  build: { fill: 'cubic', slope: 20, layering: 'local' },
  positionMm: [50.05, 60],
  placedByHand: true,
  plate: 1,
  fineFacesMm: [[1, 2, 5]],
  faceClearMm: [2, 0, 1],
  faceDown: [0, 0, -1],
  load: [1, 0, 0],
};
const OBJECTS = [MARKED, newObject(0, 'right'), newObject(0, 'spare'), { ...newObject(1, 'steps'), plate: 2 }];
const BYTES = project3mf({ parts: [HOOK, STEPS], objects: OBJECTS, ...SETTINGS }, BED);

function edited(change, path = PROJECT_PATH) {
  const entries = unzipSync(BYTES);
  return zipSync({ ...entries, [path]: strToU8(change(strFromU8(entries[path]))) });
}

test('a project reopens exactly as it was saved, and saves to the same bytes', async () => {
  const { parts, objects, project } = await openParts('a.3mf', BYTES);
  expect({ parts, objects, project }).toEqual({ parts: [HOOK, STEPS], objects: OBJECTS, project: SETTINGS });
  expect(project3mf({ parts, objects, ...project }, BED)).toEqual(BYTES);
});

test('read as a plain 3MF, each object is scaled, mirrored, posed and placed', async () => {
  const { mesh, warnings } = await openPart('a.3mf', BYTES, { object: 0 });
  const wanted = placedPositions(shapeOf({ parts: [HOOK] }, MARKED).mesh.positionsMm, MARKED.pose, MARKED.positionMm);
  const sorted = (values) =>
    [0, 1, 2].flatMap((axis) => [...values].filter((_, i) => i % 3 === axis).sort((a, b) => a - b));
  expect(sorted(mesh.positionsMm)).toEqual(sorted(wanted).map((mm) => expect.closeTo(mm, 4)));
  expect(warnings).toEqual([]);
});

test('other slicers see its plates, and no unplaced object on top of another', async () => {
  const { [PROJECT_PATH]: _ours, ...others } = unzipSync(BYTES);
  const { objects } = await openParts('a.3mf', zipSync(others));
  expect(objects.map(({ plate }) => plate)).toEqual([1, 1, 1, 2]);
});

test('one plate comes with only its own parts', async () => {
  expect(await openParts('a.3mf', BYTES, { plate: 2 })).toMatchObject({
    parts: [STEPS],
    objects: [{ part: 0, name: 'steps' }],
  });
});

test('an empty project reopens', async () => {
  const bytes = project3mf({ parts: [], objects: [], ...SETTINGS }, BED);
  expect(await openParts('a.3mf', bytes)).toEqual({ parts: [], objects: [], warnings: [], project: SETTINGS });
});

test.each([openPart, openParts])('a newer version is refused by %o', async (open) => {
  const bytes = edited((text) => text.replace('"version":1', '"version":2'));
  await expect(open('a.3mf', bytes)).rejects.toThrow('a.3mf: It was saved by a newer version of Tiltwise');
});

test.each([
  [(text) => text.slice(0, 50), undefined, 'is not JSON'],
  [() => 'null', undefined, 'no known version'],
  [(text) => text.replace('"part":1', '"part":7'), undefined, 'object 4 is of a part that it does not hold'],
  [(text) => text.replace('133.3', '"big"'), undefined, 'objects.0.scalePercent must be a number'],
  [(text) => text.replace(/<triangle .*/, ''), '3D/3dmodel.model', 'the mesh of part 1 is not closed'],
])('a damaged project is refused, case %#', async (change, path, cause) => {
  await expect(openParts('a.3mf', edited(change, path))).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(cause),
  });
});

test('what could not be reopened is not saved', () => {
  const project = { parts: [HOOK], objects: [{ ...MARKED, positionMm: [NaN, 0] }], ...SETTINGS };
  expect(() => project3mf(project, BED)).toThrow('cannot be saved: objects.0.positionMm.0');
});

test('a project saved as version 1 opens whole', async () => {
  const { parts, objects, project } = await openParts(
    'a.3mf',
    readFileSync(new URL('fixtures/version-1.3mf', import.meta.url)),
  );
  expect(objects).toEqual([MARKED]);
  expect(parts).toMatchObject([{ name: 'brick.stl', sizeMm: [30, 8, 5], volumeMm3: 1200 }]);
  expect(project).toEqual({ ...SETTINGS, settings: { layerMm: 0.15, seam: 'back' } });
});
