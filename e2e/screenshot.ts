// Remakes the README's picture from the built app: npx tsx e2e/screenshot.ts
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import config from '../build/playwright.config.ts';
import { App } from './testing/app.ts';
import { REPOSITORY } from './testing/server.ts';
import { Workspace } from './testing/workspace.ts';

const configDir = await mkdtemp(join(tmpdir(), 'tiltwise-'));
const browser = await chromium.launch(config.use?.launchOptions);
const page = await browser.newPage({
  viewport: { width: 1440, height: 822 },
  deviceScaleFactor: 1.5,
  colorScheme: 'dark',
});
const app = new App(page, configDir);
try {
  await app.launch();
  const ui = new Workspace(app);
  await ui.openSample('shelf-bracket.stl');
  await ui.optimise();
  await ui.choose('Toolpaths');
  const slider = page.getByRole('slider', { name: 'Top layer', exact: true });
  await slider.fill(String(Math.round(0.75 * Number(await slider.getAttribute('max')))));
  for (const key of [...Array(5).fill('ArrowLeft'), 'ArrowDown', 'f']) {
    await ui.canvas.press(key);
    await app.drawn();
  }
  await ui.canvas.blur();
  await page.mouse.move(0, 0);
  await app.drawn();
  await page.screenshot({ path: join(REPOSITORY, 'docs/screenshot.png') });
} finally {
  await app.quit();
  await browser.close();
  await rm(configDir, { recursive: true });
}
