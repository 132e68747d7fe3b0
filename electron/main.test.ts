import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { resourcePath } from '../native-workers/storage/paths.ts';
import { connect } from '../renderer/bridge/connect.ts';
import { CHANNELS } from './channels.ts';

const standIn = await vi.hoisted(async () => (await import('./testing/stand-in.ts')).createStandIn());
vi.mock('electron', () => standIn.electron);

const { electron, seen, menuItem } = standIn;
const folder = mkdtempSync(join(tmpdir(), 'tiltwise-test-'));
const partPath = join(folder, 'nut & bolt.STL');
const events = [];
let bridge;
let startup;

const soon = (check) => vi.waitFor(check, { timeout: 60_000 });

beforeAll(async () => {
  copyFileSync(resourcePath('samples/mushroom.stl'), partPath);
  vi.stubEnv('TILTWISE_CONFIG_DIR', join(folder, 'config'));
  // A file in its place makes Chromium's folder unwritable, even for root.
  mkdirSync(join(folder, 'config'));
  writeFileSync(join(folder, 'config', 'browser'), '');
  process.argv = ['tiltwise-app', '.', '--log-file=a.csv', pathToFileURL(partPath).href];
  await import('./main.ts');
  await seen.loaded;
  vi.stubGlobal('tiltwise', standIn.runPreload().tiltwise);
  bridge = connect();
  bridge.subscribe((event) => events.push(event));
  startup = await bridge.service.start();
});

afterAll(() => {
  electron.app.quit();
  for (const path of [folder, seen.paths.userData]) rmSync(path, { recursive: true });
});

describe('the window', () => {
  it('is isolated and sandboxed, and fits the screen', () => {
    const webPreferences = { contextIsolation: true, sandbox: true, nodeIntegration: false };
    expect(seen.window.options).toMatchObject({ width: 1366, height: 728, webPreferences });
    expect(seen.schemes).toMatchObject([{ scheme: 'tiltwise', privileges: { standard: true, secure: true } }]);
  });

  it('goes nowhere else, opens nothing and is granted nothing', () => {
    const [preventDefault, answer] = [vi.fn(), vi.fn()];
    for (const url of [seen.window.url, pathToFileURL(partPath).href]) {
      seen.window.webContents.emit('will-navigate', { url, preventDefault });
    }
    expect(preventDefault).toHaveBeenCalledTimes(1);
    expect(seen.window.openHandler()).toEqual({ action: 'deny' });
    seen.session.request({}, answer);
    seen.session.permission({}, 'media', answer);
    expect(answer.mock.calls).toEqual([[{ cancel: true }], [false]]);
  });

  it('gets the page under a policy, and no file outside it', async () => {
    const get = (path) => seen.protocols.get('tiltwise:')(new Request(seen.window.url + path));
    expect((await get('')).headers.get('content-security-policy')).toContain("default-src 'none'");
    expect((await get('..%2Fcli.js')).status).toBe(404);
  });

  it('opens even where its own folder cannot be written', () => {
    expect(seen.paths.userData).toContain(join(tmpdir(), 'tiltwise-browser-'));
  });

  it('answers no other page', async () => {
    await expect(standIn.invoke(CHANNELS.service, new Uint8Array(), 'about:blank')).rejects.toThrow('own page');
  });
});

describe('files', () => {
  it('opens the one on the command line, and lists it as recent', async () => {
    expect(startup.launchFiles).toEqual([{ id: expect.any(String), name: 'nut & bolt.STL', kind: 'part' }]);
    const [part] = (await bridge.service.openLayout(startup.launchFiles[0].id, {})).parts;
    expect(part.mesh.positionsMm).toBeInstanceOf(Float32Array);
    await soon(() => menuItem('nut && bolt.STL').click());
    expect(events.pop()).toEqual({ type: 'open', file: startup.launchFiles[0] });
    menuItem('Clear').click();
    await soon(() => expect(menuItem('nut && bolt.STL')).toBeUndefined());
  });

  it('takes them from a second launch and from the Finder', async () => {
    electron.app.emit('second-instance', {}, ['tiltwise-app', 'nut & bolt.STL'], folder);
    electron.app.emit('open-file', { preventDefault() {} }, partPath);
    await soon(() => expect(events).toEqual(Array(2).fill({ type: 'open', file: startup.launchFiles[0] })));
  });

  it('goes where the dialogs say, and nowhere if they are dismissed', async () => {
    const file = { name: '../../part.gcode', bytes: new TextEncoder().encode('G28\n') };
    expect([await bridge.desktop.chooseFile(), await bridge.desktop.saveFile(file)]).toEqual([undefined, undefined]);
    seen.answer = partPath;
    expect(await bridge.desktop.chooseFile()).toEqual(startup.launchFiles[0]);
    expect(await bridge.desktop.chooseParts()).toEqual(startup.launchFiles);
    seen.answer = join(folder, 'chosen.gcode');
    expect(await bridge.desktop.saveFile(file)).toBe('chosen.gcode');
    expect(seen.dialogs.at(-1).defaultPath).toBe(join(folder, 'part.gcode'));
    expect(readFileSync(seen.answer, 'utf8')).toBe('G28\n');
    seen.answer = join(folder, 'missing', 'chosen.gcode');
    await expect(bridge.desktop.saveFile(file)).rejects.toThrow('no such file or folder');
  });

  it('opens a dropped one where it lies, and starts the next dialog there', async () => {
    const pathOnDisk = join(mkdtempSync(join(folder, 'dropped-')), 'cap.stl');
    copyFileSync(partPath, pathOnDisk);
    await bridge.service.openLayout((await bridge.locate({ pathOnDisk })).id, {});
    expect(JSON.parse(readFileSync(join(folder, 'config', 'recent.json'), 'utf8')).files[0].path).toBe(pathOnDisk);
    seen.answer = undefined;
    await bridge.desktop.chooseFile();
    expect(seen.dialogs.at(-1).defaultPath).toBe(join(pathOnDisk, '..'));
    expect(await bridge.locate({})).toBeUndefined();
  });
});

describe('a hand-off', () => {
  const project = (text) => ({ name: '../cap.3mf', bytes: new TextEncoder().encode(text) });
  beforeAll(() => void (seen.paths.downloads = join(folder, 'downloads')));

  it("goes to the system's program, replaces no earlier file, and says where it is if nothing opens it", async () => {
    const names = [await bridge.desktop.openInSlicer(project('a')), await bridge.desktop.openInSlicer(project('b'))];
    expect(seen.opened).toEqual(names.map((name) => join(folder, 'downloads', name)));
    expect(seen.opened.map((path) => readFileSync(path, 'utf8'))).toEqual(['a', 'b']);
    seen.openFault = 'No application';
    await expect(bridge.desktop.openInSlicer(project('c'))).rejects.toThrow(/No application.*cap \(3\)\.3mf/);
  });

  it.runIf(process.platform === 'linux')('goes to an installed slicer', async () => {
    const received = join(folder, 'received');
    writeFileSync(join(folder, 'orca-slicer'), `#!/bin/sh\n/bin/cp "$1" '${received}'\n`, { mode: 0o755 });
    vi.stubEnv('PATH', folder);
    expect(await bridge.desktop.slicers()).toContain('OrcaSlicer');
    await bridge.desktop.openInSlicer(project('d'), 'OrcaSlicer');
    await soon(() => expect(readFileSync(received, 'utf8')).toBe('d'));
  });
});

it("shows the page's state in the menu, and sends it the menu's commands", async () => {
  await bridge.desktop.setMenuState({ enabled: ['open'], theme: 'dark' });
  expect(menuItem('Open…')).toMatchObject({ enabled: true, accelerator: 'CmdOrCtrl+O' });
  expect(menuItem('Export G-code…').enabled).toBe(false);
  expect([menuItem('Dark').checked, electron.nativeTheme.themeSource]).toEqual([true, 'dark']);
  menuItem('Open…').click();
  expect(events.pop()).toEqual({ type: 'menu', command: 'open' });
});

it('reloads a page that crashes, but not one that cannot launch, nor without end', () => {
  const quit = vi.spyOn(electron.app, 'quit').mockImplementation(() => {});
  const lose = (reason) => seen.window.webContents.emit('render-process-gone', {}, { reason });
  lose('launch-failed');
  expect([seen.reloads, quit.mock.calls.length]).toEqual([0, 1]);
  Array(4).fill('crashed').forEach(lose);
  expect([seen.reloads, quit.mock.calls.length]).toEqual([3, 2]);
  quit.mockRestore();
});
