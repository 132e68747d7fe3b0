<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';

defineProps<{ kind: 'info' | 'success' | 'warning' | 'error' }>();
const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert };
</script>

<template>
  <div class="notice" :class="`tone-${kind}`" :role="kind === 'error' ? 'alert' : 'status'">
    <component :is="ICONS[kind]" class="icon" :size="15" aria-hidden="true" />
    <div class="grow"><slot /></div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  align-items: flex-start;
  gap: 8px;
  padding: 8px 10px;
  border-radius: var(--radius);
  background: var(--tint);
  overflow-wrap: anywhere;
}

.icon {
  height: 1lh;
  color: var(--tone);
}
</style>
