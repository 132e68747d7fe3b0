<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';
import type { Component } from 'vue';

defineProps<{
  kind?: 'primary' | 'quiet' | 'danger';
  icon?: Component;
  /** Names a button that shows only its icon. */
  label?: string;
  busy?: boolean;
  disabled?: boolean;
}>();
</script>

<template>
  <button
    type="button"
    class="button"
    :class="[kind, { square: !$slots.default }]"
    :disabled="disabled || busy"
    :aria-label="label"
    :title="label"
  >
    <LoaderCircle v-if="busy" class="spin" :size="15" aria-hidden="true" />
    <component :is="icon" v-else-if="icon" :size="15" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 11px;
  border: 1px solid var(--line-strong);
  border-radius: var(--radius);
  background: var(--raised);
  font-weight: 500;
  white-space: nowrap;
  transition: background-color 0.1s;

  &:hover:enabled {
    background: var(--hover);
  }

  &:disabled {
    opacity: 0.5;
    cursor: default;
  }

  &.square {
    width: var(--control-height);
    padding: 0;
  }

  &.primary {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 600;

    &:hover:enabled {
      background: var(--accent-hover);
    }

    &:disabled {
      background: var(--line-strong);
      color: var(--text);
    }
  }

  &.quiet {
    border-color: transparent;
    background: none;
    color: var(--text-muted);
  }

  &.danger {
    color: var(--danger);
  }

  &[aria-pressed='true'],
  &[aria-pressed='true']:hover:enabled {
    background: var(--accent-soft);
    color: var(--accent);
  }
}

.spin {
  animation: spin 0.9s linear infinite;
}

@keyframes spin {
  to {
    rotate: 1turn;
  }
}
</style>
