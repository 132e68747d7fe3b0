import { BLOCK, expect, secondsOf, test } from './testing/workspace.ts';

test('the table sorts, filters and opens by mouse and keyboard, and compares two pins', async ({ app, page, ui }) => {
  await ui.openSample('shelf-bracket.stl');
  await ui.optimise();
  const orientations = await ui.rows.count();
  expect(orientations).toBeGreaterThan(3);

  await ui.rows.first().click();
  await page.keyboard.press('p');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowDown');
  await expect(ui.selectedRow).toHaveAttribute('aria-level', '2');
  await expect(ui.selectedRow).toBeFocused();
  await app.review('expanded');
  await page.keyboard.press('ArrowLeft');
  await expect(ui.rows).toHaveCount(orientations);
  await expect(ui.selectedRow).toContainText('Recommended');
  await page.keyboard.press('End');
  await expect(ui.selectedRow).toContainText('As loaded');
  await page.keyboard.press('p');

  await ui.button('Compare').click();
  const cells = page.getByRole('dialog').getByRole('row', { name: /^Time/ }).getByRole('cell');
  await expect(cells.first()).toContainText((await ui.column('Time'))[0]);
  await expect(cells.first()).toContainText('−');
  const pictures = page.getByRole('dialog').getByRole('img');
  await expect(pictures.first()).toHaveAccessibleName(/no support/);
  await expect(pictures.last()).toHaveAccessibleName(/its support/);
  const features = page.getByRole('rowgroup', { name: 'Time by feature' });
  const featureSeconds = (await features.locator('td:last-child').allInnerTexts()).map(secondsOf);
  expect(featureSeconds.reduce((a, b) => a + b) / secondsOf(await cells.last().innerText())).toBeCloseTo(1, 2);
  await app.review('compare');
  await ui.button('Select this one').first().click();
  await expect(ui.selectedRow).toContainText('Recommended');

  await ui.choose('Printable');
  await ui.button('Time').click();
  await ui.button('Time').click();
  const times = (await ui.column('Time')).map(secondsOf);
  expect(times).toEqual(times.toSorted((a, b) => b - a));
  await ui.choose('No support');
  expect(new Set(await ui.column('Support'))).toEqual(new Set(['None']));
  await ui.field('Filter by words').fill('zigzag');
  await expect(ui.rows.filter({ hasText: 'Contour' })).toHaveCount(0);
  await expect(ui.rows.first()).toContainText('Zigzag');
  await ui.field('Filter by words').fill('honeycomb');
  await expect(ui.table).toContainText('No variant matches');
  await expect(ui.asLoadedRow).toBeVisible();
});

test('the charts follow the selection, and a point selects its row', async ({ app, page, ui }) => {
  await ui.openSample('shelf-bracket.stl');
  await ui.optimise();
  const panel = page.getByRole('tabpanel');
  const chart = panel.getByRole('img');

  await page.getByRole('tab', { name: 'More charts' }).click();
  await ui.choose('Infill angle');
  await expect(chart).toHaveAccessibleName(/Time against infill angle/);
  await app.review('chart-slope');

  await page.getByRole('tab', { name: 'Summary' }).click();
  await page.keyboard.press('ArrowRight');
  await expect(chart).toHaveAccessibleName(/Outer wall/);
  await expect(chart).not.toHaveAccessibleName(/Support/);
  await ui.asLoadedRow.click();
  await expect(chart).toHaveAccessibleName(/Support/);
  await app.review('chart-features');

  await ui.rows.first().click();
  await page.getByRole('tab', { name: 'Layers' }).click();
  await expect(chart).toHaveAccessibleName(new RegExp(` ${(await ui.column('Layers'))[0]} layers`));
  await app.review('chart-layers');

  await page.getByRole('tab', { name: 'More charts' }).click();
  await ui.choose('Trade-off');
  await ui.choose('Support');
  await expect(chart).toHaveAccessibleName(/Time against support: [1-9]/);
  await app.review('chart-pareto');
  // The as-loaded point is the only orange one below the legend.
  const position = await chart.evaluate((canvas: HTMLCanvasElement) => {
    const { data, width } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    let at = data.length - 4;
    while (at > 0 && !(data[at + 3] === 255 && data[at] > data[at + 2] + 150)) at -= 4;
    return { x: (at / 4) % width, y: Math.floor(at / 4 / width) - 3 };
  });
  await chart.click({ position });
  // Other builds that lie as loaded are within a pixel of it.
  await expect(ui.selectedRow).toContainText('As loaded');
});

test('the paper preset lists its 160 variants and its table of angles', async ({ app, page, ui }) => {
  await ui.open(BLOCK);
  await ui.unfold('Search');
  await ui.unfold('Published methods');
  await ui.field('Run the paper’s study').check();
  await expect(ui.field('Infill')).toHaveAttribute('placeholder', '100');
  await ui.optimise();
  await expect(page.getByRole('radio', { name: 'All 160' })).toBeChecked();
  await page.getByRole('tab', { name: 'More charts' }).click();
  await ui.choose('The paper’s table');
  const cells = page.getByRole('tabpanel').getByRole('button');
  await expect(cells).toHaveCount(16);
  await cells.nth(6).click();
  await expect(ui.selectedRow).toContainText('X 30°, Y 60°');
  await expect(ui.selectedRow).toBeInViewport();
  await app.review('paper');
});
