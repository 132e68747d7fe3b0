import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { FilamentDrafts, FilamentFile } from '../../core/data/filament-file.ts';
import type { NamedBytes } from '../../native-workers/bridge/bridge.ts';
import type { FilamentEntry } from '../../native-workers/bridge/printer-bridge.ts';
import { service } from '../bridge/host.ts';
import { usePreferences } from '../stores/preferences.ts';
import { keepFilaments } from './keep-filaments.ts';

/** The stored filaments, and the dialog that edits them. Whatever changes them may reject. */
export const useFilaments = defineStore('filaments', () => {
  const preferences = usePreferences();
  const isOpen = ref(false);
  const entries = shallowRef<FilamentEntry[]>([]);
  /** The one in the form. Undefined for a new one. */
  const openId = ref<string>();
  /** About damaged files, and the last import. */
  const warnings = ref<string[]>([]);

  async function reload(id: string, notes: string[] = []): Promise<void> {
    const [listed] = await Promise.all([service.listFilaments(), preferences.refreshCatalogue()]);
    entries.value = listed.filaments;
    openId.value = listed.filaments.some((entry) => entry.id === id) ? id : preferences.chosen.materialId;
    warnings.value = [...listed.warnings, ...notes];
  }

  async function open(): Promise<void> {
    await reload(preferences.chosen.materialId);
    isOpen.value = true;
  }

  /** A new filament, or a built-in one's copy, is put to use. */
  async function save(file: FilamentFile): Promise<void> {
    const oldId = openId.value;
    const id = await service.saveFilament(file, oldId);
    await reload(id);
    if (id !== oldId) preferences.chosen.materialId = id;
  }

  async function remove(id: string): Promise<void> {
    await service.removeFilament(id);
    await reload(id);
  }

  async function keep(drafts: FilamentDrafts): Promise<void> {
    const kept = await keepFilaments(drafts.filaments);
    await reload(kept.ids[0], [...drafts.warnings, ...kept.warnings]);
    isOpen.value = true;
  }

  /** Imports dropped presets if they are a filament's, and says whether they were. */
  async function importAlone(files: NamedBytes[]): Promise<boolean> {
    const drafts = await service.importFilaments(files).catch(() => undefined);
    if (drafts) await keep(drafts);
    return drafts !== undefined;
  }

  return { isOpen, entries, openId, warnings, open, save, remove, keep, importAlone };
});
