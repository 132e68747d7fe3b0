import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expect, test } from './testing/app.ts';
import { REPOSITORY } from './testing/server.ts';

const fixture = (name: string) => join(REPOSITORY, 'core/importing/fixtures', name);
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const field = (page: Page, name: string) =>
  page.getByRole('main').getByLabel(name, { exact: true }).filter({ visible: true });
const row = (page: Page, name: string) => page.getByRole('group', { name: `${name} and its source`, exact: true });
const listed = (page: Page, name: string) =>
  page.getByRole('navigation', { name: 'Printers' }).getByRole('button', { name: new RegExp(`^${name}`) });
const section = (page: Page, name: string) => page.getByRole('radio', { name }).check();
const savedFile = async (configDir: string, id: string) =>
  JSON.parse(await readFile(join(configDir, 'printers', `${id}.json`), 'utf8'));

async function importFile(page: Page) {
  await button(page, 'Add printer…').click();
  await section(page, 'From a file');
}

test.beforeEach(({ app }) => app.show('Printers'));

test('a built-in printer shows its sources, and an edit becomes a copy that outlives the app', async ({
  app,
  page,
}) => {
  await listed(page, 'Elegoo Neptune 4').click();
  await expect(field(page, 'Size Z')).toHaveValue('265');
  await field(page, 'Origin').hover();
  await expect(page.getByRole('tooltip')).toContainText('X0 Y0');
  await app.review('printers-machine');
  await section(page, 'Motion limits');
  await expect(row(page, 'Max acceleration')).toContainText(/Not verified.*OrcaSlicer/);
  await expect(row(page, 'Square corner speed')).toContainText('Default');

  await field(page, 'Max acceleration').fill('0');
  await expect(page.getByRole('alert')).toHaveText('Max acceleration must be above 0, not 0.');
  await expect(button(page, 'Save a copy')).toBeDisabled();
  await app.review('printers-fault');
  await field(page, 'Max acceleration').fill('5000');
  await expect(row(page, 'Max acceleration')).toContainText('Set by you');
  await expect(row(page, 'Max acceleration')).not.toContainText('Not verified');
  await button(page, 'Save a copy').click();
  await expect(listed(page, 'My Elegoo Neptune 4')).toBeVisible();
  // The choice of printer is stored a moment after the list shows it.
  await app.kept('settings.json', 'my-elegoo-neptune-4');

  await app.launch();
  await app.show('Printers');
  await expect(field(page, 'Name')).toHaveValue('My Elegoo Neptune 4');
  const { bytes } = await app.download(button(page, 'Export file'));
  expect(JSON.parse(bytes.toString())).toMatchObject({ version: 1, motion: { maxAccel: 5000, maxVelocity: 500 } });

  await button(page, 'Delete').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect(listed(page, 'My Elegoo Neptune 4')).toHaveCount(0);
  await expect(field(page, 'Name')).toHaveValue('Generic Marlin');
});

test('a printer.cfg is imported once its includes are added', async ({ app, page }) => {
  await importFile(page);
  await app.review('printers-import');
  await app.upload(button(page, 'Choose files'), fixture('voron/printer.cfg'));
  await button(page, 'Import').click();
  await expect(page.getByRole('alert')).toContainText('not here: mainsail.cfg, limits.cfg');
  await app.upload(button(page, 'Choose files'), fixture('voron/limits.cfg'), fixture('voron/macros/print.cfg'));
  await app.review('printers-import-files');
  await button(page, 'Import').click();
  await button(page, 'Edit first').click();

  await expect(field(page, 'Size Z')).toHaveValue('310');
  await section(page, 'Motion limits');
  await expect(row(page, 'Max speed')).toContainText('limits.cfg, line 2: [printer] max_velocity');
  await app.review('printers-imported');
  await button(page, 'Save').click();
  await expect(listed(page, 'My Klipper printer').getByRole('img', { name: 'In use' })).toBeVisible();
  expect(await savedFile(app.configDir, 'my-klipper-printer')).toMatchObject({
    motion: { maxAccel: 6000 },
    endCode: 'PRINT_END',
  });
});

test('a pasted M503 report is laid over a built-in printer', async ({ app, page }) => {
  await importFile(page);
  await page.getByLabel("Or paste Marlin's answer to M503").fill(await readFile(fixture('m503.txt'), 'utf8'));
  await page.getByLabel('Start from').selectOption('ender-3');
  await button(page, 'Import').click();
  await button(page, 'Edit first').click();
  await expect(field(page, 'Size X')).toHaveValue('235');
  await section(page, 'Motion limits');
  await expect(field(page, 'Max speed Y')).toHaveValue('450');
  await expect(row(page, 'Max speed')).toContainText('Pasted text, line 8');
  await app.review('printers-marlin');

  await listed(page, 'Sovol SV06').click();
  await page.getByRole('dialog', { name: 'Discard your changes?' }).getByRole('button', { name: 'Cancel' }).click();
  await expect(field(page, 'Max speed Y')).toHaveValue('450');
});

test('start code that cannot be filled is not saved until it is mended', async ({ app, page }) => {
  const content = (await readFile(fixture('workshop.ini'), 'utf8')).replace('G28', 'G28\\nM141 S[oven_temperature]');
  await importFile(page);
  await app.upload(button(page, 'Choose files'), { name: 'config.ini', content });
  await button(page, 'Import').click();
  await expect(page.getByRole('alert')).toContainText('oven_temperature');
  await expect(page.getByText('It must be corrected')).toBeVisible();
  await expect(button(page, 'Save and use')).toBeDisabled();
  await app.review('printers-trial-fault');
  await button(page, 'Edit first').click();
  await button(page, 'Show').click();
  await expect(page.getByRole('alert')).toContainText('"oven_temperature" is not a known placeholder');
  await expect(button(page, 'Save')).toBeDisabled();
  await app.review('printers-code');

  const code = field(page, 'Start code');
  await code.fill((await code.inputValue()).replace('[oven_temperature]', '40'));
  await section(page, 'Printing');
  await field(page, 'Price per kg ABS').fill('31,5');
  await app.review('printers-printing');
  await button(page, 'Save').click();
  await expect(listed(page, 'Workshop printer')).toBeVisible();
  expect(await savedFile(app.configDir, 'workshop-printer')).toMatchObject({
    startCode: expect.stringContaining('M141 S40'),
    materials: { ABS: { pricePerKg: 31.5 } },
  });
});

test('a change of shape, cornering or firmware keeps the printer whole', async ({ app, page }) => {
  await field(page, 'Name').fill('<b>Delta</b>');
  await field(page, 'Shape').selectOption('round');
  await field(page, 'Diameter').fill('180');
  await section(page, 'Motion limits');
  await field(page, 'Corners').selectOption('deviation');
  await field(page, 'Steps per mm E').fill('415');
  await button(page, 'Save a copy').click();
  await expect(listed(page, '<b>Delta</b>')).toContainText('Ø 180 × 250 mm');
  const { motion } = await savedFile(app.configDir, 'b-delta-b');
  expect([motion.jerk, motion.junctionDeviation, motion.stepsPerMm]).toEqual([
    undefined,
    0.013,
    { x: 80, y: 80, z: 400, e: 415 },
  ]);

  await field(page, 'Firmware').selectOption('klipper');
  await expect(row(page, 'Max speed')).toContainText('Not verified');
  await button(page, 'Save').click();
  await expect(listed(page, '<b>Delta</b>')).toContainText('Klipper');
});
