<script setup lang="ts">
import { History } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import { counted } from '../../core/basics/phrases.ts';
import { clockSeconds, type LearnReport } from '../../core/data/clock-time.ts';
import type { PrinterHost } from '../../native-workers/bridge/host-bridge.ts';
import { service } from '../bridge/host.ts';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import FigureList from '../components/FigureList.vue';
import FoldSection from '../components/FoldSection.vue';
import { messageOf } from '../stores/notices.ts';
import { describeCorrection } from './clock-store.ts';
import { useHosts } from './hosts-store.ts';

const props = defineProps<{ printerId: string; host: PrinterHost }>();
const hosts = useHosts();
const busy = ref(false);
const error = ref<string>();
const report = shallowRef<LearnReport>();
const warnings = computed(() => [...props.host.warnings, ...(report.value?.warnings ?? [])]);

function errorsOf({ errorBeforePercent, errorAfterPercent }: LearnReport): Record<string, string> {
  return {
    'Typical error before': `${formatNumber(errorBeforePercent, 1)} %`,
    'After, on jobs left out of the fit': `${formatNumber(errorAfterPercent, 1)} %`,
  };
}

async function learn(): Promise<void> {
  busy.value = true;
  error.value = report.value = undefined;
  try {
    const learnt = await service.learnFromHost(props.printerId);
    await hosts.refresh(props.printerId);
    report.value = learnt;
  } catch (cause) {
    error.value = messageOf(cause);
  }
  busy.value = false;
}
</script>

<template>
  <section class="card stack" aria-label="Time by the clock">
    <h3>Time by the clock</h3>
    <p class="muted small">
      Times the host’s finished jobs again, to learn how long this printer takes to heat, and how far it runs from the
      plan. It needs four jobs on Moonraker or OctoPrint.
    </p>
    <p v-if="host.correction">
      <strong>In use:</strong> {{ describeCorrection(host.correction) }}. The table shows this time beside the
      planner’s.
    </p>
    <div class="row">
      <AppButton :icon="History" :busy="busy" :disabled="!host.address" @click="learn">
        Learn from finished jobs
      </AppButton>
      <p class="muted small" role="status">{{ busy ? 'Fetching and timing their files…' : '' }}</p>
    </div>
    <AppNotice v-if="error" kind="error">{{ error }}</AppNotice>
    <AppNotice v-for="warning in warnings" :key="warning" kind="warning">{{ warning }}</AppNotice>
    <template v-if="report">
      <AppNotice :kind="report.saved ? 'success' : 'info'">
        {{
          report.saved
            ? 'The fit predicts these jobs better, and is saved.'
            : 'The fit predicts no better, so it was not saved.'
        }}
      </AppNotice>
      <FigureList :figures="errorsOf(report)" :columns="2" />
      <FoldSection :title="counted(report.jobs.length, 'job')">
        <table class="data-table small">
          <thead>
            <tr>
              <th>File</th>
              <th v-for="label in ['Planner', 'Fit', 'Took']" :key="label" class="number">{{ label }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(job, index) in report.jobs" :key="index">
              <th scope="row">{{ job.name }} <span v-if="job.outlier" class="badge">Ignored</span></th>
              <td class="number">{{ formatDuration(job.plannerSeconds) }}</td>
              <td class="number">{{ formatDuration(clockSeconds(job.plannerSeconds, report.correction)) }}</td>
              <td class="number">{{ formatDuration(job.clockSeconds) }}</td>
            </tr>
          </tbody>
        </table>
      </FoldSection>
    </template>
  </section>
</template>

<style scoped>
th {
  overflow-wrap: anywhere;
}
</style>
