<script setup lang="ts" generic="T extends string | number">
import { ChevronDown } from '@lucide/vue';
import type { Choice } from './choice.ts';
import FieldFrame, { type FieldProps } from './FieldFrame.vue';

defineProps<FieldProps & { options: readonly Choice<T>[] }>();
const model = defineModel<T>({ required: true });
</script>

<template>
  <FieldFrame v-slot="{ control }" v-bind="{ label, hint, tip, error, stacked, disabled }">
    <select v-bind="control" v-model="model">
      <option v-for="option in options" :key="option.value" :value="option.value" :disabled="option.disabled">
        {{ option.label }}
      </option>
    </select>
    <ChevronDown class="arrow muted" :size="14" aria-hidden="true" />
  </FieldFrame>
</template>

<style scoped>
select {
  padding-right: 24px;
  text-overflow: ellipsis;
  appearance: none;
  cursor: pointer;
}

.arrow {
  position: absolute;
  right: 7px;
  pointer-events: none;
}
</style>
