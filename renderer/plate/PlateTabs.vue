<script setup lang="ts">
import { computed } from 'vue';
import { formatDuration } from '../../core/basics/format.ts';
import SegmentedControl from '../components/SegmentedControl.vue';
import { usePlateRuns } from './run-store.ts';
import { useWork } from './work-store.ts';

const [work, runs] = [useWork(), usePlateRuns()];

const tabs = computed(() =>
  work.plates.map((plate) => {
    const figures = runs.current?.result.plates.find((own) => own.plate === plate);
    const note = figures && (figures.printable ? formatDuration(figures.seconds) : 'not printable');
    return { value: String(plate), label: note ? `Plate ${plate} · ${note}` : `Plate ${plate}` };
  }),
);
const shown = computed({
  get: () => String(work.shownPlate),
  set(plate) {
    work.select([]);
    work.shownPlate = Number(plate);
  },
});
</script>

<template>
  <div class="strip">
    <SegmentedControl v-model="shown" label="Plates" :options="tabs" />
  </div>
</template>

<style scoped>
.strip {
  display: flex;
  flex: none;
  padding: 5px 10px;
  overflow-x: auto;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
  white-space: nowrap;

  > * {
    flex: none;
  }
}
</style>
