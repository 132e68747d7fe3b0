import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { newObject } from '../../core/data/plate.ts';
import { readPart } from '../../core/reading/read-part.ts';
import { binaryStl, box } from '../../core/reading/testing/shapes.ts';
import { tempFolder } from '../testing/temp-folder.ts';
import { WorkStore } from './work-store.ts';

const parts = [10, 20].map((mm) => {
  const { objects, storedTriangles, ...part } = readPart(`${mm}.stl`, binaryStl(box([mm, 8, 6])));
  return part;
});
const moved = { ...newObject(1, '20.stl'), positionMm: [30, 40], scalePercent: 50, fineFacesMm: [[1, 0, 1]] };
const WORK = { name: 'set.3mf', parts, objects: [newObject(0, '10.stl'), moved] };

const meshFiles = (folder) => readdirSync(folder).filter((name) => name.endsWith('.mesh'));

async function keptIn(folder = tempFolder()) {
  await new WorkStore(folder).keep(WORK);
  return folder;
}

it('gives back the last of several states, and keeps no mesh that it does not need', async () => {
  const folder = await keptIn();
  expect(await new WorkStore(folder).load()).toEqual({ work: WORK });
  const store = new WorkStore(folder);
  const smaller = { ...WORK, parts: parts.slice(0, 1), objects: WORK.objects.slice(0, 1) };
  void store.keep({ name: '', parts: [], objects: [] });
  void store.keep(smaller);
  expect(await store.load()).toEqual({ work: smaller });
  expect(meshFiles(folder)).toHaveLength(1);
});

it('names a damaged mesh, brings back the rest, and can keep that mesh again', async () => {
  const folder = await keptIn();
  const path = join(folder, JSON.parse(readFileSync(join(folder, 'work.json'), 'utf8')).parts[0].meshFile);
  writeFileSync(path, readFileSync(path).fill(7, 20, 21));
  expect(await new WorkStore(folder).load()).toEqual({
    work: { ...WORK, parts: [parts[1]], objects: [{ ...moved, part: 0 }] },
    warning: expect.stringContaining('10.stl'),
  });
  expect(await new WorkStore(await keptIn(folder)).load()).toEqual({ work: WORK });
});

it('leaves a newer version’s work alone', async () => {
  const folder = await keptIn();
  writeFileSync(join(folder, 'work.json'), '{"version": 2}');
  const store = new WorkStore(folder);
  await store.keep({ name: '', parts: [], objects: [] });
  expect(await store.load()).toEqual({ warning: expect.stringContaining('newer version') });
  expect(meshFiles(folder)).toHaveLength(2);
});
