import { join } from 'node:path';
import { app, BrowserWindow, dialog, screen } from 'electron';
import { z } from 'zod';
import { builtPath, configFolder } from '../native-workers/storage/paths.ts';
import { StoredFile } from '../native-workers/storage/stored-file.ts';
import { isOwnUrl } from './page.ts';

const FIRST_SHAPE = { width: 1440, height: 900, maximised: false };
const SETTLE_MS = 500;
const MAX_RELOADS = 3;

const shapeSchema = z.object({ width: z.int().positive(), height: z.int().positive(), maximised: z.boolean() });
type Shape = z.infer<typeof shapeSchema>;

function rememberShape(window: BrowserWindow, stored: StoredFile<Shape>): void {
  let timer: NodeJS.Timeout | undefined;
  const save = (): void => {
    const { width, height } = window.getNormalBounds();
    const shape = { width, height, maximised: window.isMaximized() };
    // Not worth a message if it fails.
    stored.update(() => shape).catch(() => undefined);
  };
  window.on('resize', () => {
    clearTimeout(timer);
    timer = setTimeout(save, SETTLE_MS);
  });
  window.on('closed', () => clearTimeout(timer));
}

function guard({ webContents }: BrowserWindow): void {
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => {
    if (!isOwnUrl(event.url)) event.preventDefault();
  });
  let reloads = 0;
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    if (reason === 'launch-failed' || reason === 'integrity-failure' || ++reloads > MAX_RELOADS) {
      const advice = '"tiltwise serve" shows the same app in a browser.';
      dialog.showErrorBox('The window cannot run', `Tiltwise will close (${reason}). No file was changed. ${advice}`);
      return app.quit();
    }
    dialog.showErrorBox('The window stopped working', `It will be reloaded (${reason}). No file was changed.`);
    webContents.reload();
  });
}

/** Empty as yet: the caller connects it, then loads the page. */
export async function createWindow(): Promise<BrowserWindow> {
  const stored = new StoredFile(join(configFolder(), 'window.json'), 1, shapeSchema);
  const { value: shape = FIRST_SHAPE } = await stored.load();
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    title: 'Tiltwise',
    width: Math.min(shape.width, room.width),
    height: Math.min(shape.height, room.height),
    minWidth: 1024,
    minHeight: 600,
    webPreferences: {
      preload: builtPath('preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (shape.maximised) window.maximize();
  rememberShape(window, stored);
  guard(window);
  return window;
}
