<script setup lang="ts">
import { computed } from 'vue';
import { rounded } from '../../core/basics/phrases.ts';
import type { Settings } from '../../core/data/job.ts';
import { SETTING_LIMITS, type NumericSetting } from '../../core/data/setting-limits.ts';
import NumberField from '../components/NumberField.vue';
import { useJob } from '../stores/job.ts';
import { usePreferences } from '../stores/preferences.ts';
import { FIELDS } from './labels.ts';

const props = defineProps<{ name: NumericSetting }>();
const { chosen } = usePreferences();
const job = useJob();
const limit = computed(() => SETTING_LIMITS[props.name]);

/** What an empty field stands for. */
function defaultText({ speedsMmS, ...settings }: Settings): string {
  const { firstLayer, travel, ...printing } = speedsMmS;
  const values = {
    ...settings,
    firstLayerSpeedMmS: firstLayer,
    travelSpeedMmS: travel,
    speedMmS: Object.values(printing),
  }[props.name];
  if (values === undefined) return props.name === 'maxCuspMm' ? 'Off' : 'Automatic';
  const all = [values].flat();
  return [...new Set([Math.min(...all), Math.max(...all)])].map(rounded).join('–');
}
</script>

<template>
  <NumberField
    v-model="chosen.settings[name]"
    v-bind="FIELDS[name]"
    :unit="limit.unit === 'degrees' ? '°' : limit.unit"
    :min="limit.min"
    :max="limit.max"
    :integer="limit.whole"
    :placeholder="job.settings && defaultText(job.settings)"
    :error="job.errorOn(name)"
    optional
  />
</template>
