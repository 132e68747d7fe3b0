<script setup lang="ts">
import { RotateCcw } from '@lucide/vue';
import { computed, ref, watchEffect } from 'vue';
import { rounded } from '../../core/basics/phrases.ts';
import type { Fill } from '../../core/data/variant.ts';
import AppButton from '../components/AppButton.vue';
import FieldTip from '../components/FieldTip.vue';
import SelectField from '../components/SelectField.vue';
import { choicesOf } from '../components/choice.ts';
import { useInvalidFields } from '../components/field-validity.ts';
import { useJob } from '../stores/job.ts';
import { usePart } from '../stores/part.ts';
import { usePreferences } from '../stores/preferences.ts';
import ChoiceField from './ChoiceField.vue';
import GoalFields from './GoalFields.vue';
import HandFold from './HandFold.vue';
import MachineFields from './MachineFields.vue';
import PartSection from './PartSection.vue';
import SearchFold from './SearchFold.vue';
import SettingField from './SettingField.vue';
import SettingsFold from './SettingsFold.vue';
import { FIELDS } from './labels.ts';

const SHAPE = ['maxLayerMm', 'maxCuspMm', 'lineWidthMm', 'maxLineWidthMm', 'skinMm', 'seam'] as const;
const FOOTING = ['firstLayerMm', 'firstLayerWidthMm', 'elephantFootMm', 'brim', 'overhangDeg', 'maxBridgeMm'] as const;
const SPEED = ['speedMmS', 'firstLayerSpeedMmS', 'travelSpeedMmS', 'minLayerSeconds'] as const;
const PATTERNS = choicesOf<Fill | 'auto'>({
  auto: 'Automatic',
  zigzag: 'Zigzag',
  contour: 'Contour',
  grid: 'Grid',
  gyroid: 'Gyroid',
  cubic: 'Cubic',
});

const { chosen } = usePreferences();
const part = usePart();
const job = useJob();
const invalidFields = useInvalidFields();
watchEffect(() => (job.invalidField = invalidFields.value[0]));

const pattern = computed({
  get: () => chosen.fill ?? 'auto',
  set: (fill) => (chosen.fill = fill === 'auto' ? undefined : fill),
});

/** New fields also drop what was typed but never valid. */
const resets = ref(0);
function reset(): void {
  Object.assign(chosen, {
    settings: {},
    caps: {},
    fill: undefined,
    allowWorse: false,
    preset: 'default',
    rankBy: 'time',
    exhaustive: false,
    everyPose: true,
  });
  part.unmarkAll();
  resets.value++;
}
</script>

<template>
  <div :key="resets" class="settings">
    <PartSection v-if="part.opened" class="group" />
    <HandFold v-if="part.opened" />
    <section class="group stack" aria-label="Print settings">
      <MachineFields :material-error="job.errorOn('material')" />
      <SettingField name="layerMm" />
      <SettingField name="walls" />
      <SettingField name="infillPercent" />
      <SelectField v-model="pattern" v-bind="FIELDS.fill" :options="PATTERNS" />
      <ChoiceField name="support" />
    </section>
    <SettingsFold
      id="goal"
      title="Goal and limits"
      :others="[
        chosen.rankBy !== 'time',
        ...Object.values(chosen.caps),
        chosen.allowWorse,
        ...Object.values(part.marked),
      ]"
    >
      <GoalFields />
    </SettingsFold>
    <SettingsFold id="shape" title="Layers and shell" :names="SHAPE" />
    <SettingsFold id="footing" title="First layer and support" :names="FOOTING" />
    <SettingsFold id="speed" title="Speeds" :names="SPEED">
      <div v-if="job.material" class="row muted">
        <span class="grow">Max volumetric speed</span>
        <span class="number">{{ rounded(job.material.maxFlowMm3S) }} mm³/s</span>
        <FieldTip>The most that the hot end can melt. It comes from the material, and caps every speed above.</FieldTip>
      </div>
    </SettingsFold>
    <SearchFold />
    <AppButton class="reset" kind="quiet" :icon="RotateCcw" @click="reset">Reset settings</AppButton>
  </div>
</template>

<style scoped>
.settings > :not(.reset) {
  padding-inline: 14px;
  border-bottom: 1px solid var(--line);
}

.settings > .group {
  gap: 5px;
  padding-block: 8px;
}

/* So that every section is in sight in a window 720 pixels high. */
.settings :deep(summary) {
  height: 27px;
}

.reset {
  margin: 2px 3px;
  font-size: 12px;
}
</style>
