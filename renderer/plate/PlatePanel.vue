<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue';
import type { Plate, PlateResult } from '../../core/data/plate-result.ts';
import { choicesOf } from '../components/choice.ts';
import EmptyState from '../components/EmptyState.vue';
import TabStrip from '../components/TabStrip.vue';
import PlateSummary from './PlateSummary.vue';
import { usePlateRuns } from './run-store.ts';

defineProps<{ result: PlateResult; plate: Plate }>();

const FeatureChart = defineAsyncComponent(() => import('../charts/FeatureChart.vue'));
const LayerChart = defineAsyncComponent(() => import('../charts/LayerChart.vue'));
const TABS = choicesOf({ objects: 'Summary', features: 'Time by feature', layers: 'Layers' });

const runs = usePlateRuns();
const breakdown = computed(() => runs.inspection?.value?.breakdown);
</script>

<template>
  <TabStrip v-model="runs.tab" label="This plate" :tabs="TABS" :class="{ stale: runs.isStale }">
    <PlateSummary v-if="runs.tab === 'objects'" :result="result" :plate="plate" />
    <EmptyState v-else-if="!breakdown">{{ runs.inspection?.error ?? 'Timing each move…' }}</EmptyState>
    <FeatureChart v-else-if="runs.tab === 'features'" :features="breakdown.features" />
    <LayerChart v-else :layers="breakdown.layers" />
  </TabStrip>
</template>
