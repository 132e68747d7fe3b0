<script setup lang="ts">
import { Download, Table } from '@lucide/vue';
import { computed } from 'vue';
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import type { Routine } from '../../core/data/calibration-report.ts';
import type { NamedBytes } from '../../native-workers/bridge/bridge.ts';
import { saveFile } from '../bridge/files.ts';
import { service } from '../bridge/host.ts';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import FigureList from '../components/FigureList.vue';
import { latestAnswer } from '../stores/latest.ts';
import { useNotices } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useCalibration } from './calibration-store.ts';

const props = defineProps<{ routine: Routine }>();
const preferences = usePreferences();
const notices = useNotices();
const calibration = useCalibration();

const answer = latestAnswer(
  () => calibration.printerKey,
  () => service.calibrationRoutine(preferences.chosen.printerId, props.routine),
);
const files = computed(() => answer.value?.value);

const figures = computed(() => {
  const shown = files.value;
  return {
    Beeps: shown ? String(shown.beeps) : '…',
    'Takes about': shown ? formatDuration(shown.roughSeconds) : '…',
    Speed: shown ? `${formatNumber(shown.feedMmS)} mm/s` : '…',
    'Stays within': shown ? `Ø ${formatNumber(shown.diameterMm)} mm` : '…',
    'Above the bed': shown ? `${formatNumber(shown.heightMm)} mm` : '…',
  };
});

async function save(file: NamedBytes): Promise<void> {
  const name = await notices.attempt('The file could not be saved', () => saveFile(file));
  if (name) notices.show('success', `Saved ${name}`);
}
</script>

<template>
  <AppNotice v-if="answer?.error" kind="error">{{ answer.error }}</AppNotice>
  <div v-else class="card stack">
    <FigureList :figures="figures" :columns="5" />
    <AppNotice v-for="warning in files?.warnings" :key="warning" kind="warning">{{ warning }}</AppNotice>
    <div class="row">
      <AppButton kind="primary" :icon="Download" :disabled="!files" @click="files && save(files.gcode)">
        Save {{ routine }} G-code
      </AppButton>
      <AppButton :icon="Table" :disabled="!files" @click="files && save(files.table)">Save blank table</AppButton>
      <span class="muted small">The table is for timing the runs yourself.</span>
    </div>
  </div>
</template>

<style scoped>
.card {
  gap: 16px;
}
</style>
