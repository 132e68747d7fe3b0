import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { exportSample } from './testing/desktop.ts';

const { TILTWISE_APP } = process.env;

test.skip(!TILTWISE_APP, 'Set TILTWISE_APP to the executable that "npm run package" leaves.');

test('the packaged app optimises a sample and saves its G-code', async () => {
  const config = test.info().outputPath('config');
  const saved = test.info().outputPath('mushroom.gcode');
  mkdirSync(config, { recursive: true });
  const app = await _electron.launch({
    executablePath: resolve(TILTWISE_APP),
    env: { ...process.env, TILTWISE_CONFIG_DIR: config },
  });
  try {
    const page = await app.firstWindow();
    await app.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    }, saved);
    const clickMenu = (label) =>
      app.evaluate(({ Menu }, label) => {
        const items = Menu.getApplicationMenu().items.flatMap((menu) => menu.submenu?.items ?? []);
        const item = items.find((found) => found.label === label);
        if (!item.enabled) throw new Error(`${label} is greyed out.`);
        item.click();
      }, label);
    await exportSample(page, clickMenu, saved);
    expect(await page.evaluate(() => typeof globalThis.require)).toBe('undefined');
  } finally {
    await app.close();
  }
});
