import { defineStore } from 'pinia';
import { ref } from 'vue';
import { checkBytes, LIMITS } from '../../core/basics/limits.ts';
import type { PartsOptions } from '../../core/data/plate.ts';
import type { FileEntry } from '../../native-workers/bridge/bridge.ts';
import { bytesOf, chooseFiles } from '../bridge/files.ts';
import { desktop, locate, service } from '../bridge/host.ts';
import { useProject } from '../plate/project-store.ts';
import { useWork } from '../plate/work-store.ts';
import { useAddPrinter } from '../printers/add-store.ts';
import { useGcode } from './gcode.ts';
import { messageOf, useNotices } from './notices.ts';
import { useShell } from './shell.ts';

/** Whether parts take the place of the objects in hand, or join them. */
type Arrival = 'replace' | 'add';

const FAILURE = 'The file could not be opened';

/** Every way of opening a part or a G-code file. A file that fails to open leaves everything as it was. */
export const useFiles = defineStore('files', () => {
  const notices = useNotices();
  const shell = useShell();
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

  async function show(file: FileEntry, arrival: Arrival, choice?: PartsOptions): Promise<void> {
    if (addPrinter.takeOpened(file)) return;
    // Not sooner: this store starts before the settings that the project's stores read.
    const project = useProject();
    if (file.kind === 'gcode') await gcode.open(file);
    else await (arrival === 'add' ? project.add(file) : project.open(file, choice));
    shell.page = file.kind === 'part' ? 'optimise' : 'gcode';
    void addPrinter.offerSetupOf(file);
    await refreshRecent();
  }

  /** Parts that come together share a plate. One that fails does not stop the rest. */
  function openEach<T extends { name: string }>(
    files: T[],
    arrival: Arrival,
    find: (file: T) => Promise<FileEntry>,
  ): void {
    let before: string | undefined;
    const failures: string[] = [];
    for (const file of files) {
      inTurn(file.name, async () => {
        const { openingId } = useWork().present;
        before ??= openingId;
        await find(file)
          .then((entry) => show(entry, openingId === before ? arrival : 'add'))
          .catch((error: unknown) => failures.push(messageOf(error)));
        if (failures.length > 0) notices.show('error', FAILURE, [...failures]);
      });
    }
  }

  function openAll(files: FileEntry[], arrival: Arrival = 'replace'): void {
    openEach(files, arrival, async (file) => file);
  }

  function open(file: FileEntry): void {
    openAll([file]);
  }

  /** Reads the file that the objects came from again, in another way. */
  function reopen(change: PartsOptions): void {
    const { file, choice } = useWork().present.source!;
    inTurn(file.name, () => show(file, 'replace', { ...choice, ...change }));
  }

  /** Times the open G-code file again, if the printer or the material has changed. */
  function retime(): void {
    if (!gcode.opened || !gcode.isStale) return;
    inTurn(gcode.opened.file.name, async () => {
      if (gcode.isStale) await gcode.open(gcode.opened!.file);
    });
  }

  async function openUploads(files: File[], how: 'dropped' | 'picked', arrival: Arrival = 'replace'): Promise<void> {
    if (await addPrinter.takeUploads(files, how)) return;
    openEach(files, arrival, async (file) => {
      checkBytes(file.size, LIMITS.fileBytes, file.name);
      return (await locate(file)) ?? service.addFile(await bytesOf(file));
    });
  }

  async function choose(): Promise<void> {
    if (!desktop) return openUploads(await chooseFiles(''), 'picked');
    const file = await notices.attempt(FAILURE, desktop.chooseFile);
    if (file) open(file);
  }

  async function chooseMore(): Promise<void> {
    if (!desktop) return openUploads(await chooseFiles('', true), 'picked', 'add');
    openAll((await notices.attempt(FAILURE, desktop.chooseParts)) ?? [], 'add');
  }

  return {
    samples,
    recent,
    opening,
    refreshRecent,
    clearRecent,
    open,
    openAll,
    reopen,
    retime,
    openUploads,
    choose,
    chooseMore,
  };
});
