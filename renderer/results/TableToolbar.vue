<script setup lang="ts">
import { Columns2, ListFilter } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Mesh } from '../../core/data/part.ts';
import AppButton from '../components/AppButton.vue';
import CheckField from '../components/CheckField.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { useResults } from '../stores/results.ts';
import CompareDialog from './CompareDialog.vue';
import SearchNotes from './SearchNotes.vue';
import { FILTERS, type TableView } from './table-rows.ts';

defineProps<{ mesh: Mesh }>();
const filter = defineModel<TableView['filter']>('filter', { required: true });
const words = defineModel<string>('words', { required: true });
const grouped = defineModel<boolean>('grouped', { required: true });

const results = useResults();
const comparing = ref(false);
const filters = computed(() =>
  (Object.keys(FILTERS) as TableView['filter'][]).map((value) => ({
    value,
    label: FILTERS[value].label + (value === 'all' ? ` ${results.variants.length}` : ''),
  })),
);
</script>

<template>
  <div class="toolbar row">
    <SegmentedControl v-model="filter" label="Variants to list" :options="filters" />
    <span class="filter">
      <ListFilter class="muted" :size="14" aria-hidden="true" />
      <input v-model="words" class="control" type="search" placeholder="Filter" aria-label="Filter by words" />
    </span>
    <CheckField v-model="grouped" label="Group by orientation" />
    <span class="grow" />
    <SearchNotes v-if="results.final" :result="results.final.result" :mesh="mesh" />
    <AppButton
      :icon="Columns2"
      :disabled="results.pinned.length < 2"
      title="Pin two rows to compare them"
      @click="comparing = true"
    >
      Compare{{ results.pinned.length === 1 ? ' (1 of 2)' : '' }}
    </AppButton>
    <CompareDialog
      v-if="comparing && results.pinned.length === 2"
      :mesh="mesh"
      :variants="results.pinned"
      :search-id="results.final?.id"
      @choose="results.select"
      @close="comparing = false"
    />
  </div>
</template>

<style scoped>
.toolbar {
  gap: 10px;
  padding: 6px 12px 4px 10px;
  white-space: nowrap;
}

.toolbar > :deep(:not(dialog)) {
  font-size: 12px;
}

.toolbar > :deep(dialog) {
  white-space: normal;
}

.filter {
  position: relative;
  display: flex;
  flex: 0 1 140px;
  align-items: center;
  min-width: 60px;

  svg {
    position: absolute;
    left: 8px;
  }

  input {
    padding-left: 27px;
  }
}
</style>
