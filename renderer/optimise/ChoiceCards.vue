<script setup lang="ts">
import { formatDuration } from '../../core/basics/format.ts';
import { describeChoice, type Choice } from '../../core/reports/choices.ts';
import { CHOICE_NAMES, lieName } from '../results/variants.ts';
import { useResults } from '../stores/results.ts';

const results = useResults();

function account(choice: Choice): string {
  const text = describeChoice(choice);
  if (choice.kind !== 'recommended') return text;
  const other = choice.variant.rx || choice.variant.ry ? 'as loaded' : 'ordinary layers and infill';
  return text ? text.replace('It', `Against ${other}, it`) : 'No change is worth making.';
}
</script>

<template>
  <div class="choices" role="group" aria-label="Builds to choose from">
    <button
      v-for="choice in results.choices"
      :key="choice.kind"
      :aria-pressed="choice.variant === results.selected"
      @click="results.select(choice.variant)"
    >
      <span class="head">
        <strong>{{ CHOICE_NAMES[choice.kind] }}</strong>
        <span class="grow">{{ lieName(choice.variant) }}</span>
        <strong class="number">{{ formatDuration(choice.variant.seconds) }}</strong>
      </span>
      <span class="muted small">{{ account(choice) }}</span>
    </button>
  </div>
</template>

<style scoped>
.choices {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 6px;
}

button {
  display: grid;
  align-content: start;
  padding: 5px 10px;
  border: 1px solid var(--line);
  border-radius: 8px;
  line-height: 1.3;

  &:only-child {
    grid-template-columns: auto 1fr;
    align-items: baseline;
    gap: 12px;
  }

  &:hover {
    border-color: var(--line-strong);
  }

  &[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
}

.head {
  display: flex;
  gap: 8px;
}
</style>
