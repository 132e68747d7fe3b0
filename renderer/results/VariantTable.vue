<script setup lang="ts">
import { computed, nextTick, reactive, ref, useTemplateRef, watch } from 'vue';
import type { Mesh } from '../../core/data/part.ts';
import { specKey } from '../../core/data/variant.ts';
import AppButton from '../components/AppButton.vue';
import { useClock } from '../hosts/clock-store.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useResults } from '../stores/results.ts';
import { useSearch } from '../stores/search.ts';
import TableHead from './TableHead.vue';
import TableToolbar from './TableToolbar.vue';
import VariantRow from './VariantRow.vue';
import { tableRows, type SortColumn, type TableRow, type TableView } from './table-rows.ts';
import { orientationOf } from './variants.ts';

defineProps<{ mesh: Mesh }>();

/** An exhaustive search lists thousands of variants, which are drawn only when asked for. */
const PAGE_ROWS = 200;
const KEY_STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, PageUp: -5, PageDown: 5, Home: -1e9, End: 1e9 };

const search = useSearch();
const results = useResults();
const clock = useClock();
const table = useTemplateRef('table');
const view = reactive({
  filter: 'all' as TableView['filter'],
  words: '',
  sort: { column: 'rank' as SortColumn, descending: false },
  grouped: usePreferences().remembered('grouped', [true, false]),
  expanded: new Set<string>(),
});
const limit = ref(PAGE_ROWS);
const onBaseline = ref(false);

const matching = computed(() => tableRows(results.variants, view));
const rows = computed(() => matching.value.slice(0, limit.value));
const baseline = computed(() => results.asLoaded && { id: 'as-loaded', variant: results.asLoaded });
const allRows = computed((): TableRow[] => (baseline.value ? [...rows.value, baseline.value] : rows.value));
/** The as-loaded variant can be listed twice, and only the row that was chosen counts. */
const current = computed(() => {
  const isSelected = ({ variant }: TableRow): boolean => specKey(variant) === specKey(results.selected!);
  return onBaseline.value ? allRows.value.findLast(isSelected) : allRows.value.find(isSelected);
});

function elementOf(row?: TableRow): HTMLElement | null | undefined {
  return table.value?.querySelector<HTMLElement>(`[data-row="${row?.id}"]`);
}

function choose(row: TableRow): void {
  onBaseline.value = row === baseline.value;
  results.select(row.variant);
  elementOf(row)?.focus({ preventScroll: true });
}

function setExpanded(row: TableRow, expanded: boolean): void {
  if (!row.others && !row.nested) return;
  const orientation = orientationOf(row.variant);
  const inGroup = (other?: TableRow): boolean => other !== undefined && orientationOf(other.variant) === orientation;
  if (!expanded && current.value?.nested && inGroup(current.value)) choose(rows.value.find(inGroup)!);
  view.expanded[expanded ? 'add' : 'delete'](orientation);
}

function onKey(event: KeyboardEvent): void {
  const { key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || (event.target as Element).closest('thead')) return;
  const row = current.value;
  if (key in KEY_STEPS) {
    const index = Math.max(0, allRows.value.indexOf(row!) + KEY_STEPS[key]);
    const next = allRows.value[index] ?? allRows.value.at(-1);
    if (next) choose(next);
  } else if (row && (key === 'ArrowRight' || key === 'ArrowLeft')) setExpanded(row, key === 'ArrowRight');
  else if (row && key.toLowerCase() === 'p') results.togglePin(row.variant);
  else return;
  event.preventDefault();
}

// A chart can select a variant that is folded away or scrolled out of sight.
watch(
  () => results.selected,
  async (variant) => {
    if (!variant || search.running) return;
    if (!current.value) view.expanded.add(orientationOf(variant));
    limit.value = Math.max(limit.value, matching.value.findIndex(({ id }) => id === specKey(variant)) + 1);
    await nextTick();
    if (current.value !== baseline.value) elementOf(current.value)?.scrollIntoView({ block: 'nearest' });
  },
);
watch(
  () => search.finished,
  () => view.expanded.clear(),
  { flush: 'sync' },
);
</script>

<template>
  <section class="variants" aria-label="Results">
    <TableToolbar v-model:filter="view.filter" v-model:words="view.words" v-model:grouped="view.grouped" :mesh="mesh" />
    <div class="scroll" :class="{ stale: search.isStale && !search.running }">
      <table
        ref="table"
        class="data-table"
        role="treegrid"
        aria-label="Variants"
        :tabindex="current ? undefined : 0"
        :aria-busy="Boolean(search.running)"
        @keydown="onKey"
      >
        <TableHead v-model="view.sort" />
        <tbody>
          <VariantRow
            v-for="row in rows"
            :key="row.id"
            v-bind="{ row, mesh }"
            :current="row === current"
            @click="choose(row)"
            @dblclick="setExpanded(row, !row.expanded)"
            @toggle="setExpanded(row, !row.expanded)"
          />
          <tr v-if="rows.length === 0 || matching.length > limit">
            <td class="aside muted" :colspan="clock.correction ? 10 : 9">
              <AppButton v-if="rows.length > 0" @click="limit += PAGE_ROWS">Show more</AppButton>
              <template v-else>{{
                search.running ? 'Rows appear here as they are timed.' : 'No variant matches.'
              }}</template>
            </td>
          </tr>
        </tbody>
        <tfoot v-if="baseline">
          <VariantRow :row="baseline" :mesh="mesh" baseline :current="baseline === current" @click="choose(baseline)" />
        </tfoot>
      </table>
    </div>
  </section>
</template>

<style scoped>
.variants {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  background: var(--panel);
}

.scroll {
  container-type: inline-size;
  overflow: auto;
  scroll-padding: 30px 0 42px;
}

table {
  min-width: 960px;
  table-layout: fixed;
}

tfoot {
  --row: var(--sunken);
  position: sticky;
  z-index: 1;
  bottom: 0;
  box-shadow: 0 -1px var(--line-strong);
}

.aside {
  padding: 20px;
  text-align: center;
}
</style>
