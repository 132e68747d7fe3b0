<script setup lang="ts">
import { RotateCcw } from '@lucide/vue';
import { computed, ref, watchEffect, type WritableComputedRef } from 'vue';
import type { Settings, SettingsInput } from '../../core/data/job.ts';
import AppButton from '../components/AppButton.vue';
import CheckField from '../components/CheckField.vue';
import FoldSection from '../components/FoldSection.vue';
import SelectField from '../components/SelectField.vue';
import { choicesOf } from '../components/choice.ts';
import { useInvalidFields } from '../components/field-validity.ts';
import { useJob } from '../stores/job.ts';
import { usePart } from '../stores/part.ts';
import { usePreferences } from '../stores/preferences.ts';
import GoalFields from './GoalFields.vue';
import MachineFields from './MachineFields.vue';
import PartSection from './PartSection.vue';
import SettingField from './SettingField.vue';
import { MODEL_LABELS } from './labels.ts';

const SHAPE = ['maxLayerMm', 'lineWidthMm', 'skinMm', 'overhangDeg', 'maxBridgeMm'] as const;
const SPEED = ['speedMmS', 'firstLayerSpeedMmS', 'travelSpeedMmS', 'minLayerSeconds'] as const;
const SWITCH = choicesOf({ auto: 'Where needed', none: 'None' });
const PRESETS = choicesOf({ default: 'Standard', thorough: 'Thorough', paper: 'Paper' });
const PRESET_HINTS = {
  default: undefined,
  thorough: 'Also samples tilts in every direction.',
  paper: 'The published study: 160 solid variants.',
};

const preferences = usePreferences();
const { chosen } = preferences;
const part = usePart();
const job = useJob();
const invalidFields = useInvalidFields();
watchEffect(() => (job.invalidField = invalidFields.value[0]));

const [goalOpen, shapeOpen, speedOpen, searchOpen] = ['goal', 'shape', 'speed', 'search'].map((name) =>
  preferences.remembered(`unfold-${name}`, [false, true]),
);

/** Shows the preset's choice until the user makes one. */
function choice<Key extends 'support' | 'brim' | 'model'>(
  key: Key,
  usual: Settings[Key],
): WritableComputedRef<Settings[Key]> {
  return computed({
    get: () => (chosen.settings[key] as Settings[Key] | undefined) ?? job.settings?.[key] ?? usual,
    set: (value) => Object.assign(chosen.settings, { [key]: value }),
  });
}
const support = choice('support', 'auto');
const brim = choice('brim', 'auto');
const model = choice('model', 'firmware');

/** A folded section says how many of its settings the user has changed. */
function changes(keys: readonly (keyof SettingsInput)[], others: unknown[] = []): string | undefined {
  const values = [...keys.map((key) => chosen.settings[key]), ...others];
  const count = values.filter((value) => value !== undefined && value !== false).length;
  return count > 0 ? `${count} set` : undefined;
}

/** New fields also drop what was typed but never valid. */
const resets = ref(0);
function reset(): void {
  Object.assign(chosen, {
    settings: {},
    caps: {},
    preset: 'default',
    rankBy: 'time',
    exhaustive: false,
    everyPose: true,
  });
  part.faces = {};
  resets.value++;
}
</script>

<template>
  <div :key="resets" class="settings">
    <PartSection v-if="part.opened" class="group" :part="part.opened.part" :choice="part.opened.choice" />
    <section class="group stack" aria-label="Print settings">
      <MachineFields />
      <SettingField name="layerMm" />
      <SettingField name="infillPercent" />
      <SettingField name="walls" />
      <SelectField v-model="support" label="Support" :options="SWITCH" />
    </section>
    <FoldSection
      v-model:open="goalOpen"
      title="Goal and limits"
      :badge="changes([], [chosen.rankBy !== 'time', ...Object.values(chosen.caps), ...Object.values(part.faces)])"
    >
      <GoalFields />
    </FoldSection>
    <FoldSection v-model:open="shapeOpen" title="Layers and shell" :badge="changes([...SHAPE, 'maxCuspMm', 'brim'])">
      <SettingField v-for="name in SHAPE" :key="name" :name="name" />
      <SelectField v-model="brim" label="Brim" :options="SWITCH" />
      <SettingField name="maxCuspMm" hint="Also tries variable layers, trading surface for time within this step." />
    </FoldSection>
    <FoldSection v-model:open="speedOpen" title="Speeds" :badge="changes(SPEED)">
      <SettingField v-for="name in SPEED" :key="name" :name="name" />
    </FoldSection>
    <FoldSection
      v-model:open="searchOpen"
      title="Search"
      :badge="changes(['model'], [chosen.preset !== 'default', chosen.exhaustive, !chosen.everyPose])"
    >
      <SelectField v-model="chosen.preset" label="Preset" :options="PRESETS" :hint="PRESET_HINTS[chosen.preset]" />
      <SelectField v-model="model" label="Time model" :options="choicesOf(MODEL_LABELS)" stacked />
      <SettingField v-if="model === 'trapezoid'" name="strokeCornerDeg" />
      <CheckField v-model="chosen.everyPose" label="List every orientation" hint="Slower, but shows the trade-offs." />
      <CheckField v-model="chosen.exhaustive" label="Evaluate every variant" hint="Much slower: nothing is pruned." />
    </FoldSection>
    <AppButton class="reset" kind="quiet" :icon="RotateCcw" @click="reset">Reset settings</AppButton>
  </div>
</template>

<style scoped>
.settings > :not(.reset) {
  padding-inline: 14px;
  border-bottom: 1px solid var(--line);
}

.settings > .group {
  gap: 6px;
  padding-block: 12px;
}

.reset {
  margin: 5px 3px;
  font-size: 12px;
}
</style>
