<script setup lang="ts">
import { Plus, Spool } from '@lucide/vue';
import { onActivated, shallowRef } from 'vue';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import { useFilaments } from '../filaments/filaments-store.ts';
import { usePreferences } from '../stores/preferences.ts';
import PrinterEditor from './PrinterEditor.vue';
import ShelfList from './ShelfList.vue';
import { useAddPrinter } from './add-store.ts';
import { usePrinterEditor } from './editor-store.ts';
import { printerShelves } from './shelves.ts';

interface Question {
  title: string;
  text: string;
  verb: string;
  action: () => unknown;
}

const editor = usePrinterEditor();
const preferences = usePreferences();
const filaments = useFilaments();
const adding = useAddPrinter();
const question = shallowRef<Question>();

// Another page may have chosen or calibrated a printer meanwhile.
onActivated(editor.refresh);

function leave(action: () => unknown): void {
  const text = `Your changes to ${String(editor.file?.name)} have not been saved.`;
  if (editor.changed) question.value = { title: 'Discard your changes?', text, verb: 'Discard', action };
  else action();
}

function askToRemove(): void {
  const { entry } = editor;
  if (!entry) return;
  const text = `${entry.printer.name} will be gone for good, with any calibration and print host that it has.`;
  question.value = { title: 'Delete this printer?', text, verb: 'Delete', action: () => editor.remove(entry.id) };
}

function confirm(): void {
  question.value?.action();
  question.value = undefined;
}
</script>

<template>
  <div class="printers">
    <aside>
      <header class="row">
        <h1 class="grow">Printers</h1>
        <AppButton :icon="Plus" @click="adding.open()">Add printer…</AppButton>
      </header>
      <ShelfList
        label="Printers"
        :shelves="printerShelves(preferences.catalogue.printers)"
        :used-id="preferences.chosen.printerId"
        :open-id="editor.id"
        @open="(id) => id === editor.id || leave(() => editor.open(id))"
      />
      <footer><AppButton :icon="Spool" @click="filaments.open()">Filaments…</AppButton></footer>
    </aside>
    <PrinterEditor v-if="editor.file" class="grow" :file="editor.file" @remove="askToRemove" />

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

footer {
  margin-top: auto;
  padding: 10px 16px;
  border-top: 1px solid var(--line);
}
</style>
