import { defineStore } from 'pinia';
import { ref } from 'vue';
import { checkBytes, LIMITS } from '../../core/basics/limits.ts';
import type { ReadOptions } from '../../core/data/part.ts';
import type { FileEntry } from '../../native-workers/bridge/bridge.ts';
import { bytesOf, chooseFiles } from '../bridge/files.ts';
import { desktop, locate, service } from '../bridge/host.ts';
import { useAddPrinter } from '../printers/add-store.ts';
import { useGcode } from './gcode.ts';
import { useNotices } from './notices.ts';
import { usePart } from './part.ts';
import { useShell } from './shell.ts';

const FAILURE = 'The file could not be opened';

/** Every way of opening a part or a G-code file. A file that fails to open leaves everything as it was. */
export const useFiles = defineStore('files', () => {
  const notices = useNotices();
  const shell = useShell();
  const part = usePart();
  const gcode = useGcode();
  const addPrinter = useAddPrinter();
  const samples = ref<FileEntry[]>([]);
  const recent = ref<FileEntry[]>([]);
  /** The name of the file being read. */
  const opening = ref<string>();

  async function refreshRecent(): Promise<void> {
    recent.value = await service.recentFiles();
  }

  async function clearRecent(): Promise<void> {
    await notices.attempt('The list could not be cleared', () => service.clearRecentFiles().then(refreshRecent));
  }

  // One at a time, so that the file asked for last is the one left open.
  let queue: Promise<void> = Promise.resolve();
  function inTurn(name: string, read: () => Promise<void>): void {
    queue = queue.then(async () => {
      opening.value = name;
      notices.dismissSuccess();
      await notices.attempt(FAILURE, read);
      opening.value = undefined;
    });
  }

  async function show(file: FileEntry, choice: ReadOptions = {}): Promise<void> {
    if (addPrinter.takeOpened(file)) return;
    await (file.kind === 'part' ? part.open(file, choice) : gcode.open(file));
    shell.page = file.kind === 'part' ? 'optimise' : 'gcode';
    void addPrinter.offerSetupOf(file);
    await refreshRecent();
  }

  function open(file: FileEntry, choice?: ReadOptions): void {
    inTurn(file.name, () => show(file, choice));
  }

  /** Times the open G-code file again, if the printer or the material has changed. */
  function retime(): void {
    if (!gcode.opened || !gcode.isStale) return;
    inTurn(gcode.opened.file.name, async () => {
      if (gcode.isStale) await gcode.open(gcode.opened!.file);
    });
  }

  function noteOthers(names: string[]): void {
    if (names.length < 2) return;
    notices.show('warning', 'One file opens at a time', [`Left unopened: ${names.slice(1).join(', ')}.`]);
  }

  function openFirst(files: FileEntry[]): void {
    noteOthers(files.map(({ name }) => name));
    if (files.length > 0) open(files[0]);
  }

  async function openUploads(files: File[], how: 'dropped' | 'picked' = 'dropped'): Promise<void> {
    if (await addPrinter.takeUploads(files, how)) return;
    noteOthers(files.map(({ name }) => name));
    const [file] = files;
    if (!file) return;
    inTurn(file.name, async () => {
      checkBytes(file.size, LIMITS.fileBytes, file.name);
      await show((await locate(file)) ?? (await service.addFile(await bytesOf(file))));
    });
  }

  async function choose(): Promise<void> {
    if (!desktop) return openUploads(await chooseFiles(''), 'picked');
    const file = await notices.attempt(FAILURE, desktop.chooseFile);
    if (file) open(file);
  }

  return { samples, recent, opening, refreshRecent, clearRecent, open, retime, openFirst, openUploads, choose };
});
