<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js';
import { computed } from 'vue';
import { isEligible, type Variant } from '../../core/data/variant.ts';
import SegmentedControl from '../components/SegmentedControl.vue';
import { isMeasured, MEASURES } from '../results/variants.ts';
import { usePreferences } from '../stores/preferences.ts';
import ChartFrame from './ChartFrame.vue';
import { axis, coloured, selectionRing, timeUnit, variantInteraction, type VariantPoint } from './axes.ts';
import { paretoFront } from './pareto-front.ts';

const props = defineProps<{ variants: Variant[]; selected: Variant; asLoaded?: Variant }>();
const emit = defineEmits<{ select: [variant: Variant] }>();

const AGAINST = ['error', 'support', 'filament'] as const;
const OPTIONS = AGAINST.map((value) => ({ value, label: MEASURES[value].label }));
const against = usePreferences().remembered('pareto-against', AGAINST);
const measure = computed(() => MEASURES[against.value]);

const chart = computed(() => {
  const printable = props.variants.filter((variant) => variant.printable);
  const unit = timeUnit(printable.map(({ seconds }) => seconds));
  const pointsOf = (variants: Variant[]): VariantPoint[] =>
    variants.filter(isMeasured).map((v) => ({ x: measure.value.of(v), y: v.seconds / unit.seconds, variant: v }));
  const front = paretoFront(pointsOf(printable.filter(isEligible)));
  const config: ChartConfiguration<'scatter'> = {
    type: 'scatter',
    data: {
      datasets: [
        {
          label: 'Best trade-offs',
          data: front,
          ...coloured('series-1'),
          showLine: true,
          borderWidth: 1.5,
          pointRadius: 3.5,
        },
        {
          label: 'As loaded',
          data: pointsOf(props.asLoaded ? [props.asLoaded] : []),
          ...coloured('series-2'),
          pointStyle: 'rectRot',
          pointRadius: 5,
        },
        { label: 'Others', data: pointsOf(printable), ...coloured('series-muted'), pointRadius: 2.5 },
        selectionRing(pointsOf([props.selected])),
      ],
    },
    options: {
      ...variantInteraction((variant) => emit('select', variant)),
      scales: { x: axis(`${measure.value.label} (${measure.value.unit})`), y: axis(`Time (${unit.name})`) },
    },
  };
  const label = `Time against ${measure.value.label.toLowerCase()}: ${front.length} of ${printable.length} printable variants are best trade-offs.`;
  return { config, label };
});
</script>

<template>
  <ChartFrame caption="Time against" v-bind="chart">
    <SegmentedControl v-model="against" label="Time against" :options="OPTIONS" />
  </ChartFrame>
</template>
