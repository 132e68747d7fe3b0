import { readFileSync } from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { binaryStl, box, meshXml, modelXml, threeMf } from '../core/reading/testing/shapes.ts';
import { BLOCK, expect, secondsOf, test } from './testing/workspace.ts';

const TILE = { name: 'tile.stl', content: binaryStl(box([12, 12, 2])) };

const listed = (page) => page.getByRole('listbox', { name: 'Objects' }).getByRole('option');

async function enter(ui, label, value) {
  await ui.field(label).fill(String(value));
  await ui.field(label).press('Enter');
}

/** Each upright box that the moves print, by its outer walls: its middle, its size along X, its base and its height. */
function boxesIn(bytes) {
  const loops = [];
  let [at, isWall, loop] = [{ X: 0, Y: 0, Z: 0 }, false, undefined];
  for (const line of bytes.toString().split('\n')) {
    if (line.startsWith(';TYPE:')) isWall = line.includes('External perimeter');
    if (!/^G[01] [^;]*[XYZ]/.test(line)) continue;
    const words = Object.fromEntries([...line.split(';')[0].matchAll(/([XYZE])([-\d.]+)/g)].map(([, k, v]) => [k, +v]));
    if (!isWall || !(words.E > 0)) loop = undefined;
    else if (!loop) loops.push((loop = [at]));
    at = { ...at, ...words };
    loop?.push(at);
  }
  const boxes = new Map();
  for (const points of loops) {
    const [xs, ys] = ['X', 'Y'].map((axis) => points.map((point) => point[axis]));
    const [x, y] = [xs, ys].map((mm) => (Math.min(...mm) + Math.max(...mm)) / 2);
    const twiceMm2 = xs.reduce((sum, _, i) => sum + xs.at(i - 1) * ys[i] - xs[i] * ys.at(i - 1), 0);
    const roundMm = xs.reduce((sum, _, i) => sum + Math.hypot(xs[i] - xs.at(i - 1), ys[i] - ys.at(i - 1)), 0);
    // A wall's line runs half its width inside the outline.
    const [width, base] = [Math.max(...xs) - Math.min(...xs) + 0.45, Math.abs(twiceMm2) / 2 + 0.225 * roundMm];
    const key = [...boxes.keys()].find(([atX, atY]) => Math.hypot(atX - x, atY - y) < 1) ?? [x, y];
    const figures = Object.entries({ x, y, width, base, height: points[0].Z });
    boxes.set(key, Object.fromEntries(figures.map(([name, value]) => [name, Math.round(value)])));
  }
  return [...boxes.values()];
}

const movesOf = (file) => file.bytes.toString().match(/^G[0-3] .*/gm);

test('a plate is built, optimised, saved, reopened and exported', async ({ app, page, ui }) => {
  await ui.open(BLOCK);
  await enter(ui, 'Copies', 2);
  await app.upload(ui.button('Add…'), TILE);
  await expect(listed(page)).toHaveText(['block.stl (1)', 'block.stl (2)', 'tile.stl']);
  await ui.field('Walls').fill('3');
  await expect(ui.outcome).toContainText('Press Optimise');
  await app.review('plate');
  await ui.optimiseButton.click();
  const table = page.getByRole('table', { name: 'Objects of this plate' });
  await expect(table.getByRole('rowheader')).toContainText([/On its/, /On its/, /As loaded/], { timeout: 60_000 });
  await expect(page.getByRole('tabpanel')).toContainText(/% less than as loaded/);
  await app.review('plate-result');
  const first = await app.download(ui.button('Export G-code'));
  const areas = boxesIn(first.bytes).map(({ base, height }) => [base, height]);
  expect(areas.sort()).toEqual([[144, 2], ...Array(2).fill([160, 4])]);
  const shownSeconds = secondsOf(await page.getByRole('tabpanel').locator('p').first().innerText());
  expect(Math.abs(ui.command('estimate', first.path).seconds - shownSeconds)).toBeLessThan(1.5);
  expect(ui.command('info', (await ui.exportAs('STL')).path).volumeMm3).toBeCloseTo(2 * 640 + 288, 0);
  const project = await app.download(ui.button('Save project'));

  await ui.field('Walls').fill('1');
  await expect(ui.outcome).toContainText('settings have changed');
  await expect(ui.button('Export G-code')).toBeDisabled();
  await ui.open(TILE);
  await ui.upload(project.path);
  await expect(listed(page)).toHaveCount(3);
  await expect(ui.field('Walls')).toHaveValue('3');
  await ui.button('Slice').click();
  await expect(ui.outcome).toContainText('Sliced as they stand');
  await app.review('plate-sliced');
  expect(movesOf(await app.download(ui.button('Export G-code')))).toEqual(movesOf(first));

  const entries = unzipSync(project.bytes);
  const entry = Object.keys(entries).find((name) => name.endsWith('.json'));
  entries[entry] = strToU8(Buffer.from(entries[entry]).toString().replace('generic-marlin', 'sold-printer'));
  await ui.upload({ name: 'theirs.3mf', content: zipSync(entries) });
  await expect(ui.messages).toContainText('printer (sold-printer) is not on this computer');
});

test('a lone part is sliced as it was left by hand, even after a reload and a restart', async ({ app, page, ui }) => {
  await ui.open(BLOCK);
  await ui.unfold('Move, turn and scale');
  await enter(ui, 'Turn about X', 90);
  await enter(ui, 'Scale', '150%');
  await enter(ui, 'Position X', 300);
  await expect(ui.outcome).toContainText('leaves the bed');
  await app.review('off-bed');
  await ui.button('Undo').click();
  await expect(ui.field('Position X')).toHaveValue('110');
  await enter(ui, 'Position X', 40);
  await ui.button('Mirror along Y').click();
  await expect(ui.field('Lock the orientation')).toBeChecked();
  await app.kept('work/work.json', '"mirrored": true');

  await page.reload();
  await expect(ui.settings).toContainText('15 × 6 × 24 mm');
  await app.launch();
  await ui.button('Slice').click();
  await expect(ui.outcome).toContainText('Sliced as it stands');
  expect(boxesIn((await app.download(ui.button('Export G-code'))).bytes)).toEqual([
    { x: 40, y: 110, width: 15, base: 15 * 24, height: 6 },
  ]);

  await ui.unfold('Move, turn and scale');
  await enter(ui, 'Size X', 10);
  await expect(ui.button('Export G-code')).toBeHidden();
  await ui.button('Undo').click();
  await expect(ui.button('Export G-code')).toBeEnabled();
  await ui.optimise();
  await expect(ui.selectedRow).toContainText('On its front');
});

test('a part that is too large is told so, with the scale that fits', async ({ app, ui }) => {
  await ui.open({ name: 'crate.stl', content: binaryStl(box([436, 436, 436])) });
  await expect(ui.settings.getByRole('alert')).toContainText('too large for the printer');
  await app.review('oversize');
  await ui.button('Scale to 50 %').click();
  await expect(ui.settings).toContainText('218 × 218 × 218 mm');
  await expect(ui.settings.getByRole('alert')).toBeHidden();
});

test('another slicer’s plates are offered, and each is exported as a file', async ({ app, page, ui }) => {
  const meta = (key, value) => `<metadata key="${key}" value="${value}"/>`;
  const objects = [8, 12].map(
    (mm, i) => `<object id="${i + 1}" name="Pad ${mm}">${meshXml(box([mm, mm, 1]))}</object>`,
  );
  const plates = [1, 2].map(
    (id) =>
      `<plate>${meta('plater_id', id)}<model_instance>${meta('object_id', id)}${meta('instance_id', 0)}</model_instance></plate>`,
  );
  const model = modelXml(objects.join(''), '<item objectid="1"/><item objectid="2"/>');
  const config = { 'Metadata/model_settings.config': `<config>${plates.join('')}</config>` };
  const file = { name: 'pads.3mf', content: threeMf(model, config) };
  await ui.upload(file);
  await page.getByRole('dialog', { name: 'Which plate?' }).waitFor();
  await app.review('which-plate');
  await page.getByRole('button', { name: /^Plate 2/ }).click();
  await expect(ui.settings).toContainText('12 × 12 × 1 mm');

  await ui.upload(file);
  await ui.button('All plates').click();
  await ui.button('Slice').click();
  await expect(ui.outcome).toContainText('on 2 plates');
  await page.getByRole('radio', { name: /^Plate 2 · / }).check();
  await expect(page.getByRole('table')).toContainText('Pad 12');
  await app.review('two-plates');
  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  await ui.button('Export G-code').click();
  await expect.poll(() => downloads.length).toBe(2);
  const widths = downloads.map(async (own) => boxesIn(readFileSync(await own.path())).map(({ width }) => width));
  expect(await Promise.all(widths)).toEqual([[8], [12]]);
});

test.describe('in the 3D view', () => {
  test.use({ webGl: true });
  const HUE = { selected: 85, misplaced: 348 };

  test('an object is selected, laid on a face, dragged into another and arranged', async ({ app, page, ui }) => {
    await ui.open(BLOCK);
    await ui.button('Viewpoint').click();
    await page.getByRole('menuitem', { name: 'Front' }).click();
    await app.drawn();
    await ui.canvas.click();
    await ui.button('Lay on a face').click();
    await ui.canvas.click();
    await expect(ui.field('Size Z')).toHaveValue('4');

    await enter(ui, 'Copies', 2);
    await expect(ui.outcome).toContainText('Press Optimise');
    for (const [index, x] of [90, 110].entries()) {
      await listed(page).nth(index).click();
      await enter(ui, 'Position X', x);
      await enter(ui, 'Position Y', 100);
    }
    await ui.button('Viewpoint').click();
    await page.getByRole('menuitem', { name: 'Above' }).click();
    await expect.poll(() => ui.pixelsOfHue(HUE.selected)).toBeGreaterThan(2000);
    const { x, y, width, height } = (await ui.canvas.boundingBox())!;
    // The view fits the two, 38 mm with its margins, into 0.62 of its width.
    const pxPerMm = (0.62 * width) / 38;
    await page.mouse.move(x + width / 2 - 10 * pxPerMm, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + 5 * pxPerMm, y + height / 2, { steps: 3 });
    await page.mouse.up();
    await expect(listed(page).first()).toHaveAttribute('aria-selected', 'true');
    expect(Math.abs(Number(await ui.field('Position X').inputValue()) - 105)).toBeLessThan(2);
    await expect(ui.outcome).toContainText('touch');
    await expect.poll(() => ui.pixelsOfHue(HUE.misplaced)).toBeGreaterThan(2000);
    await app.review('clash');

    await page.keyboard.press('a');
    await expect(ui.outcome).toContainText('Press Optimise');
    await expect.poll(() => ui.pixelsOfHue(HUE.misplaced)).toBe(0);
    await page.keyboard.press('Delete');
    await ui.expectOpen('block.stl');
    await page.keyboard.press('Control+z');
    await expect(listed(page)).toHaveCount(2);
  });
});
