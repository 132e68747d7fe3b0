import { defineStore } from 'pinia';
import { computed, ref, watch, type WritableComputedRef } from 'vue';
import type { FileFormat } from '../../core/data/export-format.ts';
import type { Catalogue, JobRequest, Preferences } from '../../native-workers/bridge/bridge.ts';
import { service } from '../bridge/host.ts';
import { useNotices } from './notices.ts';

/** The user's remembered choices, and the printers and materials to choose from. `load` runs before any page shows. */
export const usePreferences = defineStore('preferences', () => {
  const notices = useNotices();
  const chosen = ref({} as Preferences);
  const catalogue = ref<Catalogue>({ printers: [], materials: [] });
  /** Until the user has said which printer, or has declined to. */
  const isFirstLaunch = ref(false);

  const printer = computed(() => {
    const { printers } = catalogue.value;
    return (printers.find(({ id }) => id === chosen.value.printerId) ?? printers[0]).printer;
  });
  const material = computed(() => {
    const { materials } = catalogue.value;
    return (materials.find(({ id }) => id === chosen.value.materialId) ?? materials[0]).material;
  });
  /** What the printer prints from. */
  const printFormat = computed((): FileFormat => (printer.value.bambu ? 'gcode.3mf' : 'gcode'));
  const jobRequest = computed((): JobRequest => {
    const { printerId, materialId, preset, settings } = chosen.value;
    return { printerId, materialId, preset, settings };
  });

  /** Call after saving or deleting a printer or a filament. */
  async function refreshCatalogue(): Promise<void> {
    const { printers, materials } = (catalogue.value = await service.catalogue());
    if (!printers.some(({ id }) => id === chosen.value.printerId)) chosen.value.printerId = printers[0].id;
    if (!materials.some(({ id }) => id === chosen.value.materialId)) chosen.value.materialId = materials[0].id;
  }

  // One save at a time, so that the last change is also the last written.
  let saving: Promise<unknown> = Promise.resolve();
  function save(): void {
    saving = saving.then(() =>
      notices.attempt('Your settings could not be saved', () => service.savePreferences(chosen.value)),
    );
  }

  async function load(preferences: Preferences): Promise<void> {
    const { printerId } = (chosen.value = preferences);
    [isFirstLaunch.value] = await Promise.all([service.isFirstLaunch(), refreshCatalogue()]);
    // Nobody should export for another machine unawares.
    if (chosen.value.printerId !== printerId) {
      notices.show('warning', 'Check the printer', [
        `The printer that you used last (${printerId}) is not available, so ${printer.value.name} is chosen.`,
      ]);
    }
    // Stored settings are what stops the first launch's question, even if the answer changes none.
    watch([chosen, isFirstLaunch], save, { deep: true });
  }

  /** A layout choice that outlives the launch. `allowed` guards against values from another version. */
  function remembered<T extends string | boolean>(key: string, allowed: readonly T[]): WritableComputedRef<T> {
    return computed({
      get: () => allowed.find((value) => value === chosen.value.view[key]) ?? allowed[0],
      set: (value) => (chosen.value.view[key] = value),
    });
  }

  return {
    chosen,
    catalogue,
    isFirstLaunch,
    printer,
    material,
    printFormat,
    jobRequest,
    load,
    refreshCatalogue,
    remembered,
  };
});
