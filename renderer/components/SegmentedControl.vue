<script setup lang="ts" generic="T extends string">
import { useId } from 'vue';
import type { Choice } from './choice.ts';

defineProps<{ label: string; options: readonly Choice<T>[] }>();
const model = defineModel<T>({ required: true });
const name = useId();
</script>

<template>
  <div class="segments" role="radiogroup" :aria-label="label">
    <label v-for="option in options" :key="option.value">
      <input v-model="model" type="radio" :name="name" :value="option.value" :disabled="option.disabled" />
      {{ option.label }}
    </label>
  </div>
</template>

<style scoped>
.segments {
  display: inline-flex;
  flex: none;
  height: var(--control-height);
  padding: 2px;
  border: 1px solid var(--line);
  border-radius: 7px;
  background: var(--sunken);
}

label {
  position: relative;
  display: flex;
  flex: auto;
  align-items: center;
  justify-content: center;
  padding: 0 9px;
  border-radius: 5px;
  color: var(--text-muted);
  font-size: 12px;
  font-weight: 500;
  white-space: nowrap;

  &:has(:checked) {
    background: var(--raised);
    box-shadow: 0 0 0 1px var(--line-strong);
    color: var(--text);
  }

  &:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }

  &:has(:disabled) {
    opacity: 0.5;
  }
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  margin: 0;
  opacity: 0;

  &:enabled {
    cursor: pointer;
  }
}
</style>
