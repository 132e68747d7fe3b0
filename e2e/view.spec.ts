import { BLOCK, expect, test } from './testing/workspace.ts';

const HUE = { part: 173, overhang: 17, down: 222, clear: 288, outerWall: 24, support: 125 };

test('the view marks overhangs in the selected pose, orbits, fits and rests', async ({ app, page, ui }) => {
  await ui.openSample('mushroom.stl');
  await expect.poll(() => ui.pixelsOfHue(HUE.overhang)).toBeGreaterThan(2000);
  const fitted = await ui.pixelsOfHue(HUE.part);
  await app.show('Printers');
  await app.show('Optimise');
  await expect.poll(() => ui.pixelsOfHue(HUE.part)).toBe(fitted);
  await ui.canvas.hover();
  for (let turn = 0; turn < 4; turn++) await page.mouse.wheel(0, 200);
  await expect.poll(() => ui.pixelsOfHue(HUE.part)).toBeLessThan(fitted / 2);
  await page.keyboard.press('f');
  await expect.poll(() => ui.pixelsOfHue(HUE.part)).toBe(fitted);

  await ui.button('Overhang past 45°').click();
  await expect.poll(() => ui.pixelsOfHue(HUE.overhang)).toBe(0);
  await ui.button('Overhang past 45°').click();
  await ui.canvas.hover();

  // From below, the cap's underside is solid colour rather than hatching.
  const fromAbove = await ui.pixelsOfHue(HUE.overhang);
  await page.mouse.down();
  await page.mouse.move(780, 200, { steps: 3 });
  await page.mouse.up();
  await expect.poll(() => ui.pixelsOfHue(HUE.overhang)).toBeGreaterThan(2 * fromAbove);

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

test('a face picked in the view ends on the bed, or free of support', async ({ app, page, ui }) => {
  await ui.openSample('mushroom.stl');
  await ui.unfold('Goal and limits');
  await ui.button('Viewpoint').click();
  await page.getByRole('menuitem', { name: 'Below' }).click();
  await ui.button('Pick a face').click();
  await app.drawn();
  const { width, height } = (await ui.canvas.boundingBox())!;
  await ui.canvas.click({ position: { x: 0.5 * width + 0.22 * height, y: 0.4 * height } });
  await expect.poll(() => ui.pixelsOfHue(HUE.clear)).toBeGreaterThan(2000);
  await ui.optimise();
  await expect(ui.asLoadedRow).toContainText('Outside your limits');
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

test('toolpaths show by layer, and by feature, thickness or speed', async ({ app, page, ui }) => {
  await ui.openSample('shelf-bracket.stl');
  await ui.optimise();
  await ui.choose('Toolpaths');
  const slider = page.getByRole('slider', { name: 'Layer' });
  const legend = page.getByRole('list', { name: 'Legend' });
  const [layers] = await ui.column('Layers');
  await expect(slider).toHaveAttribute('aria-valuetext', `Layer ${layers} of ${layers}, at 14.00 mm`);
  await expect.poll(() => ui.pixelsOfHue(HUE.outerWall)).toBeGreaterThan(5000);
  const whole = await ui.pixelsOfHue(HUE.outerWall);
  await slider.fill('12');
  await expect.poll(() => ui.pixelsOfHue(HUE.outerWall)).toBeLessThan(whole / 2);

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

test('without WebGL the table, the charts and export still work', async ({ app, page, ui }) => {
  await page.addInitScript(() => {
    const getContext = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.includes('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  await page.reload();
  await ui.open(BLOCK);
  await expect(page.getByText('needs WebGL')).toBeVisible();
  await ui.optimise();
  await page.getByRole('tab', { name: 'Features' }).click();
  await expect(page.getByRole('tabpanel').getByRole('img')).toHaveAccessibleName(/Outer wall/);
  await app.review('no-webgl');
  const file = await app.download(ui.button('Export G-code'));
  await ui.upload(file.path);
  await expect(page.getByRole('region', { name: 'Times' })).toContainText('block.gcode');
  await expect(page.getByText('preview needs WebGL')).toBeVisible();
});
