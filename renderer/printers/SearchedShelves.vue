<script setup lang="ts">
import { computed, onMounted, ref, useTemplateRef } from 'vue';
import { grouped } from '../../core/basics/phrases.ts';
import ShelfList from './ShelfList.vue';
import { narrowed, type Shelf } from './shelves.ts';

/** A slicer may hold thousands of presets. */
const MAX_SHOWN = 40;

const props = defineProps<{ label: string; shelves: Shelf[]; placeholder: string }>();
defineEmits<{ open: [id: string] }>();
const search = ref('');
const found = computed(() => narrowed(props.shelves, search.value));
const shown = computed(() =>
  found.value.map(({ title, items }) => ({
    title: items.length > MAX_SHOWN ? `${title}: ${MAX_SHOWN} of ${grouped(items.length)}. Search for the rest` : title,
    items: items.slice(0, MAX_SHOWN),
  })),
);

const input = useTemplateRef('input');
// A dialog gives the focus to its first control as it opens, which is after this mounts.
onMounted(() => queueMicrotask(() => document.activeElement?.matches('[type=radio]') || input.value?.focus()));
</script>

<template>
  <input ref="input" v-model="search" class="control" type="search" aria-label="Search" :placeholder="placeholder" />
  <ShelfList class="found" :label="label" :shelves="shown" @open="$emit('open', $event)">
    <p v-if="found.every(({ items }) => items.length === 0)" class="none muted"><slot /></p>
  </ShelfList>
</template>

<style scoped>
.found {
  flex: 1 1 0;
  min-height: 150px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

.none {
  padding: 24px 8px;
  text-align: center;
}
</style>
