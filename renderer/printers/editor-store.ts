import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { printerText, valueAt, type PrinterDraft, type PrinterFile } from '../../core/data/printer-file.ts';
import type { Printer } from '../../core/data/printer.ts';
import { saveFile } from '../bridge/files.ts';
import { service } from '../bridge/host.ts';
import { messageOf, useNotices } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';
import { applyEdit, switchFirmware } from './edits.ts';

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
  const importWarnings = ref<string[]>([]);
  const changed = ref(false);
  /** Rises with each printer opened, so that the form starts afresh. */
  const opened = ref(0);
  let checks = 0;

  const entry = computed(() => preferences.catalogue.printers.find((printer) => printer.id === id.value));

  async function check(): Promise<void> {
    const turn = ++checks;
    const result = await service
      .checkPrinter(file.value ?? {})
      .catch((error: unknown) => ({ printer: undefined, fault: messageOf(error) }));
    if (turn !== checks) return;
    filled.value = result.printer ?? filled.value;
    fault.value = result.fault;
  }

  async function show(draft: PrinterDraft, printerId: string | undefined, isImport: boolean): Promise<void> {
    id.value = printerId;
    file.value = draft.file;
    filled.value = entry.value?.printer ?? filled.value;
    fault.value = undefined;
    importWarnings.value = draft.warnings;
    changed.value = isImport;
    opened.value++;
    await check();
  }

  async function open(printerId: string): Promise<void> {
    const stored = await notices.attempt('The printer could not be opened', () => service.printerFile(printerId));
    if (stored) await show({ file: stored, filaments: [], warnings: [] }, printerId, false);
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
      const savedId = await service.savePrinter(file.value ?? {}, id.value);
      // Fetched first, so that the form resets as the list changes, and not later, over the next edit.
      const stored = await service.printerFile(savedId);
      await preferences.refreshCatalogue();
      const isNew = savedId !== id.value;
      if (isNew) preferences.chosen.printerId = savedId;
      await show({ file: stored, filaments: [], warnings: [] }, savedId, false);
      notices.show('success', `Saved ${filled.value.name}${isNew ? ', which is now in use' : ''}`);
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
    importWarnings,
    changed,
    opened,
    show,
    open,
    defaultOf,
    edit,
    save,
    remove,
    exportFile,
  };
});
