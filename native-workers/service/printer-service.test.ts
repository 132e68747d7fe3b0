import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, it, vi } from 'vitest';
import { builtInFile } from '../../core/profiles/catalogue.ts';
import { findPrinter, printerById, resolvePrinter, updatePrinter } from '../storage/printer-store.ts';
import { tempFolder } from '../testing/temp-folder.ts';
import { printerService } from './printer-service.ts';

const CALIBRATION = { version: 1, twoLine: { speedMmS: 50, accelMmS2: 500 } };
let home;

beforeEach(() => {
  vi.stubEnv('TILTWISE_CONFIG_DIR', (home = tempFolder()));
  return () => vi.unstubAllEnvs();
});

const named = (name) => ({ ...builtInFile('generic-marlin'), name });

it('keeps every printer in its own folder, under an id of its own', async () => {
  const ids = [];
  for (const name of ['../../escape', 'NUL', '***', 'Ender 3', 'Drucker Süd', 'drucker süd'])
    ids.push(await printerService.savePrinter(named(name)));
  expect(ids).toEqual(['escape', 'my-nul', 'printer', 'my-ender-3', 'drucker-süd', 'drucker-süd-2']);
  expect(readdirSync(home)).toEqual(['printers']);
  expect((await resolvePrinter('ender-3')).name).toBe('Creality Ender-3');
});

it('takes no path from a page, as an id or as an include', async () => {
  writeFileSync(join(home, 'outside.json'), JSON.stringify(named('Outside')));
  writeFileSync(join(home, 'outside.cfg'), '[printer]\nmax_velocity: 300\nmax_accel: 3000');
  for (const id of ['../outside', join(home, 'outside.json')]) {
    await expect(printerService.printerFile(id)).rejects.toThrow('There is no printer');
    await expect(printerService.removePrinter(id)).rejects.toThrow('There is no printer');
  }
  const bytes = new TextEncoder().encode(`[include ${join(home, 'outside.cfg')}]`);
  await expect(printerService.importPrinter([{ name: 'printer.cfg', bytes }], {})).rejects.toThrow('not here');
});

it('sends every change to a built-in printer to one copy', async () => {
  await updatePrinter(await findPrinter('ender-3'), { calibration: CALIBRATION });
  const { id, printer } = await updatePrinter(await findPrinter('ender-3'), { nozzleMm: 0.6 });
  expect({ id, printer }).toMatchObject({
    id: 'my-ender-3',
    printer: { name: 'My Creality Ender-3', nozzleMm: 0.6, calibration: CALIBRATION },
  });
});

it('keeps a calibration that was saved while the editor was open', async () => {
  const id = await printerService.savePrinter(named('Mine'));
  const file = await printerService.printerFile(id);
  await updatePrinter(await printerById(id), { calibration: CALIBRATION });
  await printerService.savePrinter({ ...file, nozzleMm: 0.5 }, id);
  expect(await resolvePrinter(id)).toMatchObject({ nozzleMm: 0.5, calibration: CALIBRATION });
});

it('saves no printer whose code cannot be filled', async () => {
  await expect(printerService.savePrinter({ ...named('Mine'), endCode: '{nothing}' })).rejects.toThrow(
    'cannot be filled',
  );
  expect(readdirSync(home)).toEqual([]);
});
