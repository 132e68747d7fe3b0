<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { computed } from 'vue';
import { useClock } from '../hosts/clock-store.ts';
import type { SortColumn, TableView } from './table-rows.ts';
import { MEASURES } from './variants.ts';

const sort = defineModel<TableView['sort']>({ required: true });

const COLUMNS: { id?: SortColumn; label: string; unit?: string; widthPercent?: number; hint?: string }[] = [
  { id: 'rank', label: '#', widthPercent: 4.4 },
  { label: 'Variant' },
  { id: 'time', ...MEASURES.time, widthPercent: 10.2 },
  { id: 'saving', label: 'Saving', widthPercent: 7.2 },
  { id: 'layers', ...MEASURES.layers, widthPercent: 6.2 },
  { id: 'filament', ...MEASURES.filament, widthPercent: 8.2 },
  { id: 'support', label: 'Support', widthPercent: 11 },
  { id: 'error', ...MEASURES.error, label: 'Steps', widthPercent: 8.6 },
];
const CLOCK_COLUMN = {
  label: 'By the clock',
  widthPercent: 8.8,
  hint: 'From Print to the end, as learnt from this printer’s finished jobs',
};
const clock = useClock();
/** The other figures close up a little, to leave the names their line. */
const columns = computed((): typeof COLUMNS =>
  clock.correction
    ? COLUMNS.map((column) => ({
        ...column,
        widthPercent: column.widthPercent && 0.95 * column.widthPercent,
      })).toSpliced(3, 0, CLOCK_COLUMN)
    : COLUMNS,
);
const HINTS: Partial<Record<SortColumn, string>> = {
  rank: 'Sort in the search’s own order',
  time: 'Printing time, without heating',
  saving: 'Time saved against the part as loaded',
  support: 'Its plastic, and the time spent laying it',
  error: 'Stair-stepping: the volume between the stacked layers and the model',
};

/** Best first, then the other way. */
function sortBy(column: SortColumn): void {
  sort.value = { column, descending: sort.value.column === column ? !sort.value.descending : column === 'saving' };
}
</script>

<template>
  <thead>
    <tr>
      <th
        v-for="{ id, label, unit, widthPercent, hint } in columns"
        :key="label"
        :class="widthPercent ? 'number' : 'name'"
        :title="hint"
        :style="{ width: widthPercent && `${widthPercent}%` }"
        :aria-sort="sort.column !== id ? undefined : sort.descending ? 'descending' : 'ascending'"
      >
        <button v-if="id" :title="HINTS[id]" @click="sortBy(id)">
          <component :is="sort.descending ? ArrowDown : ArrowUp" :size="12" aria-hidden="true" />
          {{ label }} <span v-if="unit" class="unit">{{ unit }}</span>
        </button>
        <template v-else>{{ label }}</template>
      </th>
      <th class="pins"><span class="visually-hidden">Pinned</span></th>
    </tr>
  </thead>
</template>

<style scoped>
thead {
  position: sticky;
  z-index: 1;
  top: 0;
  background: var(--panel);
}

th {
  position: relative;
  padding-block: 5px;
}

th button {
  position: relative;

  &:hover {
    color: var(--text);
  }

  svg {
    position: absolute;
    top: 3px;
    left: -14px;
    visibility: hidden;
  }
}

th[aria-sort] {
  color: var(--text);

  svg {
    visibility: visible;
  }
}

.unit {
  font-weight: 400;
}

.name {
  padding-left: 68px;
}

.pins {
  width: 46px;
}
</style>
