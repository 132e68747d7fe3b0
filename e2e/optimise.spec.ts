import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { binaryStl, box } from '../core/reading/testing/shapes.ts';
import { BLOCK, expect, samplePath, secondsOf, test } from './testing/workspace.ts';

/** Upright, with 24 sides. */
function rod(radiusMm, heightMm) {
  const at = (side, z) => [
    radiusMm * Math.cos((Math.PI * (side % 24)) / 12),
    radiusMm * Math.sin((Math.PI * (side % 24)) / 12),
    z,
  ];
  return Array.from({ length: 24 }, (_, side) => {
    const [a, b, c, d] = [at(side, 0), at(side + 1, 0), at(side + 1, heightMm), at(side, heightMm)];
    return [
      [a, b, c],
      [a, c, d],
      [[0, 0, 0], b, a],
      [[0, 0, heightMm], d, c],
    ];
  }).flat();
}

async function useOwnPrinter(app, ui) {
  const printerFile = join(app.configDir, 'printers', 'mine.json');
  const motion = { firmware: 'klipper', maxVelocity: 300, maxAccel: 3000 };
  await mkdir(join(app.configDir, 'printers'));
  await writeFile(printerFile, JSON.stringify({ name: 'Mine', bed: { x: 200, y: 200, z: 200 }, motion }));
  await app.launch();
  await ui.field('Printer').selectOption('Mine');
  return printerFile;
}

test('three actions lead from launch to the G-code that the command would choose', async ({ app, ui }) => {
  await app.review('start');
  await ui.openSample('shelf-bracket.stl');
  await expect(ui.optimiseButton).toBeFocused();
  await app.review('part');
  await ui.optimise();
  const file = await app.download(ui.button('Export G-code'));

  await expect(ui.outcome).toContainText(/faster than the part as loaded: orientation saves/);
  await expect(ui.selectedRow).toContainText('Recommended');
  await expect(ui.asLoadedRow).toBeInViewport({ ratio: 0.9 });
  await expect(ui.messages).toContainText(file.name);
  const [time] = await ui.column('Time');
  expect(file.name).toBe(`shelf-bracket_PLA_Generic-Marlin_${time.replace('min', 'm').replaceAll(' ', '')}.gcode`);
  const { seconds, preparationSeconds } = ui.command('estimate', file.path);
  expect(Math.abs(seconds - secondsOf((await ui.column('Time'))[0]))).toBeLessThan(0.5 + 0.002 * seconds);
  expect(seconds).toBeLessThan(1.005 * ui.command('optimise', samplePath('shelf-bracket.stl')).variants[0].seconds);

  const ticket = await ui.page.getByRole('group', { name: 'The print to export' }).innerText();
  expect(Math.abs(secondsOf(ticket) - seconds - preparationSeconds)).toBeLessThan(32);
  expect(ticket).toContain(`PLA ${/^M109 [SR](\d+)/m.exec(file.bytes.toString())[1]}`);
  expect(await ui.column('#')).toEqual((await ui.column('#')).map((_, row) => `${row + 1}`));
  for (const part of [ui.page.getByRole('region', { name: 'Outcome' }), ui.rows.first(), ui.asLoadedRow, ui.settings])
    expect(await ui.hiddenText(part)).toEqual([]);
  await app.review('results');
});

test('the choices say what each gains and costs, and a worse part can be exported or allowed to win', async ({
  app,
  page,
  ui,
}) => {
  // A rod is quickest on its side, where it is stepped and barely touches the bed.
  await ui.open({ name: 'rod.stl', content: binaryStl(rod(4, 50)) });
  await ui.optimise();
  const choices = page.getByRole('group', { name: 'Builds to choose from' }).getByRole('button');
  await expect(choices.first()).toContainText(/Recommended\s*As loaded/);
  const fastest = choices.filter({ hasText: 'Fastest' });
  await expect(fastest).toContainText(/faster, but it/);
  await fastest.click();
  await expect(ui.selectedRow).toContainText(/Worse part.*faster, but it/s);
  for (const part of [ui.selectedRow, page.getByRole('region', { name: 'Outcome' })])
    expect(await ui.hiddenText(part)).toEqual([]);
  await app.review('choices');
  const seconds = secondsOf(await fastest.locator('.number').innerText());
  const { path } = await app.download(ui.button('Export G-code'));
  expect(Math.abs(ui.command('estimate', path).seconds - seconds)).toBeLessThan(1.5);

  await ui.unfold('Goal and limits');
  await ui.field('Let a worse part win').check();
  await ui.optimise();
  await expect(ui.rows.first()).toContainText(/Recommended.*Worse part/s);
});

test('a picked row is saved as G-code, STL and 3MF, and the table as CSV', async ({ app, ui }) => {
  await ui.open(BLOCK);
  await ui.optimise();
  const [times, layers] = [await ui.column('Time'), await ui.column('Layers')];
  const picked = times.length - 1;
  expect(secondsOf(times[picked])).toBeGreaterThan(secondsOf(times[0]) + 5);
  await ui.rows.nth(picked).click();

  const gcode = await app.download(ui.button('Export G-code'));
  const estimate = ui.command('estimate', gcode.path);
  expect(Math.abs(estimate.seconds - secondsOf(times[picked]))).toBeLessThan(1);
  expect(estimate.layers).toBe(Number(layers[picked]));

  await ui.rows.first().click();
  const stl = await ui.exportAs('STL');
  const { size, volumeMm3 } = ui.command('info', stl.path);
  expect([size[2], volumeMm3]).toEqual([expect.closeTo(4), expect.closeTo(640)]);

  const project = await app.download(ui.button('Open in my slicer'));
  await expect(ui.messages).toContainText(`Open ${project.name} from your downloads`);
  expect(strFromU8(unzipSync(project.bytes)['3D/3dmodel.model'])).toContain('<triangle');
  await expect(ui.messages.getByRole('status').last().getByRole('paragraph').first()).toBeVisible();
  await ui.button('Other formats').click();
  await app.review('export');
  await ui.page.keyboard.press('Escape');

  const lines = (await ui.exportAs('CSV')).bytes.toString().trim().split('\r\n');
  await expect(ui.page.getByRole('radio', { name: `All ${lines.length - 1}` })).toBeChecked();
});

test('a search shows progress and rows, and cancelling it leaves the earlier results', async ({ app, page, ui }) => {
  await ui.openSample('shelf-bracket.stl');
  await ui.optimise();
  const before = await ui.column('Time');

  await ui.unfold('Search');
  await ui.field('Effort').selectOption('Thorough');
  await ui.unfold('Published methods');
  await ui.field('Evaluate every variant').check();
  await ui.optimiseButton.click();
  await expect(page.getByRole('progressbar', { name: 'Search progress' })).toBeVisible();
  await expect(page.getByText(/[1-9]\d* variants? so far/)).toBeVisible();
  await expect(ui.rows.first()).toBeVisible();
  await expect(ui.button('Export G-code')).toBeHidden();
  await app.review('searching');
  await ui.button('Cancel').click();

  await expect(ui.outcome).toContainText('cancelled');
  expect(await ui.column('Time')).toEqual(before);
  await ui.button('Reset settings').click();
  expect((await app.download(ui.button('Export G-code'))).bytes.length).toBeGreaterThan(10_000);
});

test('a changed setting makes results stale until it is changed back or searched', async ({ app, page, ui }) => {
  await ui.open(BLOCK);
  await ui.optimise();
  const [before] = await ui.column('Filament');

  await ui.field('Infill').fill('100');
  await expect(ui.outcome).toContainText('out of date');
  await expect(ui.button('Export G-code')).toBeDisabled();
  await expect(ui.button('Other formats')).toBeDisabled();
  await page.keyboard.press('ControlOrMeta+E');
  await app.review('stale');
  await expect(ui.messages).toBeEmpty();

  await ui.field('Infill').clear();
  await expect(ui.button('Export G-code')).toBeEnabled();
  await ui.field('Material').selectOption({ index: 1 });
  await expect(ui.button('Export G-code')).toBeDisabled();

  await ui.field('Infill').fill('100');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(ui.button('Export G-code')).toBeEnabled();
  expect(Number((await ui.column('Filament'))[0])).toBeGreaterThan(Number(before));
});

test('editing the printer in use makes results stale', async ({ app, page, ui }) => {
  await useOwnPrinter(app, ui);
  await ui.open(BLOCK);
  await ui.optimise();
  await app.show('Printers');
  await ui.field('Size Z').fill('150');
  await page.getByRole('button', { name: /^Save/ }).click();
  await app.show('Optimise');
  await expect(ui.outcome).toContainText('out of date');
  await expect(ui.field('Printer')).toHaveValue('mine');
});

test('a failed search or file is reported, and leaves the results as they were', async ({ app, ui }) => {
  const printerFile = await useOwnPrinter(app, ui);
  await ui.open(BLOCK);
  await ui.optimise();
  const before = await ui.column('Time');

  await rm(printerFile);
  await ui.optimiseButton.click();
  await expect(ui.outcome).toContainText(/^The search failed\. .*mine/);
  await ui.upload({ name: '<b>cut.stl', content: BLOCK.content.subarray(0, 200) });
  await expect(ui.messages.getByRole('alert')).toContainText('<b>cut.stl');
  await app.review('failed');

  await ui.expectOpen('block.stl');
  expect(await ui.column('Time')).toEqual(before);

  await app.launch();
  await expect(ui.messages).toContainText('The printer that you used last (mine) is not available');
});

test('a part too large for the bed has no winner and no G-code', async ({ app, ui }) => {
  await ui.open({ name: 'beam.stl', content: binaryStl(box([500, 2, 2])) });
  await ui.optimise();
  await expect(ui.outcome).toContainText(/No variant is printable. As loaded, it leaves the bed.*220 × 220/);
  await expect(ui.table).not.toContainText('Recommended');
  await expect(ui.asLoadedRow).toContainText('Not printable');
  await expect(ui.button('Export G-code')).toBeDisabled();
  expect(await ui.hiddenText(ui.asLoadedRow)).toEqual([]);
  await app.review('no-winner');
});
