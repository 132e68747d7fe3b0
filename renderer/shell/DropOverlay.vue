<script setup lang="ts">
import { FileDown, Plus } from '@lucide/vue';
import { computed, ref } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import { useWork } from '../plate/work-store.ts';
import { useFiles } from '../stores/files.ts';
import { useShell } from '../stores/shell.ts';

const files = useFiles();
const shell = useShell();
const work = useWork();
const hovering = ref(false);
const canAdd = computed(() => shell.page === 'optimise' && work.objects.length > 0);
const isAdding = ref(false);

function adds({ clientX }: DragEvent): boolean {
  return canAdd.value && clientX > innerWidth / 2;
}

function holdsFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes('Files') ?? false;
}

// Left to the browser, a dropped file would replace the page.
addEventListener('dragover', (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  // That page has drop zones of its own.
  hovering.value = shell.page !== 'calibration';
  isAdding.value = adds(event);
});
addEventListener('dragleave', (event) => (hovering.value &&= event.relatedTarget !== null));
addEventListener('drop', (event) => {
  hovering.value = false;
  if (!holdsFiles(event)) return;
  event.preventDefault();
  void files.openUploads([...event.dataTransfer!.files], 'dropped', adds(event) ? 'add' : 'replace');
});
</script>

<template>
  <div v-if="hovering" class="overlay">
    <EmptyState v-if="shell.page === 'printers'" :icon="FileDown" title="Drop to import">
      A slicer’s project, sliced file or presets, or a printer.cfg
    </EmptyState>
    <template v-else-if="canAdd">
      <EmptyState :class="{ idle: isAdding }" :icon="FileDown" title="Drop to open"
        >In place of what is there</EmptyState
      >
      <EmptyState :class="{ idle: !isAdding }" :icon="Plus" title="Drop to add">Beside what is on the plate</EmptyState>
    </template>
    <EmptyState v-else :icon="FileDown" title="Drop to open">
      A part to optimise, G-code to time, or a printer to import
    </EmptyState>
  </div>
</template>

<style scoped>
.overlay {
  position: fixed;
  z-index: 20;
  inset: 8px;
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: 8px;
  background: var(--page);
  box-shadow: 0 0 0 20px var(--page);
  pointer-events: none;

  > * {
    border: 2px dashed var(--accent);
    border-radius: 14px;
    background: var(--accent-soft);
  }

  > .idle {
    border-color: var(--line-strong);
    background: none;
  }
}
</style>
