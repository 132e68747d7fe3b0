<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';

defineProps<{ title: string; badge?: string }>();
const open = defineModel<boolean>('open', { default: false });
</script>

<template>
  <details :open="open" @toggle="open = ($event.target as HTMLDetailsElement).open">
    <summary class="row">
      <ChevronRight class="arrow muted" :size="14" aria-hidden="true" />
      <span class="grow">{{ title }}</span>
      <span v-if="badge" class="badge">{{ badge }}</span>
    </summary>
    <div class="body stack"><slot /></div>
  </details>
</template>

<style scoped>
summary {
  gap: 5px;
  height: 31px;
  border-radius: var(--radius);
  font-weight: 600;
  cursor: pointer;
  user-select: none;
}

.arrow {
  transition: rotate 0.12s;
}

[open] > summary .arrow {
  rotate: 90deg;
}

.body {
  gap: 6px;
  padding-bottom: 12px;
}
</style>
