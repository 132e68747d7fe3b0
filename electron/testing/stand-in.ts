// Stands in for the `electron` module. It keeps those of Electron's documented rules whose breach is a blank window.
import { EventEmitter } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { runInNewContext } from 'node:vm';

function rule(holds, message) {
  if (!holds) throw new Error(message);
}

const emitter = (members) => Object.assign(new EventEmitter(), members);

export function createStandIn() {
  const whenLoaded = {};
  /** What the app did, and what the user will answer. */
  const seen = {
    ready: false,
    schemes: [],
    protocols: new Map(),
    channels: new Map(),
    session: {},
    menu: [],
    errors: [],
    dialogs: [],
    paths: {},
    /** Handed to the system's own program, and what it answers. */
    opened: [],
    openFault: '',
    reloads: 0,
    /** The path that the next dialog gives. Undefined dismisses it. */
    answer: undefined,
    window: undefined,
    loaded: new Promise((resolve, reject) => Object.assign(whenLoaded, { resolve, reject })),
  };
  const beforeReady = (name) => rule(!seen.ready, `${name} must be called before the app is ready.`);
  const afterReady = (name) => rule(seen.ready, `${name} cannot be used before the app is ready.`);

  class BrowserWindow extends EventEmitter {
    /** Emits 'to-page' for each message sent to the page. */
    webContents = emitter({
      send: (channel, message) => this.webContents.emit('to-page', channel, structuredClone(message)),
      setWindowOpenHandler: (handler) => (this.openHandler = handler),
      reload: () => (seen.reloads++, this.loadURL(this.url)),
    });

    constructor(options) {
      super();
      afterReady('BrowserWindow');
      const { preload } = options.webPreferences;
      rule(isAbsolute(preload) && existsSync(preload), `There is no preload script at ${preload}.`);
      this.options = options;
      seen.window = this;
    }

    async loadURL(url) {
      this.url = url;
      const response = await seen.protocols.get(new URL(url).protocol)(new Request(url));
      rule(response.ok, `${url} gave ${response.status}.`);
      this.webContents.emit('did-navigate');
      whenLoaded.resolve();
    }

    isDestroyed = () => false;
    isMinimized = () => false;
    focus() {}
  }

  const ask = (options) => {
    seen.dialogs.push(options);
    return { canceled: seen.answer === undefined, filePath: seen.answer ?? '', filePaths: [seen.answer ?? []].flat() };
  };
  const keep =
    (name) =>
    (...args) =>
      (seen.session[name] = args.at(-1));

  const electron = {
    BrowserWindow,
    app: emitter({
      isPackaged: true,
      whenReady: () => new Promise(setImmediate).then(() => (seen.ready = true)),
      requestSingleInstanceLock: () => true,
      setPath: (name, path) => rule(existsSync((seen.paths[name] = path)), `${path} does not exist.`),
      getPath: (name) => seen.paths[name] ?? `/${name}`,
      getVersion: () => '0.0.0',
      setAboutPanelOptions() {},
      exit: (code) => whenLoaded.reject(new Error(`The app exited with ${code}: ${seen.errors}`)),
      quit: () => electron.app.emit('will-quit'),
    }),
    protocol: {
      registerSchemesAsPrivileged(schemes) {
        beforeReady('registerSchemesAsPrivileged');
        seen.schemes = schemes;
      },
      handle(scheme, handler) {
        afterReady('protocol.handle');
        seen.protocols.set(`${scheme}:`, handler);
      },
    },
    session: {
      get defaultSession() {
        afterReady('session');
        return {
          webRequest: { onBeforeRequest: keep('request') },
          setPermissionRequestHandler: keep('permission'),
          setPermissionCheckHandler: keep('permissionCheck'),
          setSpellCheckerLanguages: keep('languages'),
          setSpellCheckerEnabled: keep('spelling'),
        };
      },
    },
    ipcMain: {
      handle(channel, handler) {
        rule(!seen.channels.has(channel), `A second handler for ${channel}.`);
        seen.channels.set(channel, handler);
      },
    },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (seen.menu = menu) },
    dialog: {
      showOpenDialog: async (_window, options) => ask(options),
      showSaveDialog: async (_window, options) => ask(options),
      showErrorBox(_title, text) {
        seen.errors.push(text);
        whenLoaded.reject(new Error(text));
      },
    },
    screen: {
      getPrimaryDisplay() {
        afterReady('screen');
        return { workAreaSize: { width: 1366, height: 728 } };
      },
    },
    shell: { openPath: async (path) => (seen.opened.push(path), seen.openFault) },
    nativeTheme: { themeSource: 'system' },
  };

  const invoke = async (channel, message, url = seen.window.url) =>
    structuredClone(await seen.channels.get(channel)({ senderFrame: { url } }, structuredClone(message)));

  const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.submenu ?? [])]);
  const menuItem = (label) => flatten(seen.menu).find((item) => item.label === label);

  /** Runs the window's preload script as the sandbox does, and gives what it exposes. */
  function runPreload() {
    const exposed = {};
    const renderer = {
      contextBridge: { exposeInMainWorld: (name, api) => (exposed[name] = api) },
      webUtils: { getPathForFile: (file) => file.pathOnDisk ?? '' },
      ipcRenderer: {
        invoke,
        on: (channel, listener) =>
          seen.window.webContents.on('to-page', (to, message) => to === channel && listener({}, message)),
      },
    };
    const require = (name) => {
      rule(name === 'electron', `A sandboxed preload script cannot require ${name}.`);
      return renderer;
    };
    runInNewContext(readFileSync(seen.window.options.webPreferences.preload, 'utf8'), { require });
    return exposed;
  }

  return { electron, seen, invoke, menuItem, runPreload };
}
