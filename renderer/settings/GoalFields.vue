<script setup lang="ts">
import { OBJECTIVES, type Objective } from '../../core/data/variant.ts';
import NumberField from '../components/NumberField.vue';
import SelectField from '../components/SelectField.vue';
import { MEASURES } from '../results/variants.ts';
import { usePreferences } from '../stores/preferences.ts';
import FaceFields from './FaceFields.vue';

/** `scale` turns the field's unit into the engine's. */
const CAPS: Record<Objective, { label: string; unit: string; scale: number; tip: string }> = {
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
    unit: 'mm³',
    scale: 1,
    tip: 'The plastic in the support: 800 mm³ is about a gram. 0 allows none.',
  },
  error: {
    label: 'Stepping at most',
    unit: 'mm³',
    scale: 1,
    tip: 'Stair-stepping: the volume between the stacked layers and the model.',
  },
};
const RANKINGS = OBJECTIVES.map((value) => ({ value, label: MEASURES[value].label }));

const { chosen } = usePreferences();

function scaled(value: number | undefined, factor: number): number | undefined {
  return value === undefined ? undefined : Number((value * factor).toPrecision(12));
}
</script>

<template>
  <SelectField
    v-model="chosen.rankBy"
    label="Rank by"
    tip="The row with the least of this wins, among those within your limits."
    :options="RANKINGS"
  />
  <FaceFields />
  <NumberField
    v-for="({ label, unit, scale, tip }, objective) in CAPS"
    :key="objective"
    v-bind="{ label, unit, tip }"
    :model-value="scaled(chosen.caps[objective], 1 / scale)"
    :min="0"
    placeholder="No limit"
    optional
    @update:model-value="chosen.caps[objective] = scaled($event, scale)"
  />
</template>
