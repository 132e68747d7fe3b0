<script setup lang="ts">
import { X } from '@lucide/vue';
import { onMounted, useId, useTemplateRef } from 'vue';
import AppButton from './AppButton.vue';

const { widthPx = 480 } = defineProps<{ title: string; widthPx?: number }>();
defineEmits<{ close: [] }>();
const dialog = useTemplateRef('dialog');
const titleId = useId();
onMounted(() => dialog.value?.showModal());
</script>

<template>
  <dialog ref="dialog" :style="{ width: `${widthPx}px` }" :aria-labelledby="titleId" @close="$emit('close')">
    <header class="row">
      <h2 :id="titleId" class="grow">{{ title }}</h2>
      <AppButton kind="quiet" :icon="X" label="Close" @click="dialog?.close()" />
    </header>
    <div class="body stack"><slot /></div>
    <footer v-if="$slots.actions" class="row"><slot name="actions" /></footer>
  </dialog>
</template>

<style scoped>
dialog {
  padding: 0;
  border: 0;
  border-radius: var(--radius-large);
  background: var(--panel);
  box-shadow: var(--shadow);
  color: inherit;

  &[open] {
    display: flex;
    flex-direction: column;
  }

  &::backdrop {
    background: #0a0d1180;
  }
}

header {
  padding: 12px 12px 4px 20px;
}

.body {
  gap: 12px;
  padding: 6px 20px 20px;
  overflow: auto;
}

footer {
  justify-content: flex-end;
  padding: 12px 20px;
  border-top: 1px solid var(--line);
}
</style>
