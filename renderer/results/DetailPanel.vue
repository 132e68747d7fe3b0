<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue';
import { choicesOf } from '../components/choice.ts';
import EmptyState from '../components/EmptyState.vue';
import TabStrip from '../components/TabStrip.vue';
import { useResults } from '../stores/results.ts';
import { useSearch } from '../stores/search.ts';
import AngleTable from './AngleTable.vue';
import VariantSummary from './VariantSummary.vue';

// Chart.js loads with the first chart.
const ParetoChart = defineAsyncComponent(() => import('../charts/ParetoChart.vue'));
const SlopeChart = defineAsyncComponent(() => import('../charts/SlopeChart.vue'));
const FeatureChart = defineAsyncComponent(() => import('../charts/FeatureChart.vue'));
const LayerChart = defineAsyncComponent(() => import('../charts/LayerChart.vue'));

const TABS = choicesOf({
  summary: 'Summary',
  pareto: 'Trade-off',
  slope: 'Slope',
  features: 'Features',
  layers: 'Layers',
  angles: 'Angles',
});

const search = useSearch();
const results = useResults();
const isStudy = computed(() => (search.running ?? search.finished)?.preset === 'paper');
const tabs = computed(() => TABS.filter(({ value }) => value !== 'angles' || isStudy.value));
const tab = computed({
  get: () => (results.tab === 'angles' && !isStudy.value ? 'summary' : results.tab),
  set: (value) => (results.tab = value),
});
const breakdown = computed(() => results.inspection?.value?.breakdown);
const linked = computed(() => ({ variants: results.variants, selected: results.selected!, onSelect: results.select }));
</script>

<template>
  <TabStrip v-model="tab" label="Selected variant" :tabs="tabs" :class="{ stale: search.isStale && !search.running }">
    <EmptyState v-if="!results.selected">Timing the first variant…</EmptyState>
    <VariantSummary v-else-if="tab === 'summary'" :variant="results.selected"
      ><ParetoChart v-bind="linked" :as-loaded="results.asLoaded"
    /></VariantSummary>
    <ParetoChart v-else-if="tab === 'pareto'" v-bind="linked" :as-loaded="results.asLoaded" />
    <AngleTable v-else-if="tab === 'angles'" v-bind="linked" />
    <EmptyState v-else-if="!results.final">Shown when the search ends.</EmptyState>
    <SlopeChart v-else-if="tab === 'slope'" v-bind="linked" :search-id="results.final.id" />
    <EmptyState v-else-if="!breakdown">
      {{ results.inspection?.error ?? 'Timing each move…' }}
    </EmptyState>
    <FeatureChart v-else-if="tab === 'features'" :features="breakdown.features" />
    <LayerChart v-else :layers="breakdown.layers" />
  </TabStrip>
</template>
