<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue';
import type { Variant } from '../../core/data/variant.ts';
import { choicesOf } from '../components/choice.ts';
import EmptyState from '../components/EmptyState.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { usePreferences } from '../stores/preferences.ts';
import { useResults } from '../stores/results.ts';
import { useSearch } from '../stores/search.ts';
import AngleTable from './AngleTable.vue';

const ParetoChart = defineAsyncComponent(() => import('../charts/ParetoChart.vue'));
const SlopeChart = defineAsyncComponent(() => import('../charts/SlopeChart.vue'));

const CHARTS = choicesOf({ pareto: 'Trade-off', slope: 'Infill angle', angles: 'The paper’s table' });

const props = defineProps<{ selected: Variant }>();
const search = useSearch();
const results = useResults();
const isStudy = computed(() => (search.running ?? search.finished)?.preset === 'paper');
const charts = computed(() => CHARTS.filter(({ value }) => value !== 'angles' || isStudy.value));
const chosen = usePreferences().remembered('study-chart', ['pareto', 'slope', 'angles']);
const chart = computed({
  get: () => (chosen.value === 'angles' && !isStudy.value ? 'pareto' : chosen.value),
  set: (value) => (chosen.value = value),
});
const linked = computed(() => ({ variants: results.variants, selected: props.selected, onSelect: results.select }));
</script>

<template>
  <div class="study">
    <SegmentedControl v-model="chart" class="charts" label="Chart" :options="charts" />
    <ParetoChart v-if="chart === 'pareto'" v-bind="linked" :as-loaded="results.asLoaded" />
    <AngleTable v-else-if="chart === 'angles'" v-bind="linked" />
    <SlopeChart v-else-if="results.final" v-bind="linked" :search-id="results.final.id" />
    <EmptyState v-else>Shown when the search ends.</EmptyState>
  </div>
</template>

<style scoped>
.study {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
}

.charts {
  --control-height: 24px;
  margin: 8px 12px 0;
}
</style>
