<script setup lang="ts">
import { computed } from 'vue';
import { useFilaments } from '../filaments/filaments-store.ts';
import ListField from '../printers/ListField.vue';
import { usePreferences } from '../stores/preferences.ts';
import PrinterField from './PrinterField.vue';
import { FIELDS } from './labels.ts';

defineProps<{ materialError?: string }>();
const preferences = usePreferences();
const filaments = useFilaments();
const materials = computed(() =>
  preferences.catalogue.materials.map(({ id, material }) => ({ value: id, label: material.name })),
);
</script>

<template>
  <PrinterField />
  <ListField
    v-model="preferences.chosen.materialId"
    v-bind="FIELDS.material"
    :error="materialError"
    :options="materials"
    action="Edit filaments…"
    style="--field-width: 190px"
    @act="filaments.open()"
  />
</template>
