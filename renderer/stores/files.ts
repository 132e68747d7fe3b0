import { defineStore } from 'pinia';
import { ref } from 'vue';
import { checkBytes, LIMITS } from '../../core/reading/limits.ts';
import type { ReadOptions } from '../../core/reading/part.ts';
import type { FileEntry } from '../../native-workers/bridge.ts';
import { bytesOf, chooseFiles } from '../bridge/files.ts';
import { desktop, service } from '../bridge/host.ts';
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
  let queue: Promise<unknown> = Promise.resolve();
  function load(name: string, find: () => Promise<FileEntry>, choice: ReadOptions = {}): Promise<unknown> {
    const read = async (): Promise<void> => {
      opening.value = name;
      const file = await find();
      await (file.kind === 'part' ? part.open(file, choice) : gcode.open(file));
      shell.page = file.kind === 'part' ? 'optimise' : 'gcode';
      await refreshRecent();
    };
    return (queue = queue.then(() => notices.attempt(FAILURE, read)).then(() => (opening.value = undefined)));
  }

  function open(file: FileEntry, choice?: ReadOptions): Promise<unknown> {
    return load(file.name, async () => file, choice);
  }

  function noteOthers(names: string[]): void {
    if (names.length < 2) return;
    notices.show('warning', 'One file opens at a time', [`Left unopened: ${names.slice(1).join(', ')}.`]);
  }

  function openFirst(files: FileEntry[]): void {
    noteOthers(files.map(({ name }) => name));
    if (files.length > 0) void open(files[0]);
  }

  function openUploads(files: File[]): void {
    noteOthers(files.map(({ name }) => name));
    const [file] = files;
    if (!file) return;
    void load(file.name, async () => {
      checkBytes(file.size, LIMITS.fileBytes, file.name);
      return service.addFile(await bytesOf(file));
    });
  }

  async function choose(): Promise<void> {
    if (!desktop) return openUploads(await chooseFiles(''));
    const file = await notices.attempt(FAILURE, desktop.chooseFile);
    if (file) await open(file);
  }

  return { samples, recent, opening, refreshRecent, clearRecent, open, openFirst, openUploads, choose };
});
