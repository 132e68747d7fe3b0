import { existsSync, readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';

/** From the first launch: Open, Optimise, export: it needs the preload script, a sample, a worker and Clipper's WASM. */
export async function exportSample(page: Page, clickMenu: (label: string) => unknown, savedPath: string) {
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Generic Marlin/ })
    .click();
  await page.getByRole('button', { name: 'mushroom.stl' }).click();
  await page
    .getByRole('main')
    .getByRole('button', { name: /^Optimise/ })
    .click();
  await expect(page.getByRole('button', { name: 'Export G-code' })).toBeEnabled();
  await expect(async () => clickMenu('Export G-code…')).toPass();
  await expect.poll(() => existsSync(savedPath)).toBe(true);
  expect(readFileSync(savedPath, 'utf8')).toContain(';TYPE:External perimeter');
}
