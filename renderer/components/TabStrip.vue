<script setup lang="ts" generic="T extends string">
import { nextTick, useId } from 'vue';
import type { Choice } from './choice.ts';

const props = defineProps<{ label: string; tabs: readonly Choice<T>[] }>();
const model = defineModel<T>({ required: true });
const id = useId();

async function move(step: number): Promise<void> {
  const index = props.tabs.findIndex(({ value }) => value === model.value);
  const { value } = props.tabs.at((index + step) % props.tabs.length)!;
  model.value = value;
  await nextTick();
  document.getElementById(`${id}-${value}`)?.focus();
}
</script>

<template>
  <section class="tabs" :aria-label="label">
    <div role="tablist" :aria-label="label" @keydown.right.prevent="move(1)" @keydown.left.prevent="move(-1)">
      <button
        v-for="tab in tabs"
        :id="`${id}-${tab.value}`"
        :key="tab.value"
        role="tab"
        :aria-selected="tab.value === model"
        :aria-controls="id"
        :tabindex="tab.value === model ? 0 : -1"
        @click="model = tab.value"
      >
        {{ tab.label }}
      </button>
    </div>
    <div :id="id" role="tabpanel" :aria-labelledby="`${id}-${model}`"><slot /></div>
  </section>
</template>

<style scoped>
.tabs {
  display: grid;
  grid-template: 34px minmax(0, 1fr) / minmax(0, 1fr);
  background: var(--panel);
}

[role='tablist'] {
  display: flex;
  padding: 0 6px;
  box-shadow: inset 0 -1px var(--line);
}

button {
  padding: 2px 8px 0;
  border-bottom: 2px solid transparent;
  outline-offset: -3px;
  color: var(--text-muted);
  font-size: 12px;
  font-weight: 550;
  white-space: nowrap;

  &:hover,
  &[aria-selected='true'] {
    color: var(--text);
  }

  &[aria-selected='true'] {
    border-color: var(--accent);
  }
}

[role='tabpanel'] {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
}
</style>
