// The page as the desktop shell hosts it. The service is the real one; the test plays the menu and the dialogs.
import { decodeFrame, encodeFrame, frameSplitter } from '../native-workers/bridge/wire.ts';
import { BLOCK, expect, test } from './testing/workspace.ts';

async function playShell(page, dialogs) {
  const address = new URL('call', page.url());
  const emit = (event) => page.evaluate((bytes) => window.onFrame(Uint8Array.from(bytes)), [...encodeFrame({ event })]);
  const callService = async (call) => {
    const frames = [];
    const response = await fetch(address, { method: 'POST', body: Uint8Array.from(call) });
    frameSplitter((frame) => frames.push(frame))(new Uint8Array(await response.arrayBuffer()));
    return frames.at(-1);
  };
  await page.exposeFunction('toService', async (call) => [...(await callService(call))]);
  await page.exposeFunction('toDesktop', async (call) => {
    const { method, args } = decodeFrame(Uint8Array.from(call));
    return [...encodeFrame({ result: await dialogs[method](...args) })];
  });
  await page.addInitScript(() => {
    const send = (to) => async (call) => Uint8Array.from(await window[to]([...call]));
    window.tiltwise = { service: send('toService'), desktop: send('toDesktop'), listen: (on) => (window.onFrame = on) };
  });
  await page.reload();
  const addFile = async ({ name, content }) =>
    decodeFrame(await callService(encodeFrame({ method: 'addFile', args: [{ name, bytes: content }] }))).result;
  return { emit, addFile, menu: (command) => emit({ type: 'menu', command }) };
}

test('the native menu opens, optimises and exports, and follows what is possible', async ({ app, page, ui }) => {
  let menu = { enabled: [] };
  const saved = [];
  const handed = [];
  const shell = await playShell(page, {
    setMenuState: (state) => void (menu = state),
    slicers: () => ['OrcaSlicer', 'PrusaSlicer'],
    openInSlicer: (file, slicer) => (handed.push(slicer), file.name),
    chooseFile: () => shell.addFile(BLOCK),
    // The first Save dialog is dismissed.
    saveFile: (file) => (saved.push(file) > 1 ? 'chosen.gcode' : undefined),
  });
  await expect.poll(() => menu.enabled).toContain('open');
  expect(menu.enabled).not.toContain('optimise');

  await shell.menu('open');
  await expect.poll(() => menu.enabled).toContain('optimise');
  await shell.menu('optimise');
  await expect.poll(() => menu.enabled).toContain('export-gcode');
  await shell.menu('export-gcode');
  await expect.poll(() => saved.length).toBe(1);
  await expect(ui.button('Export G-code')).toBeEnabled();
  await expect(ui.messages).toBeEmpty();
  await shell.menu('export-gcode');
  await expect(ui.messages).toContainText('Saved chosen.gcode');
  expect(new TextDecoder().decode(saved[1].bytes)).toContain(';TYPE:External perimeter');

  await ui.button('Open in my slicer').click();
  await expect(ui.messages).toContainText(/Opening block_.*\.3mf.* in OrcaSlicer/);
  await ui.button('Choose the slicer').click();
  await app.review('slicers');
  await page.getByRole('menuitemradio', { name: 'PrusaSlicer' }).click();
  await shell.menu('open-in-slicer');
  await expect.poll(() => handed).toEqual(['OrcaSlicer', 'PrusaSlicer']);

  await ui.field('Walls').fill('3');
  await expect.poll(() => menu.enabled).not.toContain('export-gcode');
  await shell.menu('theme-dark');
  await expect.poll(() => menu.theme).toBe('dark');
  await shell.menu('show-shortcuts');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
  await shell.menu('theme-system');
  await app.review('shortcuts');
  await page.keyboard.press('Escape');
  await shell.emit({ type: 'open', file: await shell.addFile({ ...BLOCK, name: 'second.stl' }) });
  await ui.expectOpen('second.stl');
});
