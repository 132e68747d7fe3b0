import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { asciiStl, binaryStl, box, meshXml, modelXml, threeMf } from '../core/reading/testing/shapes.ts';
import { BLOCK, expect, samplePath, test } from './testing/workspace.ts';

test('a dropped file opens or is added, and is a recent file at the next launch', async ({ app, page, ui }) => {
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'dropped.stl'));
      return transfer;
    },
    asciiStl(box([10, 20, 5])),
  );
  await page.dispatchEvent('main', 'dragover', { dataTransfer });
  await expect(page.getByText('Drop to open')).toBeVisible();
  await app.review('dropping');
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(ui.settings).toContainText('10 × 20 × 5 mm');
  await expect(page.getByText('Drop to open')).toBeHidden();

  const dragOnRight = (type) =>
    dataTransfer.evaluate(
      (own, name) => dispatchEvent(new DragEvent(name, { dataTransfer: own, clientX: 1000 })),
      type,
    );
  await dragOnRight('dragover');
  await app.review('dropping-more');
  await dragOnRight('drop');
  await ui.expectOpen('2 objects');
  await app.drop(BLOCK, { name: 'empty.stl', content: '' }, BLOCK, BLOCK);
  await ui.expectOpen('3 objects');
  await expect(ui.messages).toContainText('empty.stl');
  await app.kept('work/work.json', 'block.stl');

  await app.launch();
  await page.keyboard.press('Control+a');
  await ui.button('Remove').click();
  await app.review('recent');
  await page.getByRole('region', { name: 'Recent files' }).getByRole('button', { name: 'dropped.stl' }).click();
  await expect(ui.settings).toContainText('10 × 20 × 5 mm');
  await expect(page).toHaveTitle('dropped.stl – Tiltwise');
});

test('a contour file named on the command line opens, and its search says what was rebuilt', async ({
  app,
  page,
  ui,
}) => {
  await app.launch([samplePath('hole-and-island.pts')]);
  await expect(ui.settings).toContainText('40 layers of contours');
  await ui.optimise();
  await ui.button('1 note').click();
  await expect(page.getByRole('dialog')).toContainText('rebuilt');
  await app.review('search-notes');
});

test('another part clears the results', async ({ page, ui }) => {
  await ui.open(BLOCK);
  await ui.optimise();
  await ui.button('Recent files and samples').click();
  await page.getByRole('menuitem', { name: 'mushroom.stl' }).click();
  await ui.expectOpen('mushroom.stl');
  await expect(ui.table).toBeHidden();
  await expect(ui.button('Export G-code')).toBeHidden();
});

test('a tiny part is offered in inches, and its repair is reported', async ({ app, ui }) => {
  await ui.open({ name: 'inch.stl', content: binaryStl(box([1, 2, 0.5]).slice(1)) });
  await expect(ui.settings).toContainText('1 × 2 × 0.5 mm');
  await expect(ui.settings.getByRole('status').filter({ hasText: /hole/ })).toBeVisible();
  await expect(ui.settings).not.toContainText('--units');
  await app.review('unit-offer');
  await ui.button('Use inches').click();
  await expect(ui.field('Units')).toHaveValue('in');
  await expect(ui.settings).toContainText('25.4 × 50.8 × 12.7 mm');
  await expect(ui.button('Use inches')).toBeHidden();
});

test('a repair that changes no shape is a quiet note', async ({ app, ui }) => {
  const triangles = box([10, 20, 5]);
  await ui.open({ name: 'twice.stl', content: binaryStl([...triangles, triangles[0]]) });
  await expect(ui.settings).toContainText('duplicate triangle');
  await expect(ui.settings.getByRole('status')).toHaveCount(0);
  await app.review('quiet-repair');
});

test('a file with several objects opens as several', async ({ page, ui }) => {
  const objects = [box([10, 10, 10]), box([5, 6, 7], [20, 0, 0])].map(
    (triangles, index) => `<object id="${index + 1}" name="${['Cube', 'Brick'][index]}">${meshXml(triangles)}</object>`,
  );
  await ui.upload({
    name: 'two.3mf',
    content: threeMf(modelXml(objects.join(''), '<item objectid="1"/><item objectid="2"/>')),
  });
  await page.getByRole('option', { name: 'Cube' }).click();
  await ui.button('Remove').click();
  await ui.expectOpen('Brick');
  await expect(ui.settings).toContainText('5 × 6 × 7 mm');
});

test('a damaged settings file is reported, and the app still starts', async ({ app, ui }) => {
  await app.quit();
  await writeFile(join(app.configDir, 'settings.json'), '{"version": 1, "theme');
  await app.launch();
  await expect(ui.messages).toContainText('settings.json');
  await ui.open(BLOCK);
});
