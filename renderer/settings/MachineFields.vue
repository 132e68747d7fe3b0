<script setup lang="ts">
import { computed } from 'vue';
import SelectField from '../components/SelectField.vue';
import { usePreferences } from '../stores/preferences.ts';
import PrinterField from './PrinterField.vue';
import { FIELDS } from './labels.ts';

defineProps<{ materialError?: string }>();
const preferences = usePreferences();
const materials = computed(() =>
  preferences.catalogue.materials.map(({ id, material }) => ({ value: id, label: material.name })),
);
</script>

<template>
  <PrinterField />
  <SelectField
    v-model="preferences.chosen.materialId"
    v-bind="FIELDS.material"
    :error="materialError"
    :options="materials"
  />
</template>
