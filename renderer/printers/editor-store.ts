import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { printerText, valueAt, type PrinterFile } from '../../core/data/printer-file.ts';
import type { Printer } from '../../core/data/printer.ts';
import { saveFile } from '../bridge/files.ts';
import { service } from '../bridge/host.ts';
import { messageOf, useNotices } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';
import { applyEdit, switchFirmware } from './edits.ts';
import { keepPrinter, type Draft } from './keep-printer.ts';

/** The printer in the editor, saved or not. */
export const usePrinterEditor = defineStore('printer-editor', () => {
  const notices = useNotices();
  const preferences = usePreferences();
  /** Absent for an import that is to become a new printer. */
  const id = ref<string>();
  const file = ref<PrinterFile>();
  /** As of the last valid state, with its defaults. */
  const filled = shallowRef<Printer>(preferences.printer);
  const fault = ref<string>();
  /** What came with an import, until it is saved. */
  const imported = shallowRef<Draft>();
  const changed = ref(false);
  /** False while a field holds what is no number, and so is not in the file. */
  const entriesValid = ref(true);
  /** Rises with each printer opened, so that the form starts afresh. */
  const opened = ref(0);
  let checks = 0;

  const entry = computed(() => preferences.catalogue.printers.find((printer) => printer.id === id.value));
  const canSave = computed(() => changed.value && entriesValid.value && fault.value === undefined);
  /** The user means to print with these changes, so no search or export may go ahead without them. */
  const holdsUpJob = computed(() => changed.value && [undefined, preferences.chosen.printerId].includes(id.value));

  async function check(): Promise<void> {
    const turn = ++checks;
    const result = await service
      .checkPrinter(file.value ?? {})
      .catch((error: unknown) => ({ printer: undefined, fault: messageOf(error) }));
    if (turn !== checks) return;
    filled.value = result.printer ?? filled.value;
    fault.value = result.fault;
  }

  async function show(shown: PrinterFile, printerId: string | undefined, draft?: Draft): Promise<void> {
    id.value = printerId;
    file.value = shown;
    filled.value = entry.value?.printer ?? filled.value;
    fault.value = undefined;
    imported.value = draft;
    changed.value = draft !== undefined;
    opened.value++;
    await check();
  }

  function storedFile(printerId: string): Promise<PrinterFile | undefined> {
    return notices.attempt('The printer could not be opened', () => service.printerFile(printerId));
  }

  async function open(printerId: string): Promise<void> {
    const stored = await storedFile(printerId);
    if (stored) await show(stored, printerId);
  }

  /** Shows the printer in use, unless that would lose an edit, even one made while it is being read. */
  async function refresh(): Promise<void> {
    const { printerId } = preferences.chosen;
    const stored = changed.value ? undefined : await storedFile(printerId);
    if (stored && !changed.value) await show(stored, printerId);
  }

  function discard(): Promise<void> {
    return open(id.value ?? preferences.chosen.printerId);
  }

  /** What a key that the file leaves out comes to. */
  function defaultOf(key: string): unknown {
    const [group, type, name] = key.split('.');
    if (group !== 'materials') return valueAt(filled.value, key);
    return valueAt(preferences.catalogue.materials.find(({ material }) => material.type === type)?.material, name);
  }

  async function edit(key: string, value: unknown): Promise<void> {
    const draft = file.value;
    if (!draft || value === valueAt(draft, key)) return;
    if (key !== 'motion.firmware') applyEdit(draft, key, value, filled.value);
    else
      switchFirmware(
        draft,
        String(value),
        await service.printerFile(value === 'klipper' ? 'generic-klipper' : 'generic-marlin'),
      );
    changed.value = true;
    await check();
  }

  async function save(): Promise<void> {
    await notices.attempt('The printer was not saved', async () => {
      const saved = await keepPrinter(file.value ?? {}, id.value, imported.value);
      await show(saved.file, saved.id);
    });
  }

  async function remove(printerId: string): Promise<void> {
    await notices.attempt('The printer was not deleted', async () => {
      await service.removePrinter(printerId);
      await preferences.refreshCatalogue();
      await open(preferences.chosen.printerId);
    });
  }

  async function exportFile(): Promise<void> {
    const bytes = new TextEncoder().encode(printerText(file.value ?? {}));
    await notices.attempt('The printer was not exported', () =>
      saveFile({ name: `${id.value ?? 'printer'}.json`, bytes }),
    );
  }

  return {
    id,
    file,
    entry,
    fault,
    imported,
    changed,
    entriesValid,
    canSave,
    holdsUpJob,
    opened,
    show,
    open,
    refresh,
    discard,
    defaultOf,
    edit,
    save,
    remove,
    exportFile,
  };
});
