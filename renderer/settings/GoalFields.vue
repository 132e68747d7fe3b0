<script setup lang="ts">
import { computed } from 'vue';
import { OBJECTIVES, type Objective } from '../../core/data/variant.ts';
import CheckField from '../components/CheckField.vue';
import NumberField from '../components/NumberField.vue';
import SelectField from '../components/SelectField.vue';
import { MEASURES } from '../results/variants.ts';
import { usePreferences } from '../stores/preferences.ts';
import FaceFields from './FaceFields.vue';

const preferences = usePreferences();
const { chosen } = preferences;

/** `scale` turns the field's unit into the engine's. */
const caps = computed((): Record<Objective, { label: string; unit: string; scale: number; tip: string }> => ({
  time: {
    label: 'Time at most',
    unit: 'min',
    scale: 60,
    tip: 'Printing time, without heating. A slower row cannot win.',
  },
  filament: {
    label: 'Filament at most',
    unit: 'm',
    scale: 1000,
    tip: 'With support and brim. A row that uses more cannot win.',
  },
  support: {
    label: 'Support at most',
    unit: 'g',
    scale: 1000 / preferences.material.densityGCm3,
    tip: 'The plastic in the support. 0 allows none.',
  },
  error: {
    label: 'Stepping at most',
    unit: 'mm³',
    scale: 1,
    tip: 'Stair-stepping: the volume between the stacked layers and the model.',
  },
}));
const RANKINGS = OBJECTIVES.map((value) => ({ value, label: MEASURES[value].label }));

function scaled(value: number | undefined, factor: number, digits: number): number | undefined {
  return value === undefined ? undefined : Number((value * factor).toPrecision(digits));
}
</script>

<template>
  <SelectField
    v-model="chosen.rankBy"
    label="Rank by"
    tip="The row with the least of this wins, among those within your limits."
    :options="RANKINGS"
  />
  <CheckField
    v-model="chosen.allowWorse"
    label="Let a worse part win"
    tip="Ranks by the figure alone, even if the winner then needs support, is more stepped or stands less firmly than the part as loaded."
  />
  <FaceFields />
  <NumberField
    v-for="({ label, unit, scale, tip }, objective) in caps"
    :key="objective"
    v-bind="{ label, unit, tip }"
    :model-value="scaled(chosen.caps[objective], 1 / scale, 6)"
    :min="0"
    placeholder="No limit"
    optional
    @update:model-value="chosen.caps[objective] = scaled($event, scale, 12)"
  />
</template>
