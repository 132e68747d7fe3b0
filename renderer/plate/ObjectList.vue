<script setup lang="ts">
import { CircleAlert, Lock, Pin } from '@lucide/vue';
import { useId, watch } from 'vue';
import { useSeating } from './seating-store.ts';
import { useWork } from './work-store.ts';

const [work, seating, id] = [useWork(), useSeating(), useId()];

function choose(index: number, { ctrlKey, metaKey, shiftKey }: MouseEvent | KeyboardEvent): void {
  const from = work.selected.at(0) ?? index;
  const span = Array.from({ length: Math.abs(index - from) + 1 }, (_, step) => from + Math.sign(index - from) * step);
  if (ctrlKey || metaKey) work.toggle(index);
  else work.select(shiftKey ? span : [index]);
}

function move(step: number, event: KeyboardEvent): void {
  choose(Math.max(0, Math.min(work.objects.length - 1, (work.selected.at(-1) ?? -1) + step)), event);
}

watch(
  () => work.selected.at(-1),
  (index) => document.getElementById(`${id}-${index}`)?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <ul
    role="listbox"
    aria-label="Objects"
    aria-multiselectable="true"
    tabindex="0"
    :aria-activedescendant="work.selected.length > 0 ? `${id}-${work.selected.at(-1)}` : undefined"
    @keydown.down.prevent="move(1, $event)"
    @keydown.up.prevent="move(-1, $event)"
  >
    <li
      v-for="(object, index) in work.objects"
      :id="`${id}-${index}`"
      :key="index"
      class="row"
      role="option"
      :aria-selected="work.selected.includes(index)"
      @click="choose(index, $event)"
    >
      <span class="grow truncate" :title="work.labels[index]">{{ work.labels[index] }}</span>
      <span v-if="seating.misplaced.has(index)" class="sign fault" role="img" title="Cannot print here">
        <CircleAlert :size="13" />
      </span>
      <span v-if="object.placedByHand" class="sign muted" role="img" title="Placed by hand"><Pin :size="12" /></span>
      <span v-if="object.poseLocked" class="sign muted" role="img" title="Orientation locked"><Lock :size="12" /></span>
      <span v-if="work.plates.length > 1" class="muted small">Plate {{ object.plate }}</span>
    </li>
  </ul>
</template>

<style scoped>
ul {
  max-height: 116px;
  padding: 2px;
  overflow: auto;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--sunken);
  list-style: none;
  user-select: none;
}

li {
  gap: 5px;
  height: 24px;
  padding: 0 6px;
  border-radius: 4px;
  cursor: pointer;

  &:hover {
    background: var(--hover);
  }

  &[aria-selected='true'] {
    background: var(--accent-soft);
    box-shadow: inset 2px 0 var(--accent);
  }
}

.sign {
  display: flex;
}

.fault {
  color: var(--danger);
}
</style>
