import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { CancelledError, InputError } from '../../core/basics/errors.ts';
import { builtPath } from '../storage/paths.ts';
import { Pool, WorkerError } from './pool.ts';

beforeAll(async () => {
  const ssr = fileURLToPath(new URL('../testing/faulty-worker.ts', import.meta.url));
  await build({ configFile: false, logLevel: 'warn', build: { ssr, outDir: builtPath('faulty') } });
});

function startPool(threads, worker = builtPath('faulty/faulty-worker.js')) {
  const pool = new Pool(threads, worker);
  onTestFinished(() => pool.close());
  return pool;
}

async function spinning(pool, signal) {
  const started = new Int32Array(new SharedArrayBuffer(4));
  const outcome = pool.run(0, 'spin', started, { signal }).catch((error) => error);
  await vi.waitUntil(() => Atomics.load(started, 0), { timeout: 60_000 });
  return { outcome };
}

describe('Pool', () => {
  it('keeps each thread and its state between calls', async () => {
    const pool = startPool(2);
    const [a, b, c] = await Promise.all([0, 1, 0].map((thread) => pool.run(thread, 'count')));
    expect([a.count, b.count, c.count]).toEqual([1, 1, 2]);
    expect(c.threadId).toBe(a.threadId);
    expect(b.threadId).not.toBe(a.threadId);
  });

  it('runs the calls to one thread in order, even when they wait', async () => {
    const pool = startPool(1);
    expect(await Promise.all([40, 0, 10].map((ms) => pool.run(0, 'countLater', ms)))).toEqual([1, 2, 3]);
  });

  it('shares memory rather than copying it', async () => {
    const shared = new Float32Array(new SharedArrayBuffer(8));
    await startPool(1).run(0, 'fill', shared);
    expect([...shared]).toEqual([7, 7]);
  });

  it('carries errors across as themselves, and goes on', async () => {
    const pool = startPool(1);
    await expect(pool.run(0, 'refuse', 'No.')).rejects.toStrictEqual(new InputError('No.'));
    await expect(pool.run(0, 'crash')).rejects.toMatchObject({ name: 'TypeError' });
    await expect(pool.run(0, 'uncloneable')).rejects.toThrow('could not be cloned');
    await expect(pool.run(0, 'count', () => 1)).rejects.toThrow('could not be cloned');
    await expect(pool.run(1, 'count')).rejects.toThrow(RangeError);
    expect((await pool.run(0, 'count')).count).toBe(1);
  });

  it('cancels a busy task and those behind it, and keeps the worker', async () => {
    const pool = startPool(1);
    const before = await pool.run(0, 'count');
    const cancel = new AbortController();
    const { outcome } = await spinning(pool, cancel.signal);
    const queued = pool.run(0, 'count', undefined, { signal: cancel.signal }).catch((error) => error);
    const bystander = pool.run(0, 'count');
    await new Promise(setImmediate);
    cancel.abort();
    expect(await outcome).toBeInstanceOf(CancelledError);
    expect(await queued).toBeInstanceOf(CancelledError);
    expect(await bystander).toEqual({ count: 2, threadId: before.threadId });
    await expect(pool.run(0, 'count', undefined, { signal: cancel.signal })).rejects.toThrow(CancelledError);
  });

  it.each([
    ['exit', 'exit code 9'],
    ['throwLater', 'JSON'],
  ])('reports a worker that dies by %s, and replaces it', async (task, cause) => {
    const pool = startPool(1);
    for (let round = 0; round < 2; round++) {
      const errors = await Promise.all(
        [pool.run(0, task, 9), pool.run(0, 'count')].map((call) => call.catch((e) => e)),
      );
      for (const error of errors) expect(error).toBeInstanceOf(WorkerError);
      expect(errors[0].message).toContain(cause);
      expect((await pool.run(0, 'count')).count).toBe(1);
    }
  });

  it('reports a worker that cannot load', async () => {
    await expect(startPool(1, builtPath('missing.js')).run(0, 'count')).rejects.toThrow(
      /worker thread stopped.*missing/,
    );
  });

  it('stops a busy worker when closed', async () => {
    const pool = startPool(1);
    const { outcome } = await spinning(pool);
    await pool.close();
    expect(await outcome).toBeInstanceOf(CancelledError);
    await expect(pool.run(0, 'count')).rejects.toThrow(CancelledError);
  });
});
