import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { startServer } from './server.ts';

export { expect };

export type Upload = string | { name: string; content: string | Uint8Array };

/** The app in Chromium, served by the real command. */
export class App {
  private stopServer = async () => {};
  origin = '';

  constructor(
    readonly page: Page,
    readonly configDir: string,
    /** Otherwise the folder is given settings, as if the app had been used before. */
    private readonly firstLaunch = false,
  ) {}

  /** Starts the app, or starts it again with the same settings folder. */
  async launch(files: string[] = []) {
    await this.quit();
    const settings = join(this.configDir, 'settings.json');
    if (!this.firstLaunch && !existsSync(settings)) await writeFile(settings, '{ "version": 1 }');
    const server = await startServer(this.configDir, files);
    this.stopServer = server.stop;
    this.origin = new URL(server.url).origin;
    await this.page.goto(server.url);
    await this.page.getByRole('navigation', { name: 'Pages' }).waitFor();
  }

  /** Waits until a stored file holds this text. A test quits sooner after a change than any user could. */
  async kept(path: string, text: string) {
    await expect.poll(() => readFile(join(this.configDir, path), 'utf8').catch(() => '')).toContain(text);
  }

  async quit() {
    await this.page.goto('about:blank');
    await this.stopServer();
  }

  async show(name: 'Optimise' | 'G-code' | 'Printers' | 'Calibration') {
    await this.page.getByRole('navigation', { name: 'Pages' }).getByRole('button', { name }).click();
  }

  /** Presses a control that opens a file picker, and picks these files. */
  async upload(control: Locator, ...files: Upload[]) {
    const picker = this.page.waitForEvent('filechooser');
    await control.click();
    const payloads = files.map(async (file) => {
      const { name, content } =
        typeof file === 'string' ? { name: file.split(/[\\/]/).at(-1)!, content: await readFile(file) } : file;
      return { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
    });
    await (await picker).setFiles(await Promise.all(payloads));
  }

  /** Drops these files on the window. */
  async drop(...files: Exclude<Upload, string>[]) {
    const dataTransfer = await this.page.evaluateHandle(
      (dropped) => {
        const transfer = new DataTransfer();
        for (const { name, bytes } of dropped) transfer.items.add(new File([Uint8Array.from(bytes)], name));
        return transfer;
      },
      files.map(({ name, content }) => ({ name, bytes: [...Buffer.from(content)] })),
    );
    await this.page.dispatchEvent('main', 'drop', { dataTransfer });
  }

  /** Presses a control that saves a file, and gives what was saved. */
  async download(control: Locator) {
    const started = this.page.waitForEvent('download');
    await control.click();
    const download = await started;
    const path = base.info().outputPath(download.suggestedFilename());
    await download.saveAs(path);
    return { name: download.suggestedFilename(), path, bytes: await readFile(path) };
  }

  /** Waits for the 3D view and the pictures of poses. */
  drawn() {
    return this.page.locator('[data-drawing]').first().waitFor({ state: 'detached' });
  }

  /** Checks the present state against WCAG AA in both themes. With TILTWISE_SHOTS set, also pictures it in that folder. */
  async review(name: string) {
    for (const colorScheme of ['dark', 'light'] as const) {
      await this.page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
      await expect(this.page.locator('html')).toHaveAttribute('data-theme', colorScheme);
      if (process.env.TILTWISE_SHOTS) {
        await this.drawn();
        await this.page.screenshot({ path: `${process.env.TILTWISE_SHOTS}/${name}-${colorScheme}.png` });
      }
      const checker = new AxeBuilder({ page: this.page }).setLegacyMode().options({ preload: false });
      // Only the colours differ between the themes.
      if (colorScheme === 'dark') checker.withRules('color-contrast');
      else checker.withTags(['wcag2a', 'wcag2aa', 'wcag21aa']);
      const { violations } = await checker.analyze();
      const found = violations.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
      );
      expect.soft(found, `${name}, ${colorScheme}`).toEqual([]);
    }
  }
}

function withoutWebGl() {
  const getContext = HTMLCanvasElement.prototype.getContext;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kind.includes('webgl') ? null : getContext.call(this, kind, ...rest);
  };
}

/** Every test gets a freshly launched app, and fails on any console error or any request that leaves it. */
export const test = base.extend<{ app: App; webGl: boolean; firstLaunch: boolean }>({
  firstLaunch: [false, { option: true }],
  // Software WebGL costs more than most tests do, so only those that look at the 3D view have it.
  webGl: [Boolean(process.env.TILTWISE_SHOTS), { option: true }],
  app: async ({ page, webGl, firstLaunch }, use, info) => {
    if (!webGl) await page.addInitScript(withoutWebGl);
    const app = new App(page, info.outputPath('config'), firstLaunch);
    await mkdir(app.configDir, { recursive: true });
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(`Uncaught: ${error.stack}`));
    page.on('console', (message) => {
      if (message.type() === 'error') faults.push(`Console: ${message.text()}`);
    });
    page.on('request', (request) => {
      const { origin, protocol } = new URL(request.url());
      if (protocol !== 'data:' && origin !== app.origin) faults.push(`Outside request: ${request.url()}`);
    });
    await app.launch();
    await use(app);
    if (info.status !== info.expectedStatus) await page.screenshot({ path: info.outputPath('failure.png') });
    await app.quit();
    expect(faults).toEqual([]);
  },
});
