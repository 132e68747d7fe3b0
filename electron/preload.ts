// Runs sandboxed, so it is built as one CommonJS file that requires nothing but Electron.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { ShellPort } from '../native-workers/bridge/wire.ts';
import { CHANNELS } from './channels.ts';

const port: ShellPort = {
  service: (call) => ipcRenderer.invoke(CHANNELS.service, call),
  desktop: (call) => ipcRenderer.invoke(CHANNELS.desktop, call),
  // Only a file that the user dropped has a path, so the page can neither name one nor see it.
  dropped: (file) => ipcRenderer.invoke(CHANNELS.dropped, webUtils.getPathForFile(file)),
  // The event itself would hand the page all of ipcRenderer.
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_event, message: Uint8Array) => listener(message)),
};

contextBridge.exposeInMainWorld('tiltwise', port);
