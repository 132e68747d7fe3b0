<script setup lang="ts">
import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js';
import { onBeforeUnmount, onMounted, useTemplateRef, watchEffect } from 'vue';
import { themeColour } from '../styles/colours.ts';

const props = defineProps<{
  /** What the chart shows, for screen readers. */
  label: string;
  config: ChartConfiguration<'bar'> | ChartConfiguration<'line'> | ChartConfiguration<'scatter'>;
}>();

Chart.register(BarController, LineController, ScatterController, BarElement, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, LogarithmicScale, Filler, Legend, Tooltip);

function applyTheme(): void {
  const { defaults } = Chart;
  Object.assign(defaults, { animation: false, maintainAspectRatio: false, locale: 'en-GB' });
  Object.assign(defaults, { color: themeColour('text-muted'), borderColor: themeColour('line') });
  Object.assign(defaults.font, { family: getComputedStyle(document.body).fontFamily, size: 11 });
  Object.assign(defaults.plugins.legend.labels, { usePointStyle: true, boxWidth: 7, boxHeight: 7 });
  Object.assign(defaults.plugins.tooltip, {
    backgroundColor: themeColour('text'),
    titleColor: themeColour('panel'),
    bodyColor: themeColour('panel'),
    displayColors: false,
    padding: 8,
  });
}

const canvas = useTemplateRef('canvas');
let chart: Chart | undefined;
let drawnAs = '';

function draw(): void {
  applyTheme();
  const config = props.config as ChartConfiguration;
  // A chart keeps the type and the default colours that it was made with.
  const look = `${config.type} ${themeColour('line')}`;
  if (chart && look === drawnAs) {
    chart.data = config.data;
    chart.options = config.options ?? {};
    chart.update();
  } else {
    chart?.destroy();
    chart = new Chart(canvas.value!, { ...config });
    drawnAs = look;
  }
}

onMounted(() => watchEffect(draw));
onBeforeUnmount(() => chart?.destroy());
</script>

<template>
  <div class="chart"><canvas ref="canvas" role="img" :aria-label="label" /></div>
</template>

<style scoped>
.chart {
  position: relative;
  min-width: 0;
  min-height: 0;
}

canvas {
  position: absolute;
}
</style>
