import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { decode } from 'fast-png';
import { binaryStl, box } from '../../core/reading/testing/shapes.ts';
import { test as base, expect, type App, type Upload } from './app.ts';
import { CLI, REPOSITORY } from './server.ts';

export { expect };

export const samplePath = (name: string) => join(REPOSITORY, 'resources/samples', name);

const SEARCH_TIMEOUT_MS = 120_000;

/** Quick to search. It is loaded standing on its end, and is faster lying down. */
export const BLOCK = { name: 'block.stl', content: binaryStl(box([10, 4, 16])) };

/** The Optimise page, by the names that a user or a screen reader sees. */
export class Workspace {
  readonly page;
  readonly settings;
  readonly outcome;
  readonly table;
  readonly rows;
  readonly selectedRow;
  readonly asLoadedRow;
  readonly messages;
  readonly canvas;
  readonly optimiseButton;

  constructor(readonly app: App) {
    const page = (this.page = app.page);
    this.settings = page.getByRole('complementary', { name: 'Settings' });
    this.outcome = page.getByRole('region', { name: 'Outcome' }).getByRole('status');
    this.table = page.getByRole('treegrid', { name: 'Variants' });
    this.rows = this.table.locator('tbody tr[aria-level]');
    this.selectedRow = this.table.getByRole('row', { selected: true });
    this.asLoadedRow = this.table.locator('tfoot tr');
    this.messages = page.getByRole('region', { name: 'Messages' });
    this.canvas = page.getByRole('application');
    this.optimiseButton = this.settings.getByRole('button', { name: 'Optimise' });
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(label: string) {
    return this.page.getByLabel(label, { exact: true });
  }

  choose(name: string) {
    return this.page.getByRole('radio', { name, exact: true }).check();
  }

  unfold(section: string) {
    return this.settings.locator('summary', { hasText: section }).click();
  }

  expectOpen(name: string) {
    return this.page.getByRole('heading', { name, exact: true }).waitFor();
  }

  upload(file: Upload) {
    return this.app.upload(this.button('Open…'), file);
  }

  async open(file: Exclude<Upload, string>) {
    await this.upload(file);
    await this.expectOpen(file.name);
  }

  async openSample(name: string) {
    await this.page.getByRole('region', { name: 'Samples' }).getByRole('button', { name }).click();
    await this.expectOpen(name);
  }

  async optimise() {
    await this.optimiseButton.click();
    await this.optimiseButton.waitFor({ timeout: SEARCH_TIMEOUT_MS });
    await expect(this.outcome).toContainText(/^(The winner|No )/);
  }

  /** The text of one column of the listed rows. */
  async column(header: string) {
    const headers = await this.table.getByRole('columnheader').allInnerTexts();
    const index = headers.findIndex((text) => text.trim().startsWith(header));
    return this.rows.locator(`td:nth-child(${index + 1})`).allInnerTexts();
  }

  async exportAs(item: string) {
    await this.button('Other formats').click();
    return this.app.download(this.page.getByRole('menuitem', { name: item }));
  }

  /** How many pixels of the 3D view, without its controls, have about this hue. */
  async pixelsOfHue(hueDeg: number) {
    await this.app.drawn();
    const { x, y, width, height } = (await this.canvas.boundingBox())!;
    const clip = { x: x + 150, y: y + 45, width: width - 240, height: height - 85 };
    const { data, channels } = decode(await this.page.screenshot({ clip }));
    let count = 0;
    for (let i = 0; i < data.length; i += channels) {
      const [r, g, b] = data.subarray(i, i + 3);
      const hue = (Math.atan2(Math.sqrt(3) * (g - b), 2 * r - g - b) * 180) / Math.PI;
      const vivid = Math.max(r, g, b) - Math.min(r, g, b) > 60;
      if (vivid && Math.abs(((hue - hueDeg + 540) % 360) - 180) < 12) count++;
    }
    return count;
  }

  /** The text of each element that is cut short, or that something else lies over. */
  hiddenText(within: Locator) {
    return within.evaluate((root) =>
      [...root.querySelectorAll('*')]
        .filter((element) =>
          [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.textContent.trim()),
        )
        .filter((element) => element.checkVisibility() && !element.closest('.visually-hidden, option, .unit'))
        .filter((element) => {
          const text = document.createRange();
          text.selectNodeContents(element);
          const { left, right, top, height } = text.getBoundingClientRect();
          const onTop = [left + 2, right - 2].map((x) => document.elementFromPoint(x, top + height / 2));
          const covered = onTop.some((other) => !element.contains(other) && !other?.contains(element));
          return (
            covered ||
            (element.scrollWidth > element.clientWidth + 1 && getComputedStyle(element).overflowX !== 'visible')
          );
        })
        .map((element) => element.textContent),
    );
  }

  /** What the command says, for checking the app against. */
  command(...args: string[]) {
    const env = { ...process.env, TILTWISE_CONFIG_DIR: this.app.configDir };
    return JSON.parse(
      execFileSync(process.execPath, [CLI, ...args, '--json'], { env, encoding: 'utf8', stdio: 'pipe' }),
    );
  }
}

/** "1 h 02 min" or "12 min 05 s". */
export function secondsOf(text: string) {
  const scale = { h: 3600, min: 60, s: 1 };
  return [...text.matchAll(/(\d+)\s(h|min|s)\b/g)].reduce(
    (sum, [, count, unit]) => sum + Number(count) * scale[unit],
    0,
  );
}

export const test = base.extend<{ ui: Workspace }>({ ui: ({ app }, use) => use(new Workspace(app)) });
