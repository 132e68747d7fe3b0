<script setup lang="ts">
import { Check } from '@lucide/vue';
import { computed } from 'vue';
import { describeBed } from '../../core/data/bed.ts';
import { usePreferences } from '../stores/preferences.ts';
import { FIRMWARE_NAMES } from './form.ts';

defineProps<{ openId?: string }>();
defineEmits<{ open: [id: string] }>();
const preferences = usePreferences();

const shelves = computed(() =>
  [false, true]
    .map((builtIn) => ({
      title: builtIn ? 'Built in' : 'Yours',
      entries: preferences.catalogue.printers.filter((entry) => entry.builtIn === builtIn),
    }))
    .filter(({ entries }) => entries.length > 0),
);
</script>

<template>
  <nav aria-label="Printers">
    <template v-for="{ title, entries } in shelves" :key="title">
      <h2 class="muted small">{{ title }}</h2>
      <button
        v-for="{ id, printer } in entries"
        :key="id"
        type="button"
        class="row"
        :aria-current="id === openId"
        @click="$emit('open', id)"
      >
        <span class="grow">
          <span class="name truncate">{{ printer.name }}</span>
          <span class="muted small"
            >{{ FIRMWARE_NAMES[printer.motion.firmware] }} · {{ describeBed(printer.bed) }}</span
          >
        </span>
        <Check v-if="id === preferences.chosen.printerId" class="tick" :size="15" role="img" aria-label="In use" />
      </button>
    </template>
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
