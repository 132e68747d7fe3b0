import { accessSync, constants, mkdirSync, mkdtempSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app } from 'electron';
import { Backend } from '../native-workers/service/service.ts';
import { kindOf } from '../native-workers/storage/file-names.ts';
import { configFolder } from '../native-workers/storage/paths.ts';
import { Pool } from '../native-workers/threads/pool.ts';
import { declareScheme, lockSession, PAGE_URL, servePage } from './page.ts';
import { Shell, showFault } from './shell.ts';
import { createWindow } from './window.ts';

/** Electron compresses V8's pointers, so all the threads of a process may have to share one heap of 4 GB. */
const MAX_THREADS = 8;

/** By their endings, because Chromium's switches and the app's own folder come among them. Linux desktops pass URLs. */
function filesAmong(args: string[], folder: string): string[] {
  return args
    .filter((arg) => !arg.startsWith('-') && kindOf(arg))
    .map((arg) => (arg.startsWith('file:///') ? fileURLToPath(arg) : resolve(folder, arg)));
}

async function launch(): Promise<Shell> {
  await app.whenReady();
  const backend = new Backend(new Pool(Math.min(availableParallelism(), MAX_THREADS)));
  app.on('will-quit', () => void backend.close());
  lockSession();
  servePage();
  const window = await createWindow();
  const shell = new Shell(window, backend);
  // Closing the window while it loads is no fault.
  window.loadURL(PAGE_URL).catch((error: unknown) => window.isDestroyed() || showFault(error));
  return shell;
}

function run(): void {
  declareScheme();
  app.setAboutPanelOptions({ applicationName: 'Tiltwise', applicationVersion: app.getVersion() });
  // Never awaited at the top level: Electron is not ready until this module has finished.
  const shell = launch().catch((error: unknown) => {
    showFault(error);
    app.exit(1);
  });
  const open = (paths: string[]): void => void shell.then((ready) => ready?.open(paths));
  open(filesAmong(process.argv.slice(1), process.cwd()));
  app.on('second-instance', (_event, argv, folder) => open(filesAmong(argv.slice(1), folder)));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open([path]);
  });
  app.on('window-all-closed', () => app.quit());
}

/** Chromium's caches stay out of the way of the user's settings and printers. */
function browserFolder(): string {
  const folder = join(configFolder(), 'browser');
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    // The window still opens, and the page says that settings cannot be saved.
    return mkdtempSync(join(tmpdir(), 'tiltwise-browser-'));
  }
}

app.setPath('userData', browserFolder());

if (app.requestSingleInstanceLock()) run();
else app.quit();
