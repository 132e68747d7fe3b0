<script setup lang="ts">
import { computed } from 'vue';
import { usePreferences } from '../stores/preferences.ts';
import SearchedShelves from './SearchedShelves.vue';
import { useAddPrinter } from './add-store.ts';
import { usePrinterEditor } from './editor-store.ts';
import { useInstalled } from './installed.ts';
import { presetShelf, printerShelves } from './shelves.ts';

const adding = useAddPrinter();
const editor = usePrinterEditor();
const preferences = usePreferences();
const installed = useInstalled('printer');

const shelves = computed(() => {
  const [own, builtIn] = printerShelves(preferences.catalogue.printers);
  return [...(preferences.isFirstLaunch ? [own] : []), presetShelf(installed.value ?? []), builtIn];
});

function choose(id: string): void {
  const preset = installed.value?.find((other) => other.id === id);
  if (preset) return void adding.importPreset(preset);
  preferences.chosen.printerId = id;
  adding.close();
  if (!editor.changed) void editor.open(id);
}
</script>

<template>
  <SearchedShelves
    label="Printers to choose from"
    placeholder="Search by make or model"
    :shelves="shelves"
    @open="choose"
  >
    No printer matches.
  </SearchedShelves>
  <p class="muted small">
    <template v-if="!installed">Looking in your slicers…</template>
    <template v-else>
      <template v-if="installed.length === 0">No OrcaSlicer, Bambu Studio or PrusaSlicer was found here.</template>
      For a Bambu Lab, or any printer that is not listed, drop a project from your slicer on this window.
    </template>
  </p>
</template>
