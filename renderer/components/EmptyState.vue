<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon?: Component; title?: string }>();
</script>

<template>
  <div class="empty stack">
    <component :is="icon" v-if="icon" class="muted" :size="32" :stroke-width="1.4" aria-hidden="true" />
    <h2 v-if="title">{{ title }}</h2>
    <p class="muted"><slot /></p>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.empty {
  align-items: center;
  justify-content: center;
  height: 100%;
  padding: 16px;
  text-align: center;
}

p {
  max-width: 46ch;
  margin-bottom: 4px;
  text-wrap: balance;
}
</style>
