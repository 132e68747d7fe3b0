<script setup lang="ts">
import { computed, watch } from 'vue';
import type { SettingsInput } from '../../core/data/job.ts';
import { SETTING_CHOICES, type ChoiceSetting } from '../../core/data/setting-limits.ts';
import FoldSection from '../components/FoldSection.vue';
import { useJob } from '../stores/job.ts';
import { usePreferences } from '../stores/preferences.ts';
import ChoiceField from './ChoiceField.vue';
import SettingField from './SettingField.vue';

const {
  id,
  names = [],
  others = [],
} = defineProps<{
  /** The key under which it is remembered as open. */
  id: string;
  title: string;
  names?: readonly (keyof SettingsInput)[];
  /** One for each field in the slot: undefined or false unless the user has changed it. */
  others?: unknown[];
}>();

const preferences = usePreferences();
const job = useJob();
const open = preferences.remembered(`unfold-${id}`, [false, true]);
const isChoice = (name: string): name is ChoiceSetting => name in SETTING_CHOICES;

const badge = computed(() => {
  const values = [...names.map((name) => preferences.chosen.settings[name]), ...others];
  const count = values.filter((value) => value !== undefined && value !== false).length;
  return count > 0 ? `${count} set` : undefined;
});

// A field that stops the search must be in sight.
watch(
  () => names.some((name) => name === job.fault?.field),
  (faulty) => (open.value ||= faulty),
);
</script>

<template>
  <FoldSection v-model:open="open" :title="title" :badge="badge">
    <template v-for="name in names" :key="name">
      <ChoiceField v-if="isChoice(name)" :name="name" />
      <SettingField v-else :name="name" />
    </template>
    <slot />
  </FoldSection>
</template>
