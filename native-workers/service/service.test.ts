import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { CancelledError } from '../../core/basics/errors.ts';
import { AS_LOADED, DEFAULT_SEARCH } from '../../core/data/variant.ts';
import { resourcePath } from '../storage/paths.ts';
import { tempFolder } from '../testing/temp-folder.ts';
import { Pool } from '../threads/pool.ts';
import { timeWord } from './export-names.ts';
import { Backend } from './service.ts';

const JOB = { printerId: 'generic-marlin', materialId: 'pla', preset: 'default', settings: {} };
const MUSHROOM = readFileSync(resourcePath('samples/mushroom.stl'));

const pool = new Pool(2);
afterAll(() => pool.close());

let config: string;
beforeEach(() => void vi.stubEnv('TILTWISE_CONFIG_DIR', (config = tempFolder())));

function launch(emit = (_event) => {}, signal = new AbortController().signal) {
  const service = new Backend(pool).serviceFor({ emit, signal });
  const open = async (name, bytes = MUSHROOM) =>
    (await service.openLayout((await service.addFile({ name, bytes })).id, {})).parts[0];
  const search = (part, searchId, changes = {}) =>
    service.search({ ...JOB, searchId, partId: part.id, options: DEFAULT_SEARCH, ...changes });
  return { service, open, search };
}

describe('a search', () => {
  it('reports progress, and exports a row whose G-code opens with the same time', async () => {
    const events = [];
    const { service, open, search } = launch((event) => events.push(event));
    const { variants } = await search(await open('C:\\parts\\cap.stl'), 'one');
    expect(events.flatMap((event) => event.progress.variants).length).toBeGreaterThanOrEqual(variants.length);
    expect(new Set(events.map((event) => event.searchId))).toEqual(new Set(['one']));

    const row = variants.at(-1);
    expect((await service.inspect('one', row)).breakdown.layers).toHaveLength(row.layers);
    expect((await service.evaluate('one', [row]))[0].seconds).toBeCloseTo(row.seconds, 6);
    const file = await service.exportVariant('one', row, 'gcode');
    const estimate = await service.openGcode((await service.addFile(file)).id, JOB);
    expect(estimate.seconds / row.seconds).toBeCloseTo(1, 3);
    const names = [file, await service.exportVariant('one', row, 'stl'), await service.exportTable('one')].map(
      ({ name }) => name,
    );
    const endings = [`${timeWord(row.seconds)}.gcode`, `${timeWord(row.seconds)}.stl`, 'variants.csv'];
    expect(names).toEqual(endings.map((ending) => `cap_PLA_Generic-Marlin_${ending}`));
  });

  it('shows an unprintable variant, but gives no G-code for it', async () => {
    const { service, open, search } = launch();
    await search(await open('cap.stl'), 'one', { settings: { support: 'none' } });
    const onACorner = { ...AS_LOADED, rx: 45, ry: 35 };
    expect((await service.inspect('one', onACorner)).preview.feature.length).toBeGreaterThan(0);
    await expect(service.exportVariant('one', onACorner, 'gcode')).rejects.toThrow(/would not print.*point/);
  });

  it('outlives bad files, bad settings and a cancelled search', async () => {
    const { service, open, search } = launch(
      ({ searchId }) => searchId === 'cancelled' && service.cancelSearch(searchId),
    );
    const part = await open('cap.stl');
    const { variants } = await search(part, 'kept');
    for (let round = 0; round < 6; round++) {
      await expect(open('bad.stl', Buffer.from('solid'))).rejects.toThrow('bad.stl');
      await expect(search(part, `bad ${round}`, { settings: { walls: 0 } })).rejects.toThrow('--walls');
    }
    await expect(search(part, 'cancelled', { preset: 'paper' })).rejects.toThrow(CancelledError);
    await expect(service.exportTable('cancelled')).rejects.toThrow('Optimise again');
    expect((await service.exportVariant('kept', variants[0], 'gcode')).bytes.length).toBeGreaterThan(1000);
  });

  it('stops when its page goes', async () => {
    const page = new AbortController();
    const { open, search } = launch(() => page.abort(), page.signal);
    await expect(search(await open('cap.stl'), 'one', { preset: 'paper' })).rejects.toThrow(CancelledError);
  });
});

describe('between launches', () => {
  it('settings are remembered, and a damaged file is set aside', async () => {
    const { preferences } = await launch().service.start();
    const changed = { ...preferences, theme: 'dark', settings: { walls: 3 }, caps: { time: 60 } };
    await launch().service.savePreferences(changed);
    expect(await launch().service.start()).toMatchObject({ preferences: changed, warnings: [] });

    writeFileSync(join(config, 'settings.json'), '{"vers');
    expect(await launch().service.start()).toMatchObject({
      preferences,
      warnings: [expect.stringContaining('damaged')],
    });
  });

  it('the last ten dropped files can be opened again, until the list is cleared', async () => {
    const { service: first, open } = launch();
    for (let count = 1; count <= 11; count++) await open(`${count}.stl`);
    await open('5.stl', readFileSync(resourcePath('samples/stepped-post.stl')));
    await open('bad.stl', Buffer.from('solid')).catch(() => {});
    await first.openLayout((await first.start()).samples[0].id, {});

    const { service } = launch();
    const recent = await service.recentFiles();
    expect(recent.map(({ name }) => parseInt(name))).toEqual([5, 11, 10, 9, 8, 7, 6, 4, 3, 2]);
    expect((await service.openLayout(recent[0].id, {})).parts[0].sizeMm).toEqual([50, 50, 80]);
    expect(readdirSync(join(config, 'recent'))).toHaveLength(10);
    await service.clearRecentFiles();
    expect([await service.recentFiles(), readdirSync(join(config, 'recent'))]).toEqual([[], []]);
  });
});

it('never takes an id for a path', async () => {
  const { service } = launch();
  await expect(service.openLayout(resourcePath('samples/mushroom.stl'), {})).rejects.toThrow('no longer at hand');
  await expect(service.resolveSettings({ ...JOB, printerId: resourcePath('printers/ender-3.json') })).rejects.toThrow(
    'no printer called',
  );
});
