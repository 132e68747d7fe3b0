<script setup lang="ts">
import FieldFrame, { type FieldProps } from './FieldFrame.vue';

defineProps<
  FieldProps & {
    placeholder?: string;
    /** Makes it a box of this many lines in a fixed-width font, for code. */
    rows?: number;
  }
>();
const model = defineModel<string>({ required: true });
</script>

<template>
  <FieldFrame v-slot="{ control }" v-bind="{ label, hint, tip, error, stacked, disabled }">
    <textarea v-if="rows" v-bind="{ ...control, rows, placeholder }" v-model="model" spellcheck="false" />
    <input v-else v-bind="{ ...control, placeholder }" v-model="model" autocomplete="off" spellcheck="false" />
  </FieldFrame>
</template>

<style scoped>
textarea {
  height: auto;
  padding: 8px;
  font: 12px/1.5 var(--font-mono);
  white-space: pre;
  resize: vertical;
}
</style>
