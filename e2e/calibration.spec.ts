import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { fillTable, perform, recordWav } from '../core/calibrating/testing/simulated-printer.ts';
import { motionSchema } from '../core/profiles/motion-schema.ts';
import { expect, test, type App } from './testing/app.ts';

/** The machine being measured, which the chosen profile knows nothing about. */
const machine = motionSchema.parse({ firmware: 'klipper', maxVelocity: 300, maxAccel: 1700 });

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name });
const figure = (page: Page, name: string) => page.locator('dt', { hasText: name }).locator('+ dd');

async function runOnMachine(app: App, routine: string) {
  const { bytes } = await app.download(button(app.page, `Save ${routine} G-code`));
  return perform(bytes.toString(), machine);
}

async function filledTable(app: App, routine: string) {
  const performance = await runOnMachine(app, routine);
  const { name, bytes } = await app.download(button(app.page, 'Save blank table'));
  return { name, content: fillTable(bytes.toString(), performance) };
}

test('calibrates from a noisy recording, saves the fit and validates it', async ({ app, page }) => {
  test.slow();
  await app.show('Calibration');
  await expect(button(page, 'Save test G-code')).toBeEnabled();
  await expect(button(page, /^Review the fit/)).toBeDisabled();
  await app.review('calibration-run');
  const recording = recordWav(await runOnMachine(app, 'test'), { rateHz: 8000 });

  await button(page, 'I have the times').click();
  await app.upload(button(page, 'Choose a file'), { name: 'phone.wav', content: recording });
  await expect(page.getByRole('img', { name: /^The Coons surface over \d+ measured/ })).toBeVisible({
    timeout: 90_000,
  });
  await expect(figure(page, 'Acceleration')).toHaveText(/^1,(6[5-9]|7[0-4])\d mm\/s²$/);
  await expect(page.getByRole('heading', { name: 'A close fit' })).toBeVisible();
  await app.review('calibration-review');
  await page.getByRole('radio', { name: 'Linear-power' }).check();
  await expect(page.getByRole('img', { name: /^The Linear-power surface/ })).toBeVisible();

  await button(page, 'Save in printer').click();
  await expect(page.getByLabel('Printer', { exact: true })).toHaveValue('my-generic-marlin');
  const saved = JSON.parse(await readFile(join(app.configDir, 'printers', 'my-generic-marlin.json'), 'utf8'));
  expect(saved.calibration.twoLine.accelMmS2 / 1700).toBeCloseTo(1, 1);
  await app.kept('settings.json', 'my-generic-marlin');

  await app.launch();
  await app.show('Calibration');
  await expect(page.getByRole('img', { name: /^The Coons surface/ })).toBeVisible();
  await button(page, /^Validate/).click();
  await app.upload(button(page, 'Choose a file'), await filledTable(app, 'validation'));
  await expect(page.getByRole('row', { name: /Mean error/ }).getByRole('cell')).toHaveText([
    /^\s*[0-4]\.\d %/,
    /^\s*[0-4]\.\d %/,
  ]);
  await expect(page.getByRole('heading', { name: 'The calibration holds' })).toBeVisible();
  await app.review('calibration-validate');
  await button(page, 'Time my parts with it').click();
  await app.show('Optimise');
  await expect(page.getByLabel('Time model', { exact: true })).toHaveValue(/coons|linear-power/);
});

test('says why a file cannot be used, and keeps the fit before it', async ({ app, page }) => {
  await app.show('Calibration');
  await button(page, /^Read the times/).click();
  await app.upload(button(page, 'Choose a file'), { name: 'lines.csv', content: 'length;time\n250;2,7\n200;2,2' });
  await expect(figure(page, 'Acceleration')).toHaveText('500 mm/s²');
  await app.review('calibration-lines');

  await button(page, /^Read the times/).click();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['\0\0\0\x20ftypM4A '], '<b>memo.m4a'));
    return transfer;
  });
  await page.getByText('Drop a WAV recording').dispatchEvent('drop', { dataTransfer });
  await expect(page.getByRole('alert')).toContainText(/<b>memo\.m4a could not be used.*M4A.*ffmpeg/);
  await app.review('calibration-refused');

  await button(page, /^Review the fit/).click();
  await expect(figure(page, 'Acceleration')).toHaveText('500 mm/s²');
});

test('starts again for another printer, and warns that Klipper does not beep', async ({ app, page }) => {
  await app.show('Calibration');
  const table = await filledTable(app, 'test');
  await button(page, 'I have the times').click();
  await app.upload(button(page, 'Choose a file'), table);
  await expect(button(page, 'Save in printer')).toBeVisible();

  await page.getByLabel('Printer', { exact: true }).selectOption('generic-klipper');
  await expect(page.getByText('Klipper has no M300')).toBeVisible();
  await expect(button(page, /^Review the fit/)).toBeDisabled();
  await expect(page.getByText('needs no calibration')).toHaveCount(0);
  await app.review('calibration-klipper');

  await page.getByLabel('Printer', { exact: true }).selectOption('prusa-mk4');
  await expect(page.getByText('needs no calibration')).toBeVisible();
});
