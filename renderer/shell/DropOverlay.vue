<script setup lang="ts">
import { FileDown } from '@lucide/vue';
import { ref } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import { useFiles } from '../stores/files.ts';
import { useShell } from '../stores/shell.ts';

const files = useFiles();
const shell = useShell();
const hovering = ref(false);

function holdsFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes('Files') ?? false;
}

// Left to the browser, a dropped file would replace the page.
addEventListener('dragover', (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  // That page has drop zones of its own.
  hovering.value = shell.page !== 'calibration';
});
addEventListener('dragleave', (event) => (hovering.value &&= event.relatedTarget !== null));
addEventListener('drop', (event) => {
  hovering.value = false;
  if (!holdsFiles(event)) return;
  event.preventDefault();
  void files.openUploads([...event.dataTransfer!.files]);
});
</script>

<template>
  <div v-if="hovering" class="overlay">
    <EmptyState v-if="shell.page === 'printers'" :icon="FileDown" title="Drop to import">
      A slicer’s project, sliced file or presets, or a printer.cfg
    </EmptyState>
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
  border: 2px dashed var(--accent);
  border-radius: 14px;
  background: var(--accent-soft);
  box-shadow: 0 0 0 20px var(--page);
  pointer-events: none;
}
</style>
