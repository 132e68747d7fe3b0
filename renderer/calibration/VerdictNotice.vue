<script setup lang="ts">
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import { MODEL_LABELS } from '../settings/labels.ts';
import { usePreferences } from '../stores/preferences.ts';
import type { Verdict } from './verdict.ts';

defineProps<{ verdict: Verdict; saved: boolean }>();
const { chosen } = usePreferences();
</script>

<template>
  <AppNotice :kind="verdict.kind">
    <h3>{{ verdict.title }}</h3>
    <p>{{ verdict.text }}</p>
    <template v-if="saved && verdict.model" #actions>
      <AppButton
        :disabled="chosen.settings.model === verdict.model"
        :title="`Sets the time model to “${MODEL_LABELS[verdict.model]}”`"
        @click="chosen.settings.model = verdict.model"
      >
        {{ chosen.settings.model === verdict.model ? 'In use' : 'Time my parts with it' }}
      </AppButton>
    </template>
  </AppNotice>
</template>
