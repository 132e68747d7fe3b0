<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js';
import { computed } from 'vue';
import { AS_LOADED, specKey, type Variant, type VariantSpec } from '../../core/data/variant.ts';
import { LAYERING_NAMES } from '../../core/reports/format-variant.ts';
import { service } from '../bridge/host.ts';
import EmptyState from '../components/EmptyState.vue';
import { poseName, specOf } from '../results/variants.ts';
import { latestAnswer } from '../stores/latest.ts';
import ChartFrame from './ChartFrame.vue';
import { axis, coloured, selectionRing, timeUnit, variantInteraction, type VariantPoint } from './axes.ts';

const props = defineProps<{ searchId: string; variants: Variant[]; selected: Variant }>();
const emit = defineEmits<{ select: [variant: Variant] }>();

const STEP_DEG = 15;
const HALF_TURN_DEG = 180;

function zigzagOf(spec: VariantSpec, slope = AS_LOADED.slope): VariantSpec {
  return { ...specOf(spec), fill: 'zigzag', slope };
}

/** The same for variants that differ only in their fill. */
const family = computed(() => specKey(zigzagOf(props.selected)));
const listed = computed(() => props.variants.filter((variant) => specKey(zigzagOf(variant)) === family.value));

// A search times only the slopes that could win, so the curve is timed when it is looked at.
const sweep = latestAnswer(
  () => `${props.searchId} ${family.value}`,
  () => {
    const slopes = Array.from({ length: HALF_TURN_DEG / STEP_DEG }, (_, step) => step * STEP_DEG);
    return service.evaluate(
      props.searchId,
      slopes.map((slope) => zigzagOf(props.selected, slope)),
    );
  },
);

function configFor(timed: Variant[]): ChartConfiguration<'scatter'> {
  const unit = timeUnit(timed.map(({ seconds }) => seconds));
  const point = (variant: Variant, x = variant.slope): VariantPoint => ({
    x,
    y: variant.seconds / unit.seconds,
    variant,
  });
  const zigzags = listed.value.filter(({ fill }) => fill === 'zigzag').map((variant) => point(variant));
  const curve = [...zigzags, ...timed.map((variant) => point(variant)), point(timed[0], HALF_TURN_DEG)];
  const contour = listed.value.find(({ fill }) => fill === 'contour');
  const level = contour ? [0, contour.slope, HALF_TURN_DEG].map((x) => point(contour, x)) : [];
  const line = { showLine: true, borderWidth: 1.5 };
  const datasets = [
    { label: 'In the table', data: zigzags, ...coloured('series-3'), pointRadius: 4 },
    { label: 'Zigzag', data: curve.sort((a, b) => a.x - b.x), ...coloured('series-1'), ...line, pointRadius: 2 },
    { label: 'Contour', data: level, ...coloured('series-2'), ...line, borderDash: [4, 4], pointRadius: 0 },
    selectionRing([point(props.selected)]),
  ];
  return {
    type: 'scatter',
    data: { datasets: datasets.filter(({ data }) => data.length > 0) },
    options: {
      ...variantInteraction((variant) => listed.value.includes(variant) && emit('select', variant)),
      scales: {
        x: axis('Infill angle (°)', { min: 0, max: HALF_TURN_DEG, ticks: { stepSize: 45 } }),
        y: axis(`Time (${unit.name})`, { grace: '8%' }),
      },
    },
  };
}
const config = computed(() => sweep.value?.value && configFor(sweep.value.value));
</script>

<template>
  <ChartFrame
    v-if="config"
    :caption="`This orientation, with ${LAYERING_NAMES[selected.layering]}`"
    :label="`Time against infill angle for ${poseName(selected)}, every ${STEP_DEG} degrees.`"
    :config="config"
  />
  <EmptyState v-else>{{ sweep?.error ?? 'Timing each angle…' }}</EmptyState>
</template>
