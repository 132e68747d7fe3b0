// Joins one window to the service: its calls, its menu and its dialogs.
import { dialog, ipcMain, nativeTheme, type BrowserWindow } from 'electron';
import type { BridgeEvent, Desktop, FileEntry, Service } from '../native-workers/bridge/bridge.ts';
import { encodeFrame } from '../native-workers/bridge/wire.ts';
import { answerCall } from '../native-workers/service/answer-call.ts';
import type { Backend } from '../native-workers/service/service.ts';
import { CHANNELS } from './channels.ts';
import { Dialogs } from './dialogs.ts';
import { showMenu, type MenuState } from './menu.ts';
import { isOwnUrl } from './page.ts';
import { installedSlicers, openInSlicer } from './slicers.ts';

function answerOn<Message>(channel: string, answer: (message: Message) => unknown): void {
  ipcMain.handle(channel, ({ senderFrame }, message: Message) => {
    if (!isOwnUrl(senderFrame?.url)) throw new Error("Only Tiltwise's own page may call.");
    return answer(message);
  });
}

export class Shell {
  private readonly dialogs: Dialogs;
  private menu: MenuState = { enabled: [], theme: 'system', recent: [] };
  /** Of the page now in the window. It hears events once it has started. */
  private page = { gone: new AbortController(), started: false };

  constructor(
    private readonly window: BrowserWindow,
    private readonly backend: Backend,
  ) {
    this.dialogs = new Dialogs(window, () => backend.files.latestFolder);
    answerOn(CHANNELS.service, (call: Uint8Array) => answerCall(this.service(), call));
    answerOn(CHANNELS.desktop, (call: Uint8Array) => answerCall(this.desktop(), call));
    answerOn(CHANNELS.dropped, (path: string) => (path ? backend.files.addPath(path) : undefined));
    window.webContents.on('did-navigate', () => {
      this.page.gone.abort();
      this.page = { gone: new AbortController(), started: false };
    });
    backend.onRecentChange = () => void this.showRecent();
    this.changeMenu({});
    void this.showRecent();
  }

  /** For files from the command line or the system. */
  open(paths: string[]): void {
    for (const file of paths.map((path) => this.backend.files.addPath(path))) {
      if (this.page.started) this.emit({ type: 'open', file });
      else this.backend.launchFiles.push(file);
    }
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
  }

  private readonly emit = (event: BridgeEvent): void => {
    if (!this.window.isDestroyed()) this.window.webContents.send(CHANNELS.event, encodeFrame({ event }));
  };

  private service(): Service {
    const { page } = this;
    const service = this.backend.serviceFor({ emit: this.emit, signal: page.gone.signal });
    return { ...service, start: () => service.start().finally(() => (page.started = true)) };
  }

  private desktop(): Desktop {
    const choose = async (purpose: 'open' | 'add'): Promise<FileEntry[]> =>
      (await this.dialogs.choosePaths(purpose)).map((path) => this.backend.files.addPath(path));
    return {
      chooseFile: async () => (await choose('open')).at(0),
      chooseParts: () => choose('add'),
      saveFile: (file) => this.dialogs.save(file),
      slicers: async () => [...installedSlicers().keys()],
      openInSlicer,
      setMenuState: async ({ enabled, theme }) => {
        nativeTheme.themeSource = theme;
        this.changeMenu({ enabled, theme });
      },
    };
  }

  private async showRecent(): Promise<void> {
    this.changeMenu({ recent: await this.backend.files.recent() });
  }

  private changeMenu(change: Partial<MenuState>): void {
    this.menu = { ...this.menu, ...change };
    showMenu(this.menu, { emit: this.emit, clearRecent: () => void this.backend.clearRecent().catch(showFault) });
  }
}

export function showFault(error: unknown): void {
  dialog.showErrorBox('Tiltwise', error instanceof Error ? error.message : String(error));
}
