<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue';
import { choicesOf } from '../components/choice.ts';
import EmptyState from '../components/EmptyState.vue';
import TabStrip from '../components/TabStrip.vue';
import { useResults } from '../stores/results.ts';
import { useSearch } from '../stores/search.ts';
import StudyCharts from './StudyCharts.vue';
import VariantSummary from './VariantSummary.vue';

// Chart.js loads with the first chart.
const FeatureChart = defineAsyncComponent(() => import('../charts/FeatureChart.vue'));
const LayerChart = defineAsyncComponent(() => import('../charts/LayerChart.vue'));

const TABS = choicesOf({ summary: 'Summary', features: 'Time by feature', layers: 'Layers', more: 'More charts' });

const search = useSearch();
const results = useResults();
const breakdown = computed(() => results.inspection?.value?.breakdown);
</script>

<template>
  <TabStrip
    v-model="results.tab"
    label="Selected variant"
    :tabs="TABS"
    :class="{ stale: search.isStale && !search.running }"
  >
    <EmptyState v-if="!results.selected">Timing the first variant…</EmptyState>
    <VariantSummary v-else-if="results.tab === 'summary'" :variant="results.selected" />
    <StudyCharts v-else-if="results.tab === 'more'" :selected="results.selected" />
    <EmptyState v-else-if="!results.final">Shown when the search ends.</EmptyState>
    <EmptyState v-else-if="!breakdown">
      {{ results.inspection?.error ?? 'Timing each move…' }}
    </EmptyState>
    <FeatureChart v-else-if="results.tab === 'features'" :features="breakdown.features" />
    <LayerChart v-else :layers="breakdown.layers" />
  </TabStrip>
</template>
