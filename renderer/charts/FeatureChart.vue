<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js';
import { computed } from 'vue';
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import type { TimeBreakdown } from '../../core/data/breakdown.ts';
import { featureLook } from '../scene/palette.ts';
import { themeColour } from '../styles/colours.ts';
import ChartFrame from './ChartFrame.vue';

const props = defineProps<{ features: TimeBreakdown['features'] }>();

const totalSeconds = computed(() => props.features.reduce((sum, { seconds }) => sum + seconds, 0));
const bars = computed(() =>
  props.features
    .filter(({ seconds }) => seconds >= 0.5)
    .map(({ name, seconds }) => ({
      ...featureLook(name),
      seconds,
      text: `${formatDuration(seconds)} · ${formatNumber((100 * seconds) / totalSeconds.value)} %`,
    })),
);

const config = computed((): ChartConfiguration<'bar'> => {
  const bare = { grid: { display: false }, border: { display: false } };
  const ticks = { autoSkip: false, padding: 0 };
  return {
    type: 'bar',
    data: {
      labels: bars.value.map(({ label }) => label),
      datasets: [
        {
          data: bars.value.map(({ seconds }) => seconds),
          backgroundColor: bars.value.map(({ colour }) => colour),
          borderRadius: 3,
          maxBarThickness: 14,
          minBarLength: 2,
        },
      ],
    },
    options: {
      indexAxis: 'y',
      events: [],
      plugins: { legend: { display: false } },
      scales: {
        x: { display: false, max: bars.value[0]?.seconds },
        y: { ...bare, ticks: { ...ticks, color: themeColour('text'), crossAlign: 'far' } },
        figures: {
          ...bare,
          type: 'category',
          axis: 'y',
          position: 'right',
          offset: true,
          afterFit: (scale) => (scale.width += 14),
          labels: bars.value.map(({ text }) => text),
          ticks: { ...ticks, crossAlign: 'far' },
        },
      },
    },
  };
});
</script>

<template>
  <ChartFrame
    :caption="`Time by feature, of ${formatDuration(totalSeconds)}`"
    :label="`Time by feature. ${bars.map(({ label, text }) => `${label}: ${text}`).join('; ')}.`"
    :config="config"
    :style="{ maxHeight: `${60 + 28 * bars.length}px` }"
  />
</template>
