<script setup lang="ts">
import { computed } from 'vue';
import { originOf, type PrinterFile } from '../../core/data/printer-file.ts';
import type { Cell } from './form.ts';

const props = defineProps<{ file: PrinterFile; cells: Cell[] }>();

const origins = computed(() => props.cells.map(({ key, tag }) => ({ tag, ...originOf(props.file, key) })));
const sources = computed(() => [...new Set(origins.value.flatMap(({ source }) => source ?? []))]);
/** The axes of one line share their place, and the tooltip has the rest. */
const summary = computed(() => {
  const places = sources.value.map((source) => source.replace(/(, line \d+): .*/, '$1'));
  return sources.value.length === 1 ? sources.value[0] : [...new Set(places)].join('; ');
});
const details = computed(() =>
  origins.value.map(({ tag, source = 'Default' }) => (tag ? `${tag}: ${source}` : source)).join('\n'),
);
</script>

<template>
  <div class="origin row small muted" :title="details">
    <span v-if="origins.some(({ unverified }) => unverified)" class="badge warning">Not verified</span>
    <span v-if="sources.length === 0" class="badge">Default</span>
    <span v-else class="truncate">{{ summary }}</span>
  </div>
</template>

<style scoped>
.origin {
  min-width: 0;
  height: var(--control-height);
}
</style>
