import { binaryStl, box } from '../core/reading/testing/shapes.ts';
import { BLOCK, expect, samplePath, test } from './testing/workspace.ts';

const HUE = {
  part: 173,
  overhang: 17,
  down: 222,
  fine: 288,
  touch: 46,
  outerWall: 24,
  support: 125,
  hover: 55,
  travel: 223,
  smallStep: 48,
  middleStep: 31,
};

test.use({ webGl: true });

test('the view marks overhangs in the selected pose, orbits, fits and rests', async ({ app, page, ui }) => {
  await ui.openSample('mushroom.stl');
  await expect.poll(() => ui.pixelsOfHue(HUE.part)).toBeGreaterThan(2000);
  await app.review('overhangs');
  const fitted = await ui.pixelsOfHue(HUE.part);
  await app.show('Printers');
  await app.show('Optimise');
  await expect.poll(() => ui.pixelsOfHue(HUE.part)).toBe(fitted);
  await ui.canvas.hover();
  for (let turn = 0; turn < 4; turn++) await page.mouse.wheel(0, 200);
  await expect.poll(() => ui.pixelsOfHue(HUE.part)).toBeLessThan(fitted / 2);
  await page.keyboard.press('f');
  await expect.poll(() => ui.pixelsOfHue(HUE.part)).toBe(fitted);

  // From straight above, the cap hides its own underside and the bed beneath it.
  await ui.button('Viewpoint').click();
  await page.getByRole('menuitem', { name: 'Above' }).click();
  await expect.poll(() => ui.pixelsOfHue(HUE.overhang)).toBe(0);
  await ui.canvas.hover();
  await page.mouse.down();
  await page.mouse.move(780, 100, { steps: 3 });
  await page.mouse.up();
  await expect.poll(() => ui.pixelsOfHue(HUE.overhang)).toBeGreaterThan(2000);
  await ui.button('Overhang past 45°').click();
  await expect.poll(() => ui.pixelsOfHue(HUE.overhang)).toBe(0);
  await ui.button('Overhang past 45°').click();

  await ui.optimise();
  await expect.poll(() => ui.pixelsOfHue(HUE.overhang)).toBeLessThan(50);
  const framesAsked = await page.evaluate(async () => {
    let count = 0;
    const ask = requestAnimationFrame;
    window.requestAnimationFrame = (callback) => (count++, ask(callback));
    await new Promise((waited) => setTimeout(waited, 500));
    return count;
  });
  expect(framesAsked).toBe(0);
});

test('a part that replaces one of fewer triangles is drawn whole', async ({ app, page, ui }) => {
  await ui.open(BLOCK);
  await expect.poll(() => ui.pixelsOfHue(HUE.part)).toBeGreaterThan(2000);
  await ui.upload(samplePath('mushroom.stl'));
  await ui.expectOpen('mushroom.stl');
  const replacing = await ui.pixelsOfHue(HUE.part);
  await app.kept('work/work.json', 'mushroom.stl');
  await page.reload();
  await expect.poll(() => ui.pixelsOfHue(HUE.part)).toBeGreaterThan(2000);
  expect(replacing / (await ui.pixelsOfHue(HUE.part))).toBeCloseTo(1, 1);
});

test('a face picked in the view ends on the bed, or free of support', async ({ app, page, ui }) => {
  await ui.openSample('mushroom.stl');
  await ui.unfold('Goal and limits');
  await ui.button('Viewpoint').click();
  await page.getByRole('menuitem', { name: 'Below' }).click();
  await ui.button('Pick faces').click();
  await app.drawn();
  const { width, height } = (await ui.canvas.boundingBox())!;
  const position = { x: 0.5 * width + 0.22 * height, y: 0.4 * height };
  expect(await ui.pixelsOfHue(HUE.hover)).toBe(0);
  await ui.canvas.hover({ position });
  await expect.poll(() => ui.pixelsOfHue(HUE.hover)).toBeGreaterThan(2000);
  await app.review('face-hover');
  await ui.canvas.click({ position });
  await ui.canvas.click({ position: { x: 0.5 * width, y: 0.7 * height } });
  await expect(ui.button('2 faces')).toBeVisible();
  await ui.canvas.click({ position: { x: 0.5 * width, y: 0.7 * height } });
  await expect(ui.button('1 face')).toBeVisible();
  await ui.button('Done').click();
  await expect.poll(() => ui.pixelsOfHue(HUE.fine)).toBeGreaterThan(2000);
  await ui.optimise();
  await expect(ui.asLoadedRow).toContainText('Outside your limits');
  await ui.asLoadedRow.click();
  await expect.poll(() => ui.pixelsOfHue(HUE.touch)).toBeGreaterThan(500);
  await app.review('face-clear');

  await ui.open(BLOCK);
  await ui.button('Viewpoint').click();
  await page.getByRole('menuitem', { name: 'Side' }).click();
  await ui.field('Face down').selectOption('Pick a face…');
  await app.review('picking');
  await ui.canvas.press('Enter');
  await expect(ui.field('Face down')).toHaveValue('Right');
  await expect.poll(() => ui.pixelsOfHue(HUE.down)).toBeGreaterThan(2000);
  await ui.optimise();
  expect(ui.command('info', (await ui.exportAs('STL')).path).size[2]).toBeCloseTo(10);
});

test('a load picked in the view is kept along the layers', async ({ app, page, ui }) => {
  // Left to itself, this slab would stay flat, with its layers across Z.
  await ui.open({ name: 'slab.stl', content: binaryStl(box([16, 14, 8])) });
  await ui.unfold('Goal and limits');
  await ui.button('Viewpoint').click();
  await page.getByRole('menuitem', { name: 'Front' }).click();
  await ui.field('Load direction').selectOption('pick');
  await app.drawn();
  const { width, height } = (await ui.canvas.boundingBox())!;
  for (const share of [0.4, 0.65])
    await ui.canvas.click({ position: { x: width / 2 + 20 * share, y: share * height } });
  await expect(ui.field('Load direction')).toHaveValue('Along Z');
  await ui.optimise();
  await expect.poll(() => ui.pixelsOfHue(HUE.travel)).toBeGreaterThan(100);
  await app.review('load');
  expect(ui.command('info', (await ui.exportAs('STL')).path).size[2]).toBeGreaterThan(13.9);
});

test('toolpaths show by layer, and by feature, thickness or speed', async ({ app, page, ui }) => {
  await ui.openSample('shelf-bracket.stl');
  await ui.optimise();
  await ui.choose('Toolpaths');
  const slider = page.getByRole('slider', { name: 'Top layer', exact: true });
  const legend = page.getByRole('list', { name: 'Legend' });
  const [layers] = await ui.column('Layers');
  await expect(slider).toHaveAttribute('aria-valuetext', `Layer ${layers} of ${layers}, at 14.00 mm`);
  await expect.poll(() => ui.pixelsOfHue(HUE.outerWall)).toBeGreaterThan(5000);
  const whole = await ui.pixelsOfHue(HUE.outerWall);
  await slider.fill('12');
  await expect.poll(() => ui.pixelsOfHue(HUE.outerWall)).toBeLessThan(whole / 2);

  const thin = await ui.pixelsOfHue(HUE.outerWall);
  await page.getByRole('slider', { name: 'Bottom layer' }).fill('10');
  await expect.poll(() => ui.pixelsOfHue(HUE.outerWall)).toBeLessThan(thin / 2);
  expect(await ui.pixelsOfHue(HUE.travel)).toBeLessThan(10);
  await legend.getByRole('button', { name: 'Travel' }).click();
  await expect.poll(() => ui.pixelsOfHue(HUE.travel)).toBeGreaterThan(30);
  await app.review('toolpaths-travel');
  await legend.getByRole('button', { name: 'Travel' }).click();
  await page.getByRole('slider', { name: 'Bottom layer' }).fill('14');
  await expect(slider).toHaveValue('14');
  await page.getByRole('slider', { name: 'Moves of the top layer' }).fill('0');
  await expect.poll(() => ui.pixelsOfHue(HUE.outerWall)).toBe(0);
  await slider.fill('15');

  await ui.choose('Thickness');
  await expect(legend).toContainText('0.20 mm');
  await app.review('toolpaths-thickness');
  await ui.choose('Speed');
  await expect(legend).toContainText('mm/s');
  await ui.button('This layer only').click();
  await app.review('toolpaths-speed');
  await ui.button('This layer only').click();

  await ui.choose('Feature');
  await ui.asLoadedRow.click();
  await expect.poll(() => ui.pixelsOfHue(HUE.support)).toBeGreaterThan(1000);
  await expect(slider).toHaveValue((await slider.getAttribute('max'))!);
  await app.review('toolpaths');
  await legend.getByRole('button', { name: 'Support', exact: true }).click();
  await legend.getByRole('button', { name: 'Support top' }).click();
  await expect.poll(() => ui.pixelsOfHue(HUE.support)).toBe(0);
});

test('stair-steps are as high as the layers make them', async ({ app, ui }) => {
  // Its one sloping face leaves steps of 0.577 of a layer's height.
  const [o, x, y, z] = [
    [0, 0, 0],
    [20, 0, 0],
    [0, 20, 0],
    [0, 0, 20],
  ];
  await ui.open({
    name: 'corner.stl',
    content: binaryStl([
      [x, y, z],
      [o, y, x],
      [o, x, z],
      [o, z, y],
    ]),
  });
  await ui.choose('Stair-steps');
  await ui.button('Viewpoint').click();
  await ui.page.getByRole('menuitem', { name: 'Side' }).click();
  await expect.poll(() => ui.pixelsOfHue(HUE.middleStep)).toBeGreaterThan(2000);
  await ui.field('Layer height').fill('0.1');
  await expect.poll(() => ui.pixelsOfHue(HUE.smallStep)).toBeGreaterThan(2000);
  expect(await ui.pixelsOfHue(HUE.middleStep)).toBe(0);

  await ui.upload(samplePath('shelf-bracket.stl'));
  await ui.expectOpen('shelf-bracket.stl');
  await ui.field('Layer height').clear();
  await ui.optimise();
  await expect(ui.page.getByText('Slicing…')).toBeHidden();
  await app.review('stair-steps');
});

test.describe('without WebGL', () => {
  test.use({ webGl: false });

  test('the table, the charts and export still work', async ({ app, page, ui }) => {
    await ui.open(BLOCK);
    await expect(page.getByText('needs WebGL')).toBeVisible();
    await ui.optimise();
    await page.getByRole('tab', { name: 'Time by feature' }).click();
    await expect(page.getByRole('tabpanel').getByRole('img')).toHaveAccessibleName(/Outer wall/);
    await app.review('no-webgl');
    const file = await app.download(ui.button('Export G-code'));
    await ui.upload(file.path);
    await expect(page.getByRole('region', { name: 'Times' })).toContainText(file.name);
    await expect(page.getByText('preview needs WebGL')).toBeVisible();
  });
});
