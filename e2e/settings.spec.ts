import { BLOCK, expect, secondsOf, test } from './testing/workspace.ts';

test('settings, the theme and unfolded sections are remembered', async ({ app, page, ui }) => {
  await ui.field('Printer').selectOption({ index: 2 });
  const printer = await ui.field('Printer').inputValue();
  await ui.field('Layer height').fill('0,15 mm');
  await ui.field('Infill').fill('15%');
  await ui.field('Infill pattern').selectOption('Gyroid');
  await ui.unfold('First layer and support');
  await ui.field('Brim').selectOption('Always');
  await ui.field('Elephant foot').fill('0.25');
  await ui.unfold('Speeds');
  await ui.field('Travel speed').fill('123');
  await ui.button('Theme').click();
  await page.getByRole('menuitemradio', { name: 'Dark' }).click();
  await app.kept('settings.json', '"dark"');

  await app.launch();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(ui.field('Printer')).toHaveValue(printer);
  await expect(ui.field('Layer height')).toHaveValue('0.15');
  await expect(ui.field('Infill')).toHaveValue('15');
  await expect(ui.field('Infill pattern')).toHaveValue('gyroid');
  await expect(ui.field('Brim')).toHaveValue('always');
  await expect(ui.field('Elephant foot')).toHaveValue('0.25');
  await expect(ui.field('Travel speed')).toBeVisible();
  await expect(ui.field('Travel speed')).toHaveValue('123');
});

test('impossible settings are explained in the words of the page, and stop the search', async ({ app, ui }) => {
  await ui.open(BLOCK);
  await expect(ui.field('Layer height')).toHaveAttribute('placeholder', '0.2');
  await ui.field('Infill').fill('120');
  await ui.field('Infill').blur();
  await expect(ui.field('Infill')).toHaveAccessibleDescription(/Must be from 0 to 100 %/);
  await expect(ui.optimiseButton).toBeDisabled();
  await expect(ui.settings).toContainText('Correct “Infill” first.');
  await ui.unfold('Layers and shell');
  await app.review('invalid');

  await ui.field('Infill').fill('15');
  await ui.field('Layer height').fill('0.9');
  await expect(ui.field('Layer height')).toHaveAccessibleDescription(/0.9 is too thick/);
  await expect(ui.field('Layer height')).toHaveAttribute('aria-invalid', 'true');
  await expect(ui.optimiseButton).toBeDisabled();
  await app.review('refused');
  await ui.button('Reset settings').click();
  await expect(ui.optimiseButton).toBeEnabled();
});

test('every setting has a tooltip, and Help opens the manual', async ({ app, page, ui }) => {
  await ui.open(BLOCK);
  for (const section of await ui.settings.locator('summary').all()) await section.click();
  const untipped = await ui.settings
    .locator('input, select')
    .evaluateAll((controls) =>
      controls
        .filter(({ id }) => !document.getElementById(`${id}-tip`)?.textContent)
        .map(({ labels }) => labels[0].textContent),
    );
  expect(untipped).toEqual([]);
  await ui.field('Seam').hover();
  await expect(page.getByRole('tooltip')).toContainText('Where each outer wall starts');
  await expect(page.getByRole('tooltip')).toBeInViewport({ ratio: 1 });
  await app.review('tooltip');
  await ui.field('Evaluate every variant').hover();
  await app.review('search-settings');

  await ui.button('Help').click();
  const article = page.getByRole('article');
  await expect(article.getByRole('heading', { level: 1 })).toHaveText('The app');
  await app.review('manual');
  await article.getByRole('link', { name: 'printers', exact: true }).click();
  await expect(article.getByRole('heading', { level: 1 })).toContainText('Printers');
  await ui.field('Search the manual').fill('M503');
  await expect(article.locator('mark').first()).toHaveText('M503');
  await ui.field('Search the manual').fill('no such (words');
  await expect(page.getByRole('navigation', { name: 'Chapters' }).getByRole('button')).toHaveCount(0);
});

test('ranked by filament, rows rise in grams rather than in time', async ({ ui }) => {
  await ui.openSample('shelf-bracket.stl');
  await ui.unfold('Goal and limits');
  await ui.field('Rank by').selectOption('Filament');
  await ui.optimise();
  await ui.choose('Printable');
  await ui.field('Group by orientation').uncheck();
  const grams = (await ui.column('Filament')).map(Number);
  const times = (await ui.column('Time')).map(secondsOf);
  // A tie may differ by one in the last digit shown.
  expect(grams.filter((value, row) => value < grams[row - 1] - 0.11)).toEqual([]);
  expect(times.some((value, row) => value < 0.97 * times[row - 1])).toBe(true);
});

test('a face down and a cap each decide the winner', async ({ app, ui }) => {
  await ui.openSample('mushroom.stl');
  await ui.unfold('Goal and limits');
  await ui.field('Face down').selectOption('Bottom');
  await ui.optimise();
  expect((await ui.column('Support'))[0]).toMatch(/^\d+\.\d g, \d+ min$/);

  await ui.field('Support at most').fill('0');
  await ui.optimise();
  await expect(ui.outcome).toContainText('No printable variant keeps your limits');
  await expect(ui.rows.first()).toContainText('Outside your limits');
  await app.review('limits');
});

test('a cap on time is in minutes', async ({ ui }) => {
  await ui.open(BLOCK);
  await ui.optimise();
  const [fastest] = (await ui.column('Time')).map(secondsOf);
  await ui.unfold('Goal and limits');
  await ui.field('Time at most').fill(((fastest + 5) / 60).toFixed(2));
  await ui.optimise();
  await expect(ui.rows.first()).toContainText('Recommended');
  await expect(ui.asLoadedRow).toContainText('limit on time');
});

test('a cusp limit adds variable layers, and without support a row warns that it may sag', async ({ ui }) => {
  await ui.openSample('mushroom.stl');
  await ui.field('Support').selectOption('None');
  await ui.unfold('Layers and shell');
  await ui.field('Variable layer height').fill('0.15');
  await ui.optimise();
  await ui.field('Group by orientation').uncheck();
  await expect(ui.rows.filter({ hasText: 'variable layer height' }).first()).toBeVisible();
  await ui.asLoadedRow.click();
  await expect(ui.page.getByRole('tabpanel')).toContainText(/may sag.*Support is switched off/);
});
