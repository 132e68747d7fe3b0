<script setup lang="ts">
import type { ChartConfiguration, ChartDataset, Point, ScaleOptions } from 'chart.js';
import { computed } from 'vue';
import { formatDegrees, formatNumber } from '../../core/basics/format.ts';
import type { SurfaceReport } from '../../core/data/calibration-report.ts';
import type { SpeedSample } from '../../core/data/calibration.ts';
import { SURFACE_NAMES } from '../../core/reports/format-calibration.ts';
import { axis } from '../charts/axes.ts';
import ChartCanvas from '../components/ChartCanvas.vue';
import { themeColour } from '../styles/colours.ts';

const props = defineProps<{ surface: SurfaceReport; samples: SpeedSample[] }>();

const RAMP = ['series-1', 'series-3', 'series-4', 'series-2'];

/** Turns have an order, so their colours run along one ramp. */
function rampColour(share: number): string {
  const at = share * (RAMP.length - 1);
  const [from, to] = [Math.floor(at), Math.ceil(at)].map((stop) => themeColour(RAMP[stop]));
  const channel = (hex: string, i: number): number => parseInt(hex.slice(i, i + 2), 16);
  const mixed = [1, 3, 5].map((i) => Math.round(channel(from, i) + (channel(to, i) - channel(from, i)) * (at % 1)));
  return `rgb(${mixed.join(', ')})`;
}

const pointOf = ({ segmentMm, speedMmS }: Omit<SpeedSample, 'turnDeg'>): Point => ({ x: segmentMm, y: speedMmS });

function lengthAxis(): ScaleOptions<'logarithmic'> & { type: 'logarithmic' } {
  const lengthsMm = props.samples.map((sample) => sample.segmentMm);
  const [min, max] = [Math.min(...lengthsMm) / 1.1, Math.max(...lengthsMm) * 1.1];
  const round = [0.01, 0.1, 1, 10, 100].flatMap((decade) => [decade, 2 * decade, 5 * decade]);
  const { title, border, grid } = axis('Segment length (mm)');
  return {
    ...{ type: 'logarithmic', title, border, grid, min, max },
    ticks: { callback: (value) => String(value) },
    afterBuildTicks: (scale) =>
      (scale.ticks = round.filter((mm) => mm >= min && mm <= max).map((value) => ({ value }))),
  };
}

const config = computed((): ChartConfiguration<'scatter'> => {
  const { curves } = props.surface;
  const datasets = curves.flatMap(({ turnDeg, points }, i): ChartDataset<'scatter'>[] => {
    const colour = rampColour(i / (curves.length - 1));
    const measured = props.samples.filter((sample) => sample.turnDeg === turnDeg).map(pointOf);
    const dots = { pointRadius: 4.5, pointHoverRadius: 6, pointHitRadius: 4, borderColor: themeColour('panel') };
    const line = { showLine: true, pointRadius: 0, pointHitRadius: 0, borderWidth: 1.75, borderColor: colour };
    return [
      { label: formatDegrees(turnDeg), data: measured, backgroundColor: colour, ...dots },
      { label: '', data: points.map(pointOf), order: 1, ...line },
    ];
  });
  return {
    type: 'scatter',
    data: { datasets },
    options: {
      scales: { x: lengthAxis(), y: axis('Mean speed (mm/s)', { min: 0, ticks: { maxTicksLimit: 9 } }) },
      plugins: {
        legend: {
          position: 'right',
          title: { display: true, text: 'Turn' },
          labels: { filter: ({ text }) => text !== '', boxWidth: 9, boxHeight: 9 },
          onClick: () => undefined,
        },
        tooltip: {
          filter: ({ dataset }) => dataset.label !== '',
          callbacks: {
            label: ({ dataset, parsed: { x, y } }) => `${dataset.label} every ${x} mm: ${formatNumber(y ?? 0, 1)} mm/s`,
          },
        },
      },
    },
  };
});
</script>

<template>
  <ChartCanvas
    :label="`The ${SURFACE_NAMES[surface.model]} surface over ${samples.length} measured speeds.`"
    :config="config"
  />
</template>
