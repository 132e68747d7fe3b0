import { afterAll, expect, test } from 'vitest';
import { CancelledError } from '../../core/basics/errors.ts';
import { DEFAULT_SEARCH } from '../../core/data/variant.ts';
import { estimateGcode } from '../../core/estimating/estimate-gcode.ts';
import { resolveJob } from '../../core/jobs/resolve-job.ts';
import { builtInMaterial, builtInPrinter } from '../../core/profiles/catalogue.ts';
import { samplePart } from '../../core/searching/testing/builds.ts';
import { Engine } from './engine.ts';
import { Pool } from './pool.ts';
import { Scheduler } from './scheduler.ts';

const pools = [new Pool(1), new Pool(3)];
const [single, several] = pools.map((pool) => new Engine(pool));
afterAll(() => Promise.all(pools.map((pool) => pool.close())));

const part = samplePart('shelf-bracket.stl');
const jobFor = (printer?) =>
  resolveJob({}, { printer: builtInPrinter(printer), material: builtInMaterial(), preset: 'default', part }).job;

test('the result does not depend on the number of threads, and every row is reported as it arrives', async () => {
  const reports = [];
  const result = await several.search(part, jobFor(), DEFAULT_SEARCH, { onProgress: (report) => reports.push(report) });
  expect(await single.search(part, jobFor(), DEFAULT_SEARCH)).toEqual(result);
  expect(reports.flatMap(({ variants }) => variants)).toHaveLength(result.variants.length);
  const fractions = reports.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

test.each(['generic-marlin', 'generic-klipper', 'ender-3', 'prusa-mk4'])(
  'on %s, the exported file takes the time in the table',
  async (printer) => {
    const job = jobFor(printer);
    const [winner] = (await several.search(part, job, DEFAULT_SEARCH)).variants;
    const { bytes } = await single.export(part, job, winner, 'gcode');
    const estimate = estimateGcode(bytes, job);
    expect(estimate.seconds / winner.seconds).toBeCloseTo(1, 3);
    expect(estimate.filamentMm).toBeCloseTo(winner.filamentMm, 1);
    expect(estimate.layers).toBe(winner.layers);
  },
);

test('a cancelled search stops, and the next one works', async () => {
  const controller = new AbortController();
  const onProgress = ({ variants }) => variants.length > 0 && controller.abort();
  const cancelled = several.search(
    part,
    jobFor(),
    { ...DEFAULT_SEARCH, exhaustive: true },
    { signal: controller.signal, onProgress },
  );
  await expect(cancelled).rejects.toThrow(CancelledError);
  expect((await several.search(part, jobFor(), DEFAULT_SEARCH)).variants[0].printable).toBe(true);
});

test('a job goes back to the thread that knows its key, unless that would leave another idle', async () => {
  const scheduler = new Scheduler(2);
  const round = (...keys) => Promise.all(keys.map((key) => scheduler.run(key, async (thread) => thread)));
  expect(await round('a', 'b')).toEqual([0, 1]);
  expect(await round('b', 'a')).toEqual([1, 0]);
  expect(await round('a', 'a')).toEqual([0, 1]);
});

test('a thread that helps another starts from the far end, and leaves it the key', async () => {
  const scheduler = new Scheduler(2);
  const started = [];
  const run = (name) => scheduler.run('pose', async (thread) => started.push(`${name} ${thread}`));
  await Promise.all(['first', 'second', 'third'].map(run));
  await run('later');
  expect(started).toEqual(['first 0', 'third 1', 'second 0', 'later 0']);
});

test.each([
  [3, 1],
  [8, 2],
])('%i brief jobs on one key take %i of two threads', async (count, used) => {
  const scheduler = new Scheduler(2);
  const threads = await Promise.all(Array.from({ length: count }, () => scheduler.run('pose', async (i) => i, true)));
  expect(new Set(threads).size).toBe(used);
});
