<script setup lang="ts">
import { computed } from 'vue';
import { useCalibration, type Step } from './calibration-store.ts';

const calibration = useCalibration();

const steps = computed((): { id: Step; title: string; detail: string; disabled?: boolean }[] => {
  const { draft, isCalibrated, hasSurface } = calibration;
  const state = draft ? 'Not saved yet' : isCalibrated ? 'Saved in this printer' : 'Needs the times';
  return [
    { id: 'run', title: 'Run the test', detail: 'Cold, with no filament' },
    { id: 'read', title: 'Read the times', detail: 'From a recording or a table' },
    { id: 'review', title: 'Review the fit', detail: state, disabled: !draft && !isCalibrated },
    {
      id: 'validate',
      title: 'Validate',
      detail: hasSurface ? 'Optional' : 'Needs a saved surface',
      disabled: !hasSurface,
    },
  ];
});
</script>

<template>
  <nav aria-label="Steps">
    <button
      v-for="({ id, title, detail, disabled }, i) in steps"
      :key="id"
      type="button"
      class="row"
      :disabled="disabled"
      :aria-current="calibration.step === id ? 'step' : undefined"
      @click="calibration.step = id"
    >
      <span class="count" aria-hidden="true">{{ i + 1 }}</span>
      <span class="grow">
        <strong>{{ title }}</strong>
        <span class="detail muted small">{{ detail }}</span>
      </span>
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: grid;
  gap: 2px;
  padding: 8px;
  border-block: 1px solid var(--line);
}

button {
  gap: 10px;
  padding: 8px;
  border-radius: var(--radius);

  &:hover:enabled {
    background: var(--hover);
  }

  &[aria-current],
  &[aria-current]:hover:enabled {
    background: var(--accent-soft);
  }

  &:disabled {
    opacity: 0.55;
    cursor: default;
  }
}

.count {
  display: grid;
  place-items: center;
  width: 24px;
  height: 24px;
  border: 1px solid var(--line-strong);
  border-radius: 50%;
  font-size: 12px;
  font-weight: 600;

  [aria-current] > & {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
  }
}

.detail {
  display: block;
}
</style>
