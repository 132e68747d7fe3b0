// Packs the app around a dummy runtime, then runs the packed main script, preload script, page and worker together.
// Node and Chromium take the place of Electron's two processes.
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { extractAll } from '@electron/asar';
import { expect, test } from '@playwright/test';
import { stepSample } from '../core/reading/testing/step.ts';
import { createStandIn } from '../electron/testing/stand-in.ts';
import { exportSample } from './testing/desktop.ts';
import { REPOSITORY } from './testing/server.ts';

/** What electron-builder looks for in order to set the fuses: a marker, a version, a count and that many switches. */
const DUMMY_RUNTIME = `dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09${'1'.repeat(9)}`;
/** Chromium cannot be given a scheme, so this address stands for the app's. No request to it leaves Playwright. */
const ORIGIN = 'http://localhost/';

test.skip(process.platform !== 'linux' || Boolean(process.env.TILTWISE_DIST), 'It packs dist/ for Linux.');

let scratch: string;
// Outside the checkout, where only packed modules can be found.
test.beforeAll(() => void (scratch = mkdtempSync(join(tmpdir(), 'tiltwise-packed-'))));
test.afterAll(() => rmSync(scratch, { recursive: true }));

function write(path, text) {
  mkdirSync(dirname(join(scratch, path)), { recursive: true });
  writeFileSync(join(scratch, path), text, { mode: 0o755 });
}

/** Gives a folder in the archive's place, which lacks all that only a worker thread would read. */
function pack() {
  write('runtime/electron', DUMMY_RUNTIME);
  mkdirSync(join(scratch, 'runtime/resources'));
  const settings = [`-c.electronDist=${scratch}/runtime`, `-c.directories.output=${scratch}/release`];
  execFileSync(
    'npx',
    ['electron-builder', '-c', 'build/electron-builder.yml', '--linux', '--x64', '--dir', ...settings],
    { cwd: REPOSITORY },
  );

  const archive = join(scratch, 'release/linux-unpacked/resources/app.asar');
  extractAll(archive, `${archive}.folder`);
  rmSync(archive);
  renameSync(`${archive}.folder`, archive);
  const { desktopName } = JSON.parse(readFileSync(join(archive, 'package.json'), 'utf8'));
  for (const folder of [archive, `${archive}.unpacked`]) {
    expect(readdirSync(join(folder, 'node_modules'))).toEqual(['clipper2-wasm', 'manifold-3d', 'occt-import-js']);
  }
  expect(desktopName).toBe('tiltwise-app.desktop');
  for (const path of ['dist/worker.js', 'resources/samples']) rmSync(join(archive, path), { recursive: true });
  return archive;
}

async function launch(archive, { electron, seen }) {
  write('node_modules/electron/package.json', '{ "type": "module", "main": "index.js" }');
  write('node_modules/electron/index.js', `export const { ${Object.keys(electron)} } = globalThis.electronStandIn;`);
  Object.assign(globalThis, { electronStandIn: electron });
  const { main } = JSON.parse(readFileSync(join(archive, 'package.json'), 'utf8'));
  await import(pathToFileURL(join(archive, main)).href);
  await seen.loaded;
}

async function showPage(page, { seen, invoke }) {
  const toText = (bytes) => Buffer.from(bytes).toString('base64');
  await page.context().route('**', async (route) => {
    const url = route.request().url().replace(ORIGIN, seen.window.url);
    const response = await seen.protocols.get(new URL(url).protocol)(new Request(url));
    const body = Buffer.from(await response.arrayBuffer());
    await route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body });
  });
  await page.exposeFunction('invokeMain', async (channel, text) =>
    toText(await invoke(channel, Buffer.from(text, 'base64'))),
  );
  seen.window.webContents.on('to-page', (channel, bytes) => {
    void page.evaluate(([channel, text]) => hear[channel]({}, Uint8Array.fromBase64(text)), [channel, toText(bytes)]);
  });
  await page.addInitScript(`{
    globalThis.hear = {};
    const require = () => ({
      contextBridge: { exposeInMainWorld: (name, api) => (globalThis[name] = api) },
      ipcRenderer: {
        invoke: async (channel, bytes) => Uint8Array.fromBase64(await invokeMain(channel, bytes.toBase64())),
        on: (channel, listener) => (hear[channel] = listener),
      },
    });
    ${readFileSync(seen.window.options.webPreferences.preload, 'utf8')}
  }`);
  await page.goto(ORIGIN);
}

test('the packed app optimises a sample, saves its G-code and reads STEP', async ({ page }) => {
  const archive = pack();
  for (const notice of ['LICENSE', 'dist/licences.txt', 'dist/renderer/licences.txt', 'resources/licences']) {
    expect(existsSync(join(archive, notice)), notice).toBe(true);
  }
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));

  const standIn = createStandIn();
  process.env.TILTWISE_CONFIG_DIR = join(scratch, 'config');
  standIn.seen.answer = join(scratch, 'mushroom.gcode');
  try {
    await launch(archive, standIn);
    await showPage(page, standIn);
    const clickMenu = (label) => {
      expect(standIn.menuItem(label).enabled).toBe(true);
      standIn.menuItem(label).click();
    };
    await exportSample(page, clickMenu, standIn.seen.answer);
    write('cube.step', stepSample('cube-units/cube-mm.step'));
    standIn.seen.answer = join(scratch, 'cube.step');
    clickMenu('Open…');
    await expect(page.getByRole('heading', { name: 'cube.step' })).toBeVisible();
  } finally {
    standIn.electron.app.quit();
    delete process.env.TILTWISE_CONFIG_DIR;
  }
  expect([...faults, ...standIn.seen.errors]).toEqual([]);
});
