<script setup lang="ts">
import { computed } from 'vue';
import { describeBed } from '../../core/data/bed.ts';
import SelectField from '../components/SelectField.vue';
import { usePreferences } from '../stores/preferences.ts';
import { FIELDS } from './labels.ts';

const preferences = usePreferences();
const printers = computed(() =>
  preferences.catalogue.printers.map(({ id, printer }) => ({ value: id, label: printer.name })),
);
</script>

<template>
  <SelectField
    v-model="preferences.chosen.printerId"
    v-bind="FIELDS.printer"
    :options="printers"
    :hint="`${describeBed(preferences.printer.bed)} · ${preferences.printer.nozzleMm} mm nozzle`"
    stacked
  />
</template>
