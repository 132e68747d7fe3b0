<script setup lang="ts">
defineProps<{
  /** An entry with an id can be switched off. */
  entries: { label: string; colour: string; id?: number }[];
}>();
const hidden = defineModel<ReadonlySet<number>>('hidden', { required: true });

function toggle(id: number): void {
  const next = new Set(hidden.value);
  if (!next.delete(id)) next.add(id);
  hidden.value = next;
}
</script>

<template>
  <ul aria-label="Legend">
    <li v-for="{ label, colour, id } in entries" :key="label" :style="{ '--swatch': colour }">
      <span v-if="id === undefined" class="entry">{{ label }}</span>
      <button v-else class="entry" title="Show or hide" :aria-pressed="!hidden.has(id)" @click="toggle(id)">
        {{ label }}
      </button>
    </li>
  </ul>
</template>

<style scoped>
ul {
  padding: 4px;
  overflow: auto;
  font-size: 11px;
  font-variant-numeric: tabular-nums;
  list-style: none;
}

.entry {
  display: flex;
  align-items: center;
  gap: 6px;
  width: 100%;
  padding: 1px 5px;
  border-radius: 4px;

  &::before {
    width: 9px;
    height: 9px;
    border: 1.5px solid color-mix(in srgb, var(--swatch) 75%, var(--text-muted));
    border-radius: 3px;
    background: var(--swatch);
    content: '';
  }
}

button:hover {
  background: var(--hover);
}

.entry[aria-pressed='false'] {
  color: var(--text-muted);
  text-decoration: line-through;

  &::before {
    background: none;
  }
}
</style>
