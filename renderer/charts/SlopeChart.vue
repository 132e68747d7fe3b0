<script setup lang="ts">
import type { ChartConfiguration, ChartDataset } from 'chart.js';
import { computed } from 'vue';
import { LAYERINGS, type Variant } from '../../core/searching/variant.ts';
import EmptyState from '../components/EmptyState.vue';
import { capitalised, isMeasured, poseName } from '../results/variants.ts';
import { themeColour } from '../styles/colours.ts';
import { axis, selectionRing, timeUnit, variantInteraction, type VariantPoint } from './axes.ts';
import ChartFrame from './ChartFrame.vue';

const props = defineProps<{ variants: Variant[]; selected: Variant }>();
const emit = defineEmits<{ select: [variant: Variant] }>();

const inPose = computed(() => props.variants.filter((v) => isMeasured(v) && poseName(v) === poseName(props.selected)));
const zigzags = computed(() => inPose.value.filter(({ fill }) => fill === 'zigzag').sort((a, b) => a.slope - b.slope));

const config = computed((): ChartConfiguration<'scatter'> => {
  const unit = timeUnit(inPose.value.map(({ seconds }) => seconds));
  const point = (variant: Variant, x = variant.slope): VariantPoint => ({
    x,
    y: variant.seconds / unit.seconds,
    variant,
  });
  const lastDeg = zigzags.value.some(({ slope }) => slope > 90) ? 180 : 90;
  const datasets = LAYERINGS.flatMap((layering, index): ChartDataset<'scatter'>[] => {
    const colour = themeColour(`series-${index + 1}`);
    const look = { showLine: true, borderWidth: 1.5, borderColor: colour, backgroundColor: colour };
    const data = zigzags.value.filter((variant) => variant.layering === layering).map((variant) => point(variant));
    const contour = inPose.value.find((variant) => variant.fill === 'contour' && variant.layering === layering);
    if (data.length === 0 && !contour) return [];
    const level = contour ? [0, contour.slope, lastDeg].map((x) => point(contour, x)) : [];
    return [
      { label: capitalised(layering), data, ...look },
      { label: '', data: level, ...look, borderDash: [4, 4], pointRadius: 0 },
    ];
  });
  const options = variantInteraction((variant) => emit('select', variant));
  options.plugins!.legend!.labels!.filter = ({ text }): boolean => text !== '';
  return {
    type: 'scatter',
    data: { datasets: [...datasets, selectionRing([point(props.selected)], themeColour('text'))] },
    options: {
      ...options,
      layout: { padding: { right: 6 } },
      scales: {
        x: axis('Slope of the zigzag (°)', {
          min: 0,
          max: lastDeg,
          ticks: { stepSize: lastDeg / 6, maxTicksLimit: 7 },
        }),
        y: axis(`Time (${unit.name})`, { grace: '8%' }),
      },
    },
  };
});
</script>

<template>
  <EmptyState v-if="zigzags.length < 2">
    The search timed too few slopes in this pose to draw. “Evaluate every variant”, under Search, times them all.
  </EmptyState>
  <ChartFrame
    v-else
    caption="In this pose, by layering. Dashes are contour fill."
    :label="`Time against slope for ${zigzags.length} zigzag variants in the pose ${poseName(selected)}.`"
    :config="config"
  />
</template>
