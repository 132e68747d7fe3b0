import { afterAll, beforeEach, expect, it, vi } from 'vitest';
import { CancelledError } from '../../core/basics/errors.ts';
import { settled } from '../../core/data/plate-result.ts';
import { newObject } from '../../core/data/plate.ts';
import { DEFAULT_SEARCH } from '../../core/data/variant.ts';
import { readPart } from '../../core/reading/read-part.ts';
import { binaryStl, box } from '../../core/reading/testing/shapes.ts';
import { shapeId } from '../bridge/held-shapes.ts';
import { tempFolder } from '../testing/temp-folder.ts';
import { Pool } from '../threads/pool.ts';
import { HeldParts } from './plate-parts.ts';
import { Backend } from './service.ts';

const JOB = { printerId: 'generic-marlin', materialId: 'pla', preset: 'default', settings: {} };

const pool = new Pool(2);
afterAll(() => pool.close());
beforeEach(() => void vi.stubEnv('TILTWISE_CONFIG_DIR', tempFolder()));

function launch(emit = (_event) => {}) {
  const service = new Backend(pool).serviceFor({ emit, signal: new AbortController().signal });
  const read = async (file) => service.openLayout((await service.addFile(file)).id, {});
  /** Copies of a block, each with these changes. */
  const layoutOf = async (sizeMm, ...changes) => {
    const { name, parts } = await read({ name: 'block.stl', bytes: binaryStl(box(sizeMm)) });
    return { name, partIds: [parts[0].id], objects: changes.map((own) => ({ ...newObject(0, name), ...own })) };
  };
  return { service, read, layoutOf };
}

const at = (x, y, plate = 1) => ({ positionMm: [x, y], plate, placedByHand: true });

it('exports each plate that would print, with the time that it reported', async () => {
  const { service, layoutOf } = launch();
  const layout = await layoutOf([10, 8, 2], at(50, 50), at(90, 50), at(50, 50, 2), at(54, 50, 2));
  const { clashes } = await service.seatObjects(layout, JOB, 'new');
  expect(clashes).toMatchObject([{ kind: 'touching', objects: [2, 3] }]);

  const { plates } = await service.runPlates({ ...JOB, runId: 'one', layout });
  const file = await service.exportPlate('one', 1, 'gcode');
  expect(file.name).toMatch(/^block_PLA_Generic-Marlin_plate-1_2-objects_\dm\d\ds\.gcode$/);
  const estimate = await service.openGcode((await service.addFile(file)).id, JOB);
  expect(estimate.seconds / plates[0].seconds).toBeCloseTo(1, 3);
  await expect(service.exportPlate('one', 2, 'gcode')).rejects.toThrow(/touch/);
  await expect(service.exportPlate('one', 3, 'stl')).rejects.toThrow('Plate 3 holds nothing');
});

it('a cancelled run leaves the one before it, and an optimised project opens as it was saved', async () => {
  const { service, read, layoutOf } = launch(({ searchId }) => searchId === 'gone' && service.cancelPlates(searchId));
  const layout = await layoutOf([8, 4, 12], {}, { scalePercent: 50, mirrored: true, fineFacesMm: [[4, 0, 6]] });
  const result = await service.runPlates({ ...JOB, runId: 'kept', layout, options: DEFAULT_SEARCH });
  const again = service.runPlates({ ...JOB, settings: { walls: 3 }, runId: 'gone', layout, options: DEFAULT_SEARCH });
  await expect(again).rejects.toThrow(CancelledError);
  expect((await service.inspectPlate('kept', 1)).breakdown.layers.length).toBeGreaterThan(5);

  const settings = { ...JOB, settings: { walls: 3 }, search: { fill: 'grid' } };
  const file = await service.projectFile(settled(layout, result), settings);
  expect(file.name).toBe('block.tiltwise.3mf');
  const opened = await read(file);
  expect([opened.objects, opened.project]).toEqual([settled(layout, result).objects, settings]);
  expect((await service.projectFile({ ...layout, name: opened.name }, settings)).name).toBe(file.name);
});

it('the work in hand comes back at the next launch, and can be searched at its scale', async () => {
  const first = launch();
  const layout = await first.layoutOf([400, 300, 300], { scalePercent: 2 });
  await first.service.keepWork(layout, []);

  const { service } = launch();
  const { name, parts, objects } = (await service.keptWork()).layout;
  expect([name, objects]).toEqual([layout.name, layout.objects]);
  const partId = shapeId(parts[0].id, objects[0]);
  const [whole, scaled] = await service.oversizes([parts[0].id, partId], JOB.printerId);
  // 218 mm of the bed's 220 for the 400 mm side, or 249 of its 250 in height.
  expect([whole.fitsAtPercent, scaled]).toEqual([62, undefined]);
  const { asLoaded } = await service.search({ ...JOB, searchId: 'one', partId, options: DEFAULT_SEARCH });
  expect(asLoaded.layers).toBe(30);
});

it('parts that a page needs are held, and others only up to a size', () => {
  const parts = new HeldParts(0);
  const hold = () => parts.hold([readPart('a.stl', binaryStl(box([5, 5, 5])))])[0].id;
  const needed = hold();
  parts.need([needed]);
  const [old, recent] = [hold(), hold(), hold()];
  expect([parts.shape(needed).id, parts.shape(recent).id]).toEqual([needed, recent]);
  expect(() => parts.shape(old)).toThrow('no longer open');
});
