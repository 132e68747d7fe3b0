import { strFromU8, unzipSync } from 'fflate';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { CancelledError } from '../../core/basics/errors.ts';
import { Feature } from '../../core/data/moves.ts';
import { settled } from '../../core/data/plate-result.ts';
import { newObject } from '../../core/data/plate.ts';
import { AS_LOADED, DEFAULT_SEARCH } from '../../core/data/variant.ts';
import { estimateGcode } from '../../core/estimating/estimate-gcode.ts';
import { resolveJob } from '../../core/jobs/resolve-job.ts';
import { replay, touchingIn } from '../../core/plating/testing/replay.ts';
import { builtInMaterial, builtInPrinter } from '../../core/profiles/catalogue.ts';
import { readPart } from '../../core/reading/read-part.ts';
import { sum } from '../../core/searching/testing/builds.ts';
import { box, cantilever, partOf } from '../../core/searching/testing/solids.ts';
import { Engine } from './engine.ts';
import { PlateEngine } from './plate-engine.ts';
import { Pool } from './pool.ts';

const pool = new Pool(2);
const engine = new Engine(pool);
const plates = new PlateEngine(engine);
afterAll(() => pool.close());

const jobFor = (id = 'prusa-mk4', settings = {}, changes = {}) => {
  const printer = { ...builtInPrinter(id), thumbnails: [], ...changes };
  return resolveJob(settings, { printer, material: builtInMaterial(), preset: 'default' }).job;
};
const onBed = (bed, settings = {}) =>
  jobFor('generic-marlin', settings, { bed: { z: 100, shape: 'rectangle', origin: 'corner', ...bed } });

const [cube, tile, arm] = [partOf(box([10, 10, 6])), partOf(box([30, 30, 1])), partOf(cantilever(12))];

/** From [part, changes to its object] pairs. */
function layoutOf(...objects) {
  const parts = [...new Set(objects.map(([part]) => part))];
  return { parts, objects: objects.map(([part, own], i) => ({ ...newObject(parts.indexOf(part), `o${i}`), ...own })) };
}
const copies = (part, count) => layoutOf(...Array(count).fill([part]));
const gcodeOf = async (layout, job, plate = 1) => strFromU8((await plates.export(layout, job, plate, 'gcode')).bytes);

const MIXED = layoutOf(
  [cube, { build: { ...AS_LOADED, layering: 'merged' } }],
  [partOf(box([24, 24, 5])), { build: { ...AS_LOADED, layering: 'local' }, pose: { rx: 0, ry: 0, rz: 30 } }],
  [arm],
  [partOf(box([12, 12, 0.25]))],
);

describe.each(['prusa-mk4', 'creality-k1', 'ender-3'])('objects with different layers, on %s', (id) => {
  const job = jobFor(id);

  test('the file takes the time in the result, and the shares add up to it', async () => {
    const { total, objects } = await plates.slice(MIXED, job);
    const estimate = estimateGcode((await plates.export(MIXED, job, 1, 'gcode')).bytes, job);
    expect(estimate.seconds / total.seconds).toBeCloseTo(1, 3);
    expect(estimate.filamentMm).toBeCloseTo(total.filamentMm, 1);
    expect(estimate.layers).toBe(total.layers);
    expect(estimate.warnings).toEqual([]);
    const { breakdown, preview } = await plates.inspect(MIXED, job, 1);
    const custom = breakdown.features.find(({ name }) => name === 'Custom');
    const shares = (key) => sum(objects.map((object) => object[key]));
    expect(Math.abs(shares('seconds') + custom.seconds - total.seconds)).toBeLessThan(1);
    expect(Math.abs(shares('filamentMm') + custom.filamentMm - total.filamentMm)).toBeLessThan(6);
    expect(sum(breakdown.features.map(({ seconds }) => seconds))).toBeCloseTo(total.seconds, 1);
    expect(preview.layerStarts).toHaveLength(total.layers + 1);
  });

  test('the nozzle never sinks, nothing touches, and a cancelled object changes no other', async () => {
    const gcode = await gcodeOf(MIXED, job);
    const { beads, faults } = replay(gcode);
    expect([faults, touchingIn(beads)]).toEqual([[], []]);
    expect(beads.some(({ type }) => type === 'Support material')).toBe(true);
    expect(new Set(beads.map(({ z }) => z % 0.2 > 0.05 && z % 0.2 < 0.15))).toEqual(new Set([true, false]));
    for (const [label, drops] of [
      ['o0_1', 'lines'],
      ['o1_2', 'moves'],
      ['o2_3', 'lines'],
    ]) {
      const rest = replay(gcode, [label], drops);
      expect(rest.faults).toEqual([]);
      expect(rest.beads.length).toBeLessThan(beads.length);
      expect(JSON.stringify(rest.beads) === JSON.stringify(beads.filter(({ object }) => object !== label))).toBe(true);
    }
  });
});

test('objects as tall as the machine are not lifted out of its range', async () => {
  const job = jobFor('prusa-mk4', {}, { bed: { ...builtInPrinter('prusa-mk4').bed, z: 6 } });
  const gcode = await gcodeOf(copies(cube, 2), job);
  const printing = gcode.slice(gcode.indexOf(';LAYER_CHANGE'), gcode.lastIndexOf('; stop printing object'));
  expect(Math.max(...[...printing.matchAll(/^G[01] [^;\n]*Z([\d.]+)/gm)].map(([, z]) => Number(z)))).toBe(6);
});

/** By the planner, the seconds from each layer's first outer wall of an object to the next. Travel is shared out evenly. */
async function restsOf(layout, job, object) {
  const { positionMm } = (await plates.slice(layout, job)).objects[object];
  const { breakdown, preview } = await plates.inspect(layout, job, 1);
  const { endsMm, feature, speedMmS, layerStarts } = preview;
  const starts = new Map();
  let clock = 0;
  breakdown.layers.forEach(({ seconds }, layer) => {
    const lines = Array.from({ length: layerStarts[layer + 1] - layerStarts[layer] }, (_, k) => layerStarts[layer] + k);
    const secondsOf = (i) =>
      Math.hypot(endsMm[6 * i] - endsMm[6 * i + 3], endsMm[6 * i + 1] - endsMm[6 * i + 4]) / speedMmS[i];
    const scale = seconds / sum(lines.map(secondsOf));
    for (const i of lines) {
      const isOwn = Math.max(...positionMm.map((mm, axis) => Math.abs(endsMm[6 * i + axis] - mm))) < 6;
      if (isOwn && feature[i] === Feature.outerWall && !starts.has(endsMm[6 * i + 2]))
        starts.set(endsMm[6 * i + 2], clock);
      clock += scale * secondsOf(i);
    }
  });
  const times = [...starts.values()];
  return times.slice(1).map((time, i) => time - times[i]);
}

describe('cooling', () => {
  const job = jobFor('prusa-mk4', { minLayerSeconds: 6 });
  const middle = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

  test('copies share the wait, and each layer still gets its time', async () => {
    const [one, two] = [await plates.slice(copies(cube, 1), job), await plates.slice(copies(cube, 2), job)];
    expect(two.total.seconds).toBeLessThan(1.3 * one.total.seconds);
    expect(two.objects[0].seconds / two.objects[1].seconds).toBeCloseTo(1, 1);
    const { layers } = (await plates.inspect(copies(cube, 2), job, 1)).breakdown;
    expect(Math.min(...layers.map(({ seconds }) => seconds))).toBeGreaterThan(5.8);
    expect(middle(layers.map(({ seconds }) => seconds))).toBeLessThan(6.6);
  });

  test('many copies do not wait at all', async () => {
    const { objects } = await plates.slice(copies(cube, 8), job);
    expect(Math.max(...objects.map(({ coolingSeconds }) => coolingSeconds))).toBeLessThanOrEqual(1);
  });

  test('an object that rises above the others is slowed there, and gently', async () => {
    const layout = layoutOf([partOf(box([40, 40, 3]))], [cube]);
    const { layers } = (await plates.inspect(layout, job, 1)).breakdown;
    expect(Math.min(...layers.map(({ seconds }) => seconds))).toBeGreaterThan(5.8);
    const walls = replay(await gcodeOf(layout, job)).beads.filter(
      ({ object, type, z }) => object === 'o1_2' && type === 'External perimeter' && z > 0.3,
    );
    const speeds = [...new Map(walls.map(({ z, feedMmS }) => [z, feedMmS])).values()];
    expect(Math.min(...speeds)).toBeLessThan(speeds[0] / 2);
    expect(Math.max(...speeds.slice(1).map((own, i) => Math.abs(Math.log(own / speeds[i]))))).toBeLessThan(
      Math.log(1.16),
    );
  });

  test('objects with layers of different heights each get their time', async () => {
    const layout = layoutOf([cube], [cube, { build: { ...AS_LOADED, layering: 'merged' } }]);
    for (const object of [0, 1]) {
      // Where the top begins, the wall comes earlier in its layer, as it does in a part on its own.
      expect((await restsOf(layout, job, object)).filter((seconds) => seconds < 5.8).length).toBeLessThanOrEqual(1);
    }
  });
});

describe('optimising', () => {
  const job = jobFor();

  test('each object gets its own pose, copies are sliced once, and the settled layout slices the same', async () => {
    const layout = layoutOf([arm], [arm], [arm], [tile], [arm, { poseLocked: true }]);
    const fractions = [];
    const schedule = vi.spyOn(engine, 'schedule');
    const result = await new PlateEngine(engine).optimise(layout, job, DEFAULT_SEARCH, {
      onProgress: ({ fraction }) => fractions.push(fraction),
    });
    // A winner and a baseline for each of three kinds.
    expect(schedule.mock.calls.filter(([task]) => task === 'sliceObject').length).toBeLessThanOrEqual(6);
    schedule.mockRestore();
    expect(result.objects.map(({ supportMm3 }) => supportMm3 > 0)).toEqual([false, false, false, false, true]);
    expect(result.objects[4]).toMatchObject({ rx: 0, ry: 0, rz: 0 });
    expect(result.total.seconds).toBeLessThan(result.asLoaded.seconds);
    expect([fractions.at(-1), fractions]).toEqual([1, fractions.toSorted((a, b) => a - b)]);
    expect((await new PlateEngine(engine).slice(settled(layout, result), job)).plates).toEqual(result.plates);
  });

  test('marks and places by hand are kept', async () => {
    const byHand = { placedByHand: true, positionMm: [60, 50], pose: { rx: 0, ry: 0, rz: 20 } };
    const { objects } = await plates.optimise(
      layoutOf([arm, { faceDown: [0, 0, 1] }], [tile, byHand]),
      job,
      DEFAULT_SEARCH,
    );
    expect(Math.abs(objects[0].rx - objects[0].ry)).toBe(180);
    expect(objects[1]).toMatchObject({ positionMm: [60, 50], rz: 20 });
  });

  test('an object whose new pose does not fit its place is moved', async () => {
    const pillar = partOf(box([8, 8, 50]));
    const layout = layoutOf([pillar, { placedByHand: true, positionMm: [12, 12], faceDown: [1, 0, 0] }]);
    const { total, warnings } = await plates.optimise(layout, job, DEFAULT_SEARCH);
    expect([total.printable, warnings]).toEqual([true, [expect.stringMatching(/o0 was moved/)]]);
  });

  test('an object that cannot print holds up no other', async () => {
    const result = await plates.optimise(layoutOf([partOf(box([400, 3, 1]))], [tile]), job, DEFAULT_SEARCH);
    expect(result.plates).toMatchObject([
      { objects: [1], printable: true },
      { objects: [0], printable: false, reason: expect.stringMatching(/^o0: It leaves the bed/) },
    ]);
  });

  test('it can be cancelled', async () => {
    const stop = new AbortController();
    const hooks = { signal: stop.signal, onProgress: () => stop.abort() };
    await expect(plates.optimise(copies(arm, 2), job, DEFAULT_SEARCH, hooks)).rejects.toThrow(CancelledError);
  });
});

describe('as it stands', () => {
  test('clashes are reported, and G-code is refused', async () => {
    const at = (x, y) => [cube, { positionMm: [x, y] }];
    const layout = layoutOf(at(50, 50), at(58, 50), at(2, 100), at(100, 100), at(110.5, 100), [cube]);
    const { clashes, objects, total } = await plates.slice(layout, jobFor());
    expect(clashes.map(({ kind, objects: which }) => [kind, ...which])).toEqual([
      ['touching', 0, 1],
      ['off-bed', 2],
      ['close', 3, 4],
    ]);
    expect([objects[1].positionMm, total.printable]).toEqual([[58, 50], false]);
    await expect(plates.export(layout, jobFor(), 1, 'gcode')).rejects.toThrow(
      /Plate 1 would not print. o0 and o1 touch/,
    );
    await expect(plates.export(layout, jobFor(), 2, 'stl')).rejects.toThrow(/Plate 2 holds nothing/);
    await expect(plates.slice(layoutOf(), jobFor())).rejects.toThrow(/nothing on the plate/);
  });

  test.each([
    [
      { x: 80, y: 80, excludedMm: [[0, 50, 30, 80]] },
      ([x, y]) => Math.min(x, y) > 0 && Math.max(x, y) < 80 && (x > 30 || y < 50),
    ],
    [{ x: 110, y: 110, shape: 'round', origin: 'centre' }, ([x, y]) => Math.hypot(x, y) < 55],
  ])('what does not fit %j goes on further plates, with its brim, clear of the purge line', async (bed, isOnBed) => {
    const job = onBed(bed, { brim: 'always' });
    const layout = copies(partOf(box([20, 20, 0.6])), 9);
    const result = await plates.slice(layout, job);
    expect(result.plates.length).toBeGreaterThan(1);
    for (const { plate, objects } of result.plates) {
      // As an object of its own, the purge line must touch no other.
      const purged = (await gcodeOf(layout, job, plate)).replace(';HEIGHT:', '; printing object purge\n;HEIGHT:');
      const { beads } = replay(purged);
      expect(new Set(beads.map(({ object }) => object)).size).toBe(objects.length + 1);
      expect([touchingIn(beads), beads.filter(({ to }) => !isOnBed(to))]).toEqual([[], []]);
    }
  });

  test('a quick arrangement leaves room for brims and support, and moves only what it may', async () => {
    const job = jobFor();
    const pin = partOf(box([3, 3, 4]));
    const layout = layoutOf([pin], [pin], [pin], [arm], [arm], [cube, { positionMm: [30, 40] }]);
    const seating = await plates.arrange(layout, job, 'new');
    expect(seating.objects[5].positionMm).toEqual([30, 40]);
    const { clashes, objects } = await plates.slice(settled(layout, seating), job);
    expect([clashes, objects[0].warnings]).toEqual([[], [expect.stringMatching(/brim/)]]);
    expect((await plates.arrange(layout, job, 'all')).objects[5].positionMm).not.toEqual([30, 40]);
  });

  test('hand-offs hold every object where it is printed', async () => {
    const job = jobFor('prusa-mk4', {}, { bambu: { modelId: 'C12' }, objectLabels: 'none' });
    const layout = layoutOf([cube, { positionMm: [50, 50] }], [cube, { positionMm: [90, 60], scalePercent: 200 }]);
    for (const format of ['stl', '3mf']) {
      const part = readPart(`plate.${format}`, (await plates.export(layout, job, 1, format)).bytes);
      expect([part.sizeMm, Math.round(part.volumeMm3)]).toEqual([[55, 25, 12], 5400]);
    }
    const entries = unzipSync((await plates.export(layout, job, 1, 'gcode.3mf')).bytes);
    const { beads } = replay(strFromU8(entries['Metadata/plate_1.gcode']));
    expect([...new Set(beads.map(({ object }) => object))].sort()).toEqual(['o0_1', 'o1_2']);
  });
});
