import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowRef } from 'vue';
import { checkBytes, LIMITS } from '../../core/basics/limits.ts';
import type { HostLogin } from '../../core/data/print-host.ts';
import type { ImportOptions, InstalledPreset } from '../../core/data/printer-file.ts';
import type { FileEntry, NamedBytes } from '../../native-workers/bridge/bridge.ts';
import { bytesOf } from '../bridge/files.ts';
import { service } from '../bridge/host.ts';
import { useFilaments } from '../filaments/filaments-store.ts';
import { messageOf } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useShell } from '../stores/shell.ts';
import type { Draft } from './keep-printer.ts';
import { isSetupFile, isSetupName, mayCarrySetup } from './setup-files.ts';

export const WAYS = { list: 'From a list', file: 'From a file', host: 'From Klipper, by address' };
type Way = keyof typeof WAYS;

/** What is said of a slicer's filament preset, and of our own filament file. */
const HOLDS_NO_PRINTER = /holds no printer settings|"type" is not a known key/;

const emptyForm = (): { pasted: string; name: string; baseId: string; plainCode: boolean; login: HostLogin } => ({
  pasted: '',
  name: '',
  baseId: '',
  plainCode: false,
  login: { address: '' },
});

/** Every way of bringing a printer in. Nothing is saved until its draft has been seen. */
export const useAddPrinter = defineStore('add-printer', () => {
  const preferences = usePreferences();
  const shell = useShell();
  const filaments = useFilaments();
  const isOpen = ref(false);
  const way = ref<Way>('list');
  const form = reactive(emptyForm());
  const files = shallowRef<NamedBytes[]>([]);
  const draft = shallowRef<Draft>();
  /** The installed preset that the draft is from, and the process chosen to go with it. */
  const preset = shallowRef<InstalledPreset & { process?: string }>();
  const busy = ref(false);
  const error = ref<string>();
  let turn = 0;

  function back(): void {
    turn++;
    busy.value = false;
    draft.value = preset.value = error.value = undefined;
  }

  function open(first: Way = 'list'): void {
    back();
    [isOpen.value, way.value] = [true, first];
  }

  /** The form goes too, as it may hold a key. */
  function close(): void {
    back();
    Object.assign(form, emptyForm());
    files.value = [];
    isOpen.value = preferences.isFirstLaunch = false;
  }

  /** The result of a read that the user has since walked away from is dropped. */
  async function review(read: () => Promise<Draft | undefined>): Promise<void> {
    const own = ++turn;
    [busy.value, error.value] = [true, undefined];
    try {
      const result = await read();
      if (own === turn) draft.value = result;
    } catch (cause) {
      if (own === turn) error.value = messageOf(cause);
    }
    if (own === turn) busy.value = false;
  }

  async function options(): Promise<ImportOptions> {
    const base = form.baseId ? await service.printerFile(form.baseId) : undefined;
    return { name: form.name.trim() || undefined, base, plainCode: form.plainCode };
  }

  /** Adds to the files already chosen, as a configuration's includes may lie in several folders. */
  function addFiles(uploads: File[]): Promise<void> {
    return review(async () => {
      for (const { name, size } of uploads) checkBytes(size, LIMITS.fileBytes, name);
      const picked = await Promise.all(uploads.map(bytesOf));
      files.value = [...files.value.filter(({ name }) => !picked.some((other) => other.name === name)), ...picked];
      return undefined;
    });
  }

  function importFiles(): Promise<void> {
    const pasted = { name: 'Pasted text', bytes: new TextEncoder().encode(form.pasted) };
    return review(async () => service.importPrinter(files.value.length > 0 ? files.value : [pasted], await options()));
  }

  function importHost(): Promise<void> {
    const login = { ...form.login };
    return review(async () => ({ ...(await service.importFromHost(login, await options())), login }));
  }

  function importPreset(chosen: InstalledPreset, process?: string): Promise<void> {
    preset.value = { ...chosen, process };
    return review(() => service.importInstalledPrinter(chosen.id, { process }));
  }

  function importOpened(file: FileEntry): Promise<void> {
    open('file');
    return review(() => service.importOpened(file.id, {}));
  }

  /** Takes a file from the system or its Open dialog, if it can only be a set-up. */
  function takeOpened(file: FileEntry): boolean {
    if (isSetupName(file.name)) void importOpened(file);
    return isSetupName(file.name);
  }

  async function importDropped(uploads: File[]): Promise<void> {
    const isAssembling = isOpen.value && way.value === 'file' && !draft.value;
    if (!isAssembling) files.value = [];
    open('file');
    await addFiles(uploads);
    if (isAssembling || error.value) return;
    await importFiles();
    // What is no printer may be a filament's preset.
    if (
      HOLDS_NO_PRINTER.test(error.value ?? '') &&
      !preferences.isFirstLaunch &&
      (await filaments.importAlone(files.value))
    )
      close();
  }

  /** Takes files that are a set-up. Dropped where printers are the subject, a project or a sliced file is one too. */
  async function takeUploads(uploads: File[], how: 'dropped' | 'picked'): Promise<boolean> {
    const wantsPrinter = how === 'dropped' && (isOpen.value || shell.page === 'printers');
    const counts = async (file: File): Promise<boolean> =>
      (wantsPrinter && mayCarrySetup(file.name)) || isSetupFile(file);
    const isSetup = uploads.length > 0 && (await Promise.all(uploads.map(counts))).every(Boolean);
    if (isSetup) void importDropped(uploads);
    return isSetup;
  }

  const carried = shallowRef<{ file: FileEntry; printerName?: string }>();
  const declined = reactive(new Set<string>());
  /** The open file's own printer, if the user does not have it yet. */
  const offer = computed(() => {
    const { file, printerName } = carried.value ?? {};
    if (!file || !printerName || declined.has(printerName)) return undefined;
    const names = [printerName, `My ${printerName}`];
    const isKnown = preferences.catalogue.printers.some(({ printer }) => names.includes(printer.name));
    return isKnown ? undefined : { file, printerName };
  });

  /** Call with each part or G-code file that has opened. */
  async function offerSetupOf(file: FileEntry): Promise<void> {
    const asked = (carried.value = { file });
    if (!mayCarrySetup(file.name)) return;
    const printerName = await service.printerNameIn(file.id).catch(() => undefined);
    if (carried.value === asked) carried.value = { file, printerName };
  }

  function answerOffer(isAccepted: boolean): void {
    if (!offer.value) return;
    if (isAccepted) void importOpened(offer.value.file);
    // One that is accepted may yet be given up, and is offered again with the next file.
    else declined.add(offer.value.printerName);
    carried.value = undefined;
  }

  return {
    ...{ isOpen, way, form, files, draft, preset, busy, error, open, back, close },
    ...{ addFiles, importFiles, importHost, importPreset, takeOpened, takeUploads },
    ...{ offer, offerSetupOf, answerOffer },
  };
});
