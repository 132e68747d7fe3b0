<script setup lang="ts">
import { computed } from 'vue';
import ListField from '../printers/ListField.vue';
import { useAddPrinter } from '../printers/add-store.ts';
import { bedSize } from '../printers/shelves.ts';
import { usePreferences } from '../stores/preferences.ts';
import { FIELDS } from './labels.ts';

const preferences = usePreferences();
const adding = useAddPrinter();
const printers = computed(() =>
  preferences.catalogue.printers.map(({ id, printer }) => ({ value: id, label: printer.name })),
);
</script>

<template>
  <ListField
    v-model="preferences.chosen.printerId"
    v-bind="FIELDS.printer"
    :options="printers"
    action="Add printer…"
    :hint="`${bedSize(preferences.printer)} · ${preferences.printer.nozzleMm} mm nozzle`"
    stacked
    @act="adding.open()"
  />
</template>
