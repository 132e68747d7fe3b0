<script setup lang="ts">
import { ChevronDown, Download, SquareArrowOutUpRight } from '@lucide/vue';
import { computed } from 'vue';
import { desktop } from '../bridge/host.ts';
import AppButton from '../components/AppButton.vue';
import MenuButton from '../components/MenuButton.vue';
import SendButton from '../hosts/SendButton.vue';
import { usePlateRuns } from '../plate/run-store.ts';
import { useWork } from '../plate/work-store.ts';
import { capitalised } from '../results/variants.ts';
import { SYSTEM_PROGRAM, useExports } from '../stores/exports.ts';
import { usePreferences } from '../stores/preferences.ts';

const FORMATS = [
  { format: '3mf', label: '3MF project', detail: 'Orientation, layers and infill, for OrcaSlicer or PrusaSlicer' },
  { format: 'stl', label: 'STL in this orientation', detail: 'For any slicer' },
  { format: 'csv', label: 'Table as CSV', detail: 'Every variant of this search' },
] as const;
const PLATE_FORMATS = [
  FORMATS[0],
  { format: 'stl', label: 'STL as placed', detail: 'For any slicer' },
  { format: 'csv', label: 'Table as CSV', detail: 'Every object’s time, grams and cost' },
] as const;
const PLAIN = { format: 'gcode', label: 'Plain G-code', detail: 'Without Bambu Lab’s package' } as const;

const exports = useExports();
const preferences = usePreferences();
const work = useWork();
const runs = usePlateRuns();
const isPackaged = computed(() => preferences.printFormat !== 'gcode');
const formats = computed(() =>
  [...(runs.finished ? PLATE_FORMATS : FORMATS), ...(isPackaged.value ? [PLAIN] : [])].map(({ format, ...words }) => ({
    ...words,
    disabled: !exports.canExport(format),
    run: () => exports.save(format),
  })),
);
const slicers = computed(() =>
  [...exports.slicers, SYSTEM_PROGRAM].map((name) => ({
    label: capitalised(name),
    checked: name === exports.slicer,
    run: () => (exports.slicer = name),
  })),
);
</script>

<template>
  <span class="split">
    <AppButton
      :icon="SquareArrowOutUpRight"
      :disabled="!exports.canExport('3mf')"
      :title="desktop ? `Opens a 3MF project in ${exports.slicer}` : 'Downloads a 3MF project to open in your slicer'"
      @click="exports.openInSlicer"
    >
      Open in my slicer
    </AppButton>
    <MenuButton v-if="slicers.length > 1" label="Choose the slicer" :icon="ChevronDown" :items="slicers" />
  </span>
  <SendButton :file="() => exports.fileAs('gcode')" :disabled="!exports.canExport('gcode', work.shownPlate)" />
  <span class="split">
    <AppButton
      kind="primary"
      :icon="Download"
      :busy="exports.busy"
      :title="work.plates.length > 1 ? 'Saves a file for each plate' : undefined"
      :disabled="!exports.canExport('gcode')"
      @click="exports.save(preferences.printFormat)"
    >
      {{ isPackaged ? 'Export .gcode.3mf' : 'Export G-code' }}
    </AppButton>
    <MenuButton
      kind="primary"
      label="Other formats"
      :icon="ChevronDown"
      :items="formats"
      :disabled="!exports.canExport('csv')"
    />
  </span>
</template>

<style scoped>
.split {
  display: flex;
  gap: 1px;
}

.split > button:not(:only-child) {
  border-radius: var(--radius) 0 0 var(--radius);
}

.split :deep([aria-haspopup]) {
  border-left: 0;
  border-radius: 0 var(--radius) var(--radius) 0;
}
</style>
