<script setup lang="ts">
import { computed } from 'vue';
import CheckField from '../components/CheckField.vue';
import SelectField from '../components/SelectField.vue';
import { choicesOf } from '../components/choice.ts';
import { usePreferences } from '../stores/preferences.ts';
import SettingsFold from './SettingsFold.vue';

const EFFORTS = choicesOf({ default: 'Standard', thorough: 'Thorough' });

const { chosen } = usePreferences();
const effort = computed({
  get: () => (chosen.preset === 'thorough' ? 'thorough' : 'default'),
  set: (preset) => (chosen.preset = preset),
});
const isStudy = computed({
  get: () => chosen.preset === 'paper',
  set: (study) => (chosen.preset = study ? 'paper' : 'default'),
});
</script>

<template>
  <SettingsFold
    id="search"
    title="Search"
    :others="[chosen.preset !== 'default', !chosen.everyPose, chosen.exhaustive, chosen.settings.model]"
  >
    <SelectField
      v-model="effort"
      label="Effort"
      tip="Standard tries the faces that the part can rest on. Thorough also tilts it in every direction, and takes longer."
      :options="EFFORTS"
      :disabled="isStudy"
    />
    <CheckField
      v-model="chosen.everyPose"
      label="List every orientation"
      tip="Times each printable orientation in full, to show the trade-offs. Without it, the winner is found sooner."
    />
    <SettingsFold
      id="papers"
      title="Published methods"
      :names="chosen.settings.model === 'trapezoid' ? ['model', 'strokeCornerDeg'] : ['model']"
      :others="[isStudy, chosen.exhaustive]"
    >
      <CheckField
        v-model="isStudy"
        label="Run the paper’s study"
        tip="The search as published: 160 solid variants with no support, timed at constant speed. For study, not for printing."
      />
      <CheckField
        v-model="chosen.exhaustive"
        label="Evaluate every variant"
        tip="Times and lists every variant, even those that cannot win. Much slower."
      />
    </SettingsFold>
  </SettingsFold>
</template>
