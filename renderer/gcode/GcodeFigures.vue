<script setup lang="ts">
import { computed } from 'vue';
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import type { GcodeEstimate } from '../../core/data/gcode-estimate.ts';
import AppNotice from '../components/AppNotice.vue';
import FigureList from '../components/FigureList.vue';
import { inAppWords, MODEL_LABELS } from '../settings/labels.ts';

const props = defineProps<{ name: string; printerName: string; estimate: GcodeEstimate }>();

function differenceText(seconds: number): string {
  const percent = Math.round(1000 * (seconds / props.estimate.seconds - 1)) / 10;
  if (!Number.isFinite(percent)) return '';
  return `${percent > 0 ? '+' : percent < 0 ? '−' : ''}${formatNumber(Math.abs(percent), Math.abs(percent) < 10 ? 1 : 0)} %`;
}

const times = computed(() => {
  const { slicer, models } = props.estimate;
  return [
    { label: `${slicer.name?.match(/[\p{L}\d]+/u)?.[0] ?? 'Slicer'}’s claim`, seconds: slicer.seconds },
    ...models.slice(1).map(({ model, seconds }) => ({ label: MODEL_LABELS[model], seconds })),
  ];
});
const figures = computed(() => {
  const { grams, filamentMm, cost, layers } = props.estimate;
  return {
    Filament: `${formatNumber(grams, 1)} g`,
    Length: `${formatNumber(filamentMm / 1000, 2)} m`,
    Cost: formatNumber(cost, 2),
    Layers: formatNumber(layers),
  };
});
const untimed = computed(() =>
  props.estimate.untimed.map(({ command, count }) => (count > 1 ? `${command} ×${count}` : command)).join(', '),
);
</script>

<template>
  <section class="figures stack" aria-label="Times">
    <div>
      <h2 class="truncate" :title="name">{{ name }}</h2>
      <p class="time">{{ formatDuration(estimate.seconds) }}</p>
      <p class="muted small">By the firmware planner of {{ printerName }}</p>
    </div>
    <FigureList :figures="figures" :columns="4" />
    <table class="data-table small">
      <caption class="visually-hidden">
        Other estimates, and their difference from the firmware planner
      </caption>
      <tbody>
        <tr v-for="{ label, seconds } in times" :key="label">
          <th scope="row">{{ label }}</th>
          <td v-if="seconds === undefined" class="number muted" colspan="2">None given</td>
          <template v-else>
            <td class="number">{{ formatDuration(seconds) }}</td>
            <td class="number muted">{{ differenceText(seconds) }}</td>
          </template>
        </tr>
      </tbody>
    </table>
    <p v-if="untimed" class="muted small">
      Heating, homing and macros are not timed: {{ untimed }}.
      <template v-if="estimate.preparationSeconds > 0">
        The printer’s profile allows <span class="number">{{ formatDuration(estimate.preparationSeconds) }}</span> for
        them.
      </template>
    </p>
    <AppNotice v-for="warning in estimate.warnings" :key="warning" kind="warning" class="small">
      {{ inAppWords(warning) }}
    </AppNotice>
  </section>
</template>

<style scoped>
.figures {
  gap: 12px;
  padding: 12px 14px;
  overflow-wrap: anywhere;
}

.time {
  font-size: 26px;
  font-weight: 600;
  letter-spacing: -0.02em;
}

th,
td {
  padding: 5px 0;
}

td {
  padding-left: 6px;
}

tr:first-child > * {
  border-top: 1px solid var(--line);
  font-weight: 600;
}
</style>
