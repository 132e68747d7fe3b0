<script setup lang="ts">
import { Check } from '@lucide/vue';
import type { Shelf } from './shelves.ts';

defineProps<{ label: string; shelves: Shelf[]; openId?: string; usedId?: string }>();
defineEmits<{ open: [id: string] }>();
</script>

<template>
  <nav :aria-label="label">
    <template v-for="{ title, items } in shelves" :key="title">
      <h2 v-if="items.length > 0" class="muted small">{{ title }}</h2>
      <button
        v-for="{ id, name, detail } in items"
        :key="id"
        type="button"
        class="row"
        :aria-current="id === openId"
        @click="$emit('open', id)"
      >
        <span class="grow">
          <span class="name truncate" :title="name">{{ name }}</span>
          <span class="muted small">{{ detail }}</span>
        </span>
        <Check v-if="id === usedId" class="tick" :size="15" role="img" aria-label="In use" />
      </button>
    </template>
    <slot />
  </nav>
</template>

<style scoped>
nav {
  padding: 0 8px 12px;
  overflow: auto;
}

h2 {
  padding: 10px 8px 4px;
  font-weight: 500;
}

button {
  width: 100%;
  padding: 6px 8px;
  border-radius: var(--radius);
  outline-offset: -2px;

  &:hover {
    background: var(--hover);
  }

  &[aria-current='true'] {
    background: var(--accent-soft);
  }
}

.name {
  display: block;
  font-weight: 500;
}

.tick {
  color: var(--accent);
}
</style>
