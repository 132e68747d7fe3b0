<script setup lang="ts">
import { computed } from 'vue';
import type { InstalledPreset } from '../../core/data/printer-file.ts';
import SelectField from '../components/SelectField.vue';
import { useAddPrinter } from './add-store.ts';
import { useInstalled } from './installed.ts';

const props = defineProps<{ preset: InstalledPreset & { process?: string } }>();
const adding = useAddPrinter();
const installed = useInstalled('process');
const options = computed(() => [
  { value: '', label: 'The printer’s usual one' },
  ...(installed.value ?? [])
    .filter(({ slicer }) => slicer === props.preset.slicer)
    .map(({ name, own }) => ({ value: name, label: own ? `${name} (yours)` : name })),
]);
</script>

<template>
  <SelectField
    v-if="options.length > 1"
    label="Speeds and walls from"
    tip="The slicer’s process, or print settings. Choose one that was made for this printer and nozzle."
    :model-value="preset.process ?? ''"
    :options="options"
    @update:model-value="adding.importPreset(preset, $event || undefined)"
  />
</template>
