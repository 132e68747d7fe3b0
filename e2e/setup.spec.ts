// Bringing a printer and its filaments in.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { FILAMENTS, MACHINE, PROCESS, PROJECT } from '../core/importing/testing/orca.ts';
import { appDataOf, REPOSITORY } from './testing/server.ts';
import { BLOCK, expect, test } from './testing/workspace.ts';

const stored = async ({ configDir }, path) => JSON.parse(await readFile(join(configDir, path), 'utf8'));

async function installOrca({ configDir }, presets) {
  for (const [name, preset] of Object.entries(presets)) {
    const path = join(appDataOf(configDir), 'OrcaSlicer/user/default', `${name}.json`);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, JSON.stringify(preset));
  }
}

const SILK = { filament_settings_id: ['Silk PLA'], filament_type: ['PLA'], nozzle_temperature: ['228'] };

test.describe('the first launch', () => {
  test.use({ firstLaunch: true });

  test('asks until it is answered, and offers the printers of installed slicers', async ({ app, page, ui }) => {
    const question = page.getByRole('dialog', { name: 'Which printer do you have?' });
    await expect(question).toContainText('No OrcaSlicer, Bambu Studio or PrusaSlicer was found');
    await installOrca(app, {
      'machine/Workshop P1S': { ...MACHINE, default_filament_profile: ['Shop PLA'] },
      'process/Standard': PROCESS,
      'filament/Shop PLA': Object.fromEntries(Object.entries(FILAMENTS).map(([key, [first]]) => [key, [first]])),
    });
    await app.launch();
    await expect(question.getByRole('button', { name: /^Workshop P1S/ })).toBeVisible();
    await app.review('first-launch');
    await page.keyboard.type('orca p1s');
    await expect(question.getByRole('navigation').getByRole('button')).toHaveCount(1);
    await question.getByRole('button', { name: /^Workshop P1S/ }).click();

    const review = page.getByRole('dialog', { name: 'Check the imported printer' });
    await ui.field('Speeds and walls from').selectOption('Standard');
    await expect(review).toContainText(/less 18 × 28.*200 mm\/s.*Shop PLA.*showed no fault.*Marlin's rules/);
    await app.review('import-review');
    await ui.button('Save and use').click();
    await expect(ui.field('Printer')).toHaveValue('workshop-p1s');
    expect(await stored(app, 'filaments/shop-pla.json')).toMatchObject({ nozzleC: 220 });
    await expect.poll(() => stored(app, 'settings.json').catch(String)).toMatchObject({ printerId: 'workshop-p1s' });
  });

  test('does not ask again once it was skipped', async ({ app, page, ui }) => {
    await ui.button('Skip: use a generic printer').click();
    await expect.poll(() => stored(app, 'settings.json').catch(String)).toMatchObject({ version: 1 });
    await app.launch();
    await expect(page.getByRole('dialog')).toHaveCount(0);

    await ui.field('Printer').selectOption({ label: 'Add printer…' });
    await expect(ui.field('Printer')).toHaveValue('generic-marlin');
    await page.getByRole('dialog').getByRole('button', { name: /MK4S/ }).click();
    await expect(ui.field('Printer')).toHaveValue('prusa-mk4s');
  });
});

test('a project opens as a part, offers its Bambu, and exports a package for it', async ({ app, page, ui }) => {
  await ui.open(BLOCK);
  await ui.optimise();
  const entries = unzipSync((await ui.exportAs('3MF project')).bytes);
  const content = zipSync({ ...entries, 'Metadata/project_settings.config': strToU8(JSON.stringify(PROJECT)) });
  await app.drop({ name: 'project.3mf', content });
  await ui.expectOpen('project.3mf');
  const offer = page.getByRole('region', { name: 'About the printer' });
  await expect(offer).toContainText('project.3mf was set up for Workshop P1S');
  await app.review('setup-offer');
  await ui.button('Import its set-up…').click();
  await ui.button('Save and use').click();
  await ui.field('Material').selectOption({ label: 'Shop PETG-CF' });

  await ui.optimise();
  await expect(ui.button('Send…')).toHaveCount(0);
  const { name, bytes } = await app.download(ui.button('Export .gcode.3mf'));
  expect(name).toMatch(/^project_Shop-PETG-CF_Workshop-P1S_.*\.gcode\.3mf$/);
  expect(Buffer.from(unzipSync(bytes)['Metadata/plate_1.gcode']).toString()).toContain('M109 S255');
  await expect(ui.messages).toContainText(/Marlin’s rules.*has been run/);
  await app.review('bambu');

  await app.drop({ name: 'again.3mf', content });
  await ui.expectOpen('again.3mf');
  await ui.optimise();
  await expect(offer).toHaveText('');
});

test('a dropped printer file is imported, and a dropped filament preset too', async ({ app, page, ui }) => {
  const content = await readFile(join(REPOSITORY, 'core/importing/fixtures/workshop.ini'));
  for (const button of ['Save and use', 'Replace and use']) {
    await app.drop({ name: 'config.ini', content });
    await ui.button(button).click();
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await expect(ui.field('Printer')).toHaveValue('workshop-printer');
  }

  await app.drop({ name: 'notes.json', content: '{ "shopping": [] }' });
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('notes.json');
  await ui.button('Cancel').click();

  await app.drop({ name: 'silk.json', content: JSON.stringify(SILK) });
  await expect(page.getByRole('dialog', { name: 'Filaments' }).getByLabel('Nozzle', { exact: true })).toHaveValue(
    '228',
  );
});

test('a temperature is changed on a filament, and no printer is copied', async ({ app, page, ui }) => {
  await installOrca(app, { 'filament/Silk PLA': SILK });
  await ui.open(BLOCK);
  const edit = () => ui.field('Material').selectOption({ label: 'Edit filaments…' });
  const dialog = page.getByRole('dialog', { name: 'Filaments' });
  await edit();
  await expect(ui.field('Nozzle')).toHaveAttribute('placeholder', '210');
  await ui.field('Nozzle').fill('20');
  await expect(dialog.getByRole('alert')).toHaveText('Nozzle must be at least 100, not 20.');
  await expect(ui.field('Nozzle')).toHaveAttribute('aria-invalid', 'true');
  await expect(ui.button('Save')).toBeDisabled();
  await app.review('filament-fault');
  await ui.field('Nozzle').fill('205 °C');
  await page.keyboard.press('Escape');
  await expect(dialog).toContainText('Discard your changes to My PLA?');
  await ui.button('Cancel').click();
  await ui.button('Save').click();
  await ui.button('Done').click();
  await expect(ui.field('Material')).toHaveValue('my-pla');
  await expect(ui.field('Printer')).toHaveValue('generic-marlin');
  await ui.optimise();
  expect((await app.download(ui.button('Export G-code'))).bytes.toString()).toContain('M109 S205');

  await edit();
  await ui.field('Bed').fill('55');
  await ui.button('Save').click();
  await expect(ui.outcome).toContainText('out of date');
  await ui.button('Import…').click();
  await app.review('filament-import');
  await dialog.getByRole('button', { name: /^Silk PLA/ }).click();
  await expect(ui.field('Nozzle')).toHaveValue('228');
  await app.review('filaments');

  await dialog.getByRole('button', { name: /^My PLA/ }).click();
  await ui.button('Delete').click();
  await ui.button('Delete').click();
  await ui.button('Done').click();
  await expect(ui.field('Material')).toHaveValue('pla');
  await expect(ui.field('Material').getByRole('option', { name: 'My PLA' })).toHaveCount(0);
});

test('an unsaved edit of the printer in use holds up Optimise and export', async ({ app, page, ui }) => {
  await ui.open(BLOCK);
  await ui.optimise();
  const edit = async () => {
    await app.show('Printers');
    await ui.field('Size Z').fill('150');
    await app.show('Optimise');
    await expect(ui.button('Export G-code')).toBeDisabled();
    await expect(ui.optimiseButton).toBeDisabled();
  };
  await edit();
  await app.review('unsaved-printer');
  await ui.button('Discard them').click();
  await expect(ui.button('Export G-code')).toBeEnabled();
  // The page reads the printer again, and its late reply must not undo the edit.
  await page.route('**/call', (route) => setTimeout(() => route.fallback(), 1500), { times: 1 });
  await edit();
  await ui.button('Save them').click();
  await expect(ui.optimiseButton).toBeEnabled();
  await expect(ui.settings).toContainText('220 × 220 × 150 mm');
});
