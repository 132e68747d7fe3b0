<script setup lang="ts">
import type { ChartConfiguration, ChartDataset } from 'chart.js';
import { computed } from 'vue';
import { formatNumber } from '../../core/basics/format.ts';
import { counted } from '../../core/basics/phrases.ts';
import type { TimeBreakdown } from '../../core/data/breakdown.ts';
import { themeColour } from '../styles/colours.ts';
import ChartFrame from './ChartFrame.vue';
import { axis } from './axes.ts';

const props = defineProps<{ layers: TimeBreakdown['layers'] }>();

function series(label: string, key: 'seconds' | 'thicknessMm', token: string): ChartDataset<'line'> {
  const colour = themeColour(token);
  const data = props.layers.map((layer, index) => ({ x: index + 1, y: layer[key] }));
  const look = { borderColor: colour, backgroundColor: `${colour}30`, borderWidth: 1.5, pointRadius: 0 };
  return { label, data, yAxisID: key, stepped: 'middle', fill: key === 'seconds', ...look };
}

const config = computed((): ChartConfiguration<'line'> => ({
  type: 'line',
  data: { datasets: [series('Thickness', 'thicknessMm', 'series-2'), series('Time', 'seconds', 'series-1')] },
  options: {
    parsing: false,
    interaction: { mode: 'index', intersect: false },
    plugins: {
      legend: { align: 'end', labels: { padding: 8 } },
      tooltip: {
        callbacks: {
          title: ([{ dataIndex }]) => `Layer ${dataIndex + 1}, at ${props.layers[dataIndex].topMm.toFixed(2)} mm`,
          label: ({ datasetIndex, parsed }) =>
            datasetIndex === 0 ? `${formatNumber(parsed.y!, 2)} mm thick` : `${formatNumber(parsed.y!, 1)} s`,
        },
      },
    },
    scales: {
      x: axis('Layer', { min: 1, max: props.layers.length, ticks: { precision: 0, includeBounds: false } }),
      seconds: axis('Time (s)', { position: 'left', beginAtZero: true }),
      thicknessMm: axis('Thickness (mm)', {
        position: 'right',
        beginAtZero: true,
        grace: '10%',
        grid: { display: false },
      }),
    },
  },
}));
</script>

<template>
  <ChartFrame
    caption="Time and thickness by layer"
    :label="`Time and thickness of each of ${counted(layers.length, 'layer')}.`"
    :config="config"
  />
</template>
