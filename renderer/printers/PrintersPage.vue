<script setup lang="ts">
import { Import } from '@lucide/vue';
import { onActivated, ref, shallowRef } from 'vue';
import type { PrinterDraft } from '../../core/data/printer-file.ts';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import { usePreferences } from '../stores/preferences.ts';
import ImportDialog from './ImportDialog.vue';
import PrinterEditor from './PrinterEditor.vue';
import PrinterList from './PrinterList.vue';
import { usePrinterEditor } from './editor-store.ts';

interface Question {
  title: string;
  text: string;
  verb: string;
  action: () => unknown;
}

const editor = usePrinterEditor();
const preferences = usePreferences();
const importing = ref(false);
const question = shallowRef<Question>();

// Another page may have chosen or calibrated a printer meanwhile.
onActivated(() => editor.changed || editor.open(preferences.chosen.printerId));

function leave(action: () => unknown): void {
  const text = `Your changes to ${String(editor.file?.name)} have not been saved.`;
  if (editor.changed) question.value = { title: 'Discard your changes?', text, verb: 'Discard', action };
  else action();
}

function askToRemove(): void {
  const { entry } = editor;
  if (!entry) return;
  const text = `${entry.printer.name} will be gone for good${entry.printer.calibration ? ', and its calibration with it' : ''}.`;
  question.value = { title: 'Delete this printer?', text, verb: 'Delete', action: () => editor.remove(entry.id) };
}

function confirm(): void {
  question.value?.action();
  question.value = undefined;
}

async function review(draft: PrinterDraft, replacesId: string | undefined): Promise<void> {
  importing.value = false;
  await editor.show(draft, replacesId, true);
}
</script>

<template>
  <div class="printers">
    <aside>
      <header class="row">
        <h1 class="grow">Printers</h1>
        <AppButton :icon="Import" @click="leave(() => (importing = true))">Import…</AppButton>
      </header>
      <PrinterList :open-id="editor.id" @open="(id) => id === editor.id || leave(() => editor.open(id))" />
    </aside>
    <PrinterEditor v-if="editor.file" class="grow" :file="editor.file" @remove="askToRemove" />

    <ImportDialog v-if="importing" @close="importing = false" @imported="review" />
    <AppDialog v-if="question" :title="question.title" :width-px="400" @close="question = undefined">
      <p>{{ question.text }}</p>
      <template #actions>
        <AppButton @click="question = undefined">Cancel</AppButton>
        <AppButton kind="danger" @click="confirm">{{ question.verb }}</AppButton>
      </template>
    </AppDialog>
  </div>
</template>

<style scoped>
.printers {
  display: flex;
  height: 100%;
}

aside {
  display: flex;
  flex: none;
  flex-direction: column;
  width: 280px;
  border-right: 1px solid var(--line);
  background: var(--panel);
}

header {
  padding: 16px 16px 4px;
}
</style>
