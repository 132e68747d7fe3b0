<script setup lang="ts">
import { computed } from 'vue';
import type { Settings } from '../../core/data/job.ts';
import type { ChoiceSetting } from '../../core/data/setting-limits.ts';
import SelectField from '../components/SelectField.vue';
import { choicesOf } from '../components/choice.ts';
import { useJob } from '../stores/job.ts';
import { usePreferences } from '../stores/preferences.ts';
import { FIELDS, MODEL_LABELS } from './labels.ts';

const props = defineProps<{ name: ChoiceSetting }>();

const LABELS: { [Name in ChoiceSetting]: Record<Settings[Name], string> } = {
  support: { auto: 'Where needed', bed: 'From bed only', none: 'None' },
  brim: { auto: 'Automatic', always: 'Always', none: 'None' },
  seam: { aligned: 'Aligned', back: 'Back', nearest: 'Nearest' },
  model: MODEL_LABELS,
};

const { chosen } = usePreferences();
const job = useJob();
const options = computed(() => choicesOf<string>(LABELS[props.name]));
/** Shows the preset's choice until the user makes one. */
const value = computed({
  get: () => chosen.settings[props.name] ?? job.settings?.[props.name] ?? options.value[0].value,
  set: (choice) => Object.assign(chosen.settings, { [props.name]: choice }),
});
</script>

<template>
  <SelectField v-model="value" v-bind="FIELDS[name]" :options="options" :stacked="name === 'model'" />
</template>
