<script setup lang="ts">
import { computed } from 'vue';
import { formatDuration } from '../../core/basics/format.ts';
import type { TimeBreakdown } from '../../core/data/breakdown.ts';
import { featureLook } from '../scene/palette.ts';

const props = defineProps<{ sides: TimeBreakdown['features'][] }>();

/** Longest first, on one scale. */
const rows = computed(() => {
  const all = props.sides.flat().filter(({ seconds }) => seconds >= 0.5);
  all.sort((a, b) => b.seconds - a.seconds);
  return [...new Set(all.map(({ name }) => name))].map((name) => ({
    ...featureLook(name),
    cells: props.sides.map((features) => {
      const seconds = features.find((feature) => feature.name === name)?.seconds ?? 0;
      return { text: seconds < 0.5 ? '–' : formatDuration(seconds), width: `${(100 * seconds) / all[0].seconds}%` };
    }),
  }));
});
</script>

<template>
  <tbody class="small" aria-label="Time by feature">
    <tr v-for="{ label, colour, cells } in rows" :key="label">
      <th class="muted" scope="row">{{ label }}</th>
      <td v-for="({ text, width }, side) in cells" :key="side">
        <span class="cell">{{ text }}<span class="bar" :style="{ width, background: colour }" /></span>
      </td>
    </tr>
  </tbody>
</template>

<style scoped>
th,
td {
  padding-block: 0;
  border: 0;
}

tr:first-child > * {
  padding-top: 6px;
}

.cell {
  display: grid;
  grid-template-columns: 80px 1fr;
  align-items: center;
}

.bar {
  height: 7px;
  border-radius: 3px;
}
</style>
