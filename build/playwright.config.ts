import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defineConfig } from '@playwright/test';

/** Undefined leaves Playwright to use the browser that `playwright install` fetched. */
function findChromium(): string | undefined {
  if (process.env.TILTWISE_CHROMIUM) return process.env.TILTWISE_CHROMIUM;
  const folders = (process.env.PATH ?? '').split(delimiter);
  return ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

export default defineConfig({
  testDir: '../e2e',
  outputDir: join('../test-results', process.env.TILTWISE_DIST ?? 'dist'),
  // The engine and software WebGL each use every core.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 30_000,
    launchOptions: { executablePath: findChromium(), args: ['--use-angle=swiftshader'] },
  },
});
