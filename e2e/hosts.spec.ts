// The window against a stand-in for Moonraker, on loopback.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { MoonrakerStandIn } from '../native-workers/hosts/testing/moonraker.ts';
import { test as base, BLOCK, expect, secondsOf } from './testing/workspace.ts';

const KEY = 'a-key-for-this-test';
const BED_IS_CLEAR = 'The bed is clear, and the right filament is loaded';

const test = base.extend<{ host: MoonrakerStandIn }>({
  host: async ({ app: _app }, use) => {
    const host = await Object.assign(new MoonrakerStandIn(), { key: KEY }).start();
    await use(host);
    await host.close();
  },
});

test('Send sets the host up, starts only over a clear bed, and reports each refusal', async ({
  app,
  page,
  ui,
  host,
}) => {
  const dialog = page.getByRole('dialog', { name: 'Send to Generic Marlin' });
  await ui.open(BLOCK);
  await ui.optimise();
  await app.review('send-button');
  await ui.button('Send…').click();
  await ui.field('Address').fill(host.url);
  await ui.field('Key or password').fill('wrong');
  await ui.button('Connect and save').click();
  await expect(dialog.getByRole('alert')).toContainText('refused the key');
  await app.review('send-setup');
  await ui.field('Key or password').fill(KEY);
  await ui.button('Connect and save').click();
  await expect(dialog).toContainText('Moonraker drives Klipper, but G-code for Generic Marlin');
  await expect(ui.button('Upload and print')).toBeDisabled();
  await ui.button('Upload only').click();
  await expect(ui.messages).toContainText('It was not started');
  const exported = await app.download(ui.button('Export G-code'));
  // The first line holds the time of writing.
  const body = (bytes) => bytes.toString().replace(/.*/, '');
  expect(body(host.files.get(exported.name))).toBe(body(exported.bytes));

  host.busy = true;
  await ui.button('Send…').click();
  await ui.field(BED_IS_CLEAR).check();
  await ui.button('Upload and print').click();
  await expect(dialog).toContainText('already has a file');
  await expect(ui.button('Upload and print')).toBeDisabled();
  await app.review('send-exists');
  await ui.field('Replace the file on the host').check();
  await ui.button('Upload and print').click();
  await expect(ui.messages).toContainText(/not started.*the printer is busy/);

  await ui.button('Send…').click();
  await ui.field('File name').fill('second');
  Object.assign(host, { busy: false, diskFull: true });
  await ui.button('Upload only').click();
  await expect(dialog.getByRole('alert')).toContainText('Unable to save file. Its disk may be full.');
  Object.assign(host, { diskFull: false, intercept: ({ method }) => (method === 'POST' ? 'drop' : undefined) });
  await ui.field(BED_IS_CLEAR).check();
  await ui.button('Upload and print').click();
  await expect(dialog.getByRole('alert')).toContainText('look at the printer');
  await expect(ui.field(BED_IS_CLEAR)).not.toBeChecked();
  await app.review('send-dropped');

  Object.assign(host, { intercept: undefined, key: 'another-key' });
  await ui.button('Upload only').click();
  await expect(dialog.getByRole('alert')).toContainText('refused the key');
  await expect(ui.field('Key or password')).toHaveValue('');
  await ui.field('Key or password').fill('another-key');
  await ui.button('Connect and save').click();
  expect(host.started).toEqual([]);
  await ui.field(BED_IS_CLEAR).check();
  await ui.button('Upload and print').click();
  await expect(ui.messages).toContainText('The print has started');
  expect(host.started).toEqual(['second.gcode']);
});

test('a printer comes from Moonraker, learns its time by the clock, and takes its host away with it', async ({
  app,
  page,
  ui,
  host,
}) => {
  for (const seconds of [600, 1200, 2400, 3600, 7200])
    host.addJob(`job-${seconds}.gcode`, seconds, 1.2 * seconds, 1.2 * seconds + 480);
  await ui.field('Printer').selectOption({ label: 'Add printer…' });
  await ui.choose('From Klipper, by address');
  await ui.field('Address').fill(host.url);
  await ui.field('API key').fill(KEY);
  await app.review('import-host');
  await ui.button('Import').click();
  await ui.field('Name').fill('Voron');
  await ui.button('Save and use').click();

  await app.show('Printers');
  await ui.choose('Print host');
  await expect(ui.field('Address')).toHaveValue(host.url);
  await expect(ui.field('Key or password')).toHaveAttribute('placeholder', /^Saved/);
  await ui.button('Learn from finished jobs').click();
  const card = page.getByRole('region', { name: 'Time by the clock' });
  // Against the planner and three minutes, the middle job of 3,360 s is 780 s off.
  await expect(card.getByRole('definition')).toHaveText(['23.2 %', '0.0 %']);
  await expect(card).toContainText('8 min 00 s to prepare, and 1.20 ×');
  await card.getByText('5 jobs').click();
  await app.review('host-learnt');
  expect((await app.download(ui.button('Export file'))).bytes.toString()).not.toMatch(new RegExp(`${KEY}|${host.url}`));

  await ui.open(BLOCK);
  await ui.optimise();
  const [[planned], [byClock]] = [await ui.column('Time'), await ui.column('By the clock')];
  expect(Math.abs(secondsOf(byClock) - (480 + 1.2 * secondsOf(planned)))).toBeLessThan(31);
  await expect(page.getByRole('group', { name: 'The print to export' })).toContainText(`${byClock} by the clock`);
  expect(await ui.hiddenText(page.getByRole('region', { name: 'Outcome' }))).toEqual([]);
  await app.review('clock-column');

  await app.show('Printers');
  await ui.button('Delete').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect(page.getByRole('navigation', { name: 'Printers' })).not.toContainText('Yours');
  for (const name of ['hosts.json', 'private/host-keys.json'])
    expect(JSON.parse(await readFile(join(app.configDir, name), 'utf8')).entries).toEqual([]);
});
