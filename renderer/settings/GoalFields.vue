<script setup lang="ts">
import { OBJECTIVES, type Objective } from '../../core/data/variant.ts';
import NumberField from '../components/NumberField.vue';
import SelectField from '../components/SelectField.vue';
import { MEASURES } from '../results/variants.ts';
import { usePreferences } from '../stores/preferences.ts';
import FaceFields from './FaceFields.vue';

/** `scale` turns the field's unit into the engine's. */
const CAPS: Record<Objective, { label: string; unit: string; scale: number }> = {
  time: { label: 'Time at most', unit: 'min', scale: 60 },
  filament: { label: 'Filament at most', unit: 'm', scale: 1000 },
  support: { label: 'Support at most', unit: 'mm³', scale: 1 },
  error: { label: 'Error at most', unit: 'mm³', scale: 1 },
};
const RANKINGS = OBJECTIVES.map((value) => ({ value, label: MEASURES[value].label }));

const { chosen } = usePreferences();

function scaled(value: number | undefined, factor: number): number | undefined {
  return value === undefined ? undefined : Number((value * factor).toPrecision(12));
}
</script>

<template>
  <SelectField v-model="chosen.rankBy" label="Rank by" :options="RANKINGS" />
  <FaceFields />
  <NumberField
    v-for="({ label, unit, scale }, objective) in CAPS"
    :key="objective"
    v-bind="{ label, unit }"
    :model-value="scaled(chosen.caps[objective], 1 / scale)"
    :min="0"
    placeholder="No limit"
    optional
    @update:model-value="chosen.caps[objective] = scaled($event, scale)"
  />
</template>
