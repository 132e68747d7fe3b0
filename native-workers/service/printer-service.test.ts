import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, it, vi } from 'vitest';
import { builtInFile } from '../../core/profiles/catalogue.ts';
import { loadCorrection, saveCorrection, savedAddress, savedKey, saveKey } from '../storage/host-store.ts';
import { findPrinter, printerById, resolvePrinter, updatePrinter } from '../storage/printer-store.ts';
import { tempFolder } from '../testing/temp-folder.ts';
import { FileLibrary } from './file-library.ts';
import { openedSetupService } from './printer-service-opened.ts';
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

it('gives a built-in printer’s host to its copy, and forgets it with the copy alone', async () => {
  const [address, correction] = ['http://ender.invalid', { preparationSeconds: 300, factor: 1.1 }];
  const ender = await printerById('ender-3');
  await saveKey(address, 'secret');
  await saveCorrection(ender, address, correction);
  const copy = await printerById(await printerService.savePrinter({ ...ender.file, nozzleMm: 0.6 }, ender.id));
  expect([await savedAddress(copy), (await loadCorrection(copy)).correction]).toEqual([address, correction]);

  await printerService.removePrinter(copy.id);
  await expect(printerService.removePrinter(ender.id)).rejects.toThrow('ships with Tiltwise');
  expect([await savedAddress(copy), await savedAddress(ender)]).toEqual([undefined, address]);
  expect(await savedKey(address)).toMatchObject({ key: 'secret' });
});

it.each([
  ['; bed_shape = 0x0,9x9\r\n; printer_settings_id = Shop MK4\r\n', 'Shop MK4'],
  ['; printable_area = 0x0,9x9\n; printer_settings_id = "A1 mini"\n', 'A1 mini'],
  [JSON.stringify({ printable_area: [], printer_settings_id: 'The "big" one' }), 'The "big" one'],
  ['; bed_shape = 0x0,9x9\n; printer_settings_id = \nG28\n', undefined],
  ['; printer_settings_id = No bed\n', undefined],
  ['GCDE, which is binary', undefined],
])('finds the printer that %j was set up for', async (text, name) => {
  const files = new FileLibrary(home);
  const { id } = files.addBytes({ name: 'part.gcode', bytes: Buffer.from(text) });
  expect(await openedSetupService(files).printerNameIn(id)).toBe(name);
});

it('warns of a filament that is too hot for the printer, which is no fault of the filament', async () => {
  const id = await printerService.savePrinter({ ...named('Cool'), maxNozzleC: 240 });
  const { fault, warnings } = await printerService.checkFilament({ name: 'Hot', type: 'ABS', nozzleC: 280 }, id);
  expect([fault, warnings]).toEqual([undefined, [expect.stringContaining('stops at 240 °C')]]);
});

it('saves no printer whose code cannot be filled', async () => {
  await expect(printerService.savePrinter({ ...named('Mine'), endCode: '{nothing}' })).rejects.toThrow(
    'cannot be filled',
  );
  expect(readdirSync(home)).toEqual([]);
});
