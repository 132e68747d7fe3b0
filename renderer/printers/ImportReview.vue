<script setup lang="ts">
import { computed, ref } from 'vue';
import { describeBed } from '../../core/data/bed.ts';
import type { PrinterFile } from '../../core/data/printer-file.ts';
import type { Printer } from '../../core/data/printer.ts';
import { service } from '../bridge/host.ts';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import AppNotice from '../components/AppNotice.vue';
import FigureList from '../components/FigureList.vue';
import TextField from '../components/TextField.vue';
import { latestAnswer } from '../stores/latest.ts';
import { messageOf } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useShell } from '../stores/shell.ts';
import ImportFindings from './ImportFindings.vue';
import ProcessField from './ProcessField.vue';
import { useAddPrinter } from './add-store.ts';
import { usePrinterEditor } from './editor-store.ts';
import { placeFault } from './faults.ts';
import { formFor } from './form.ts';
import { keepPrinter, type Draft } from './keep-printer.ts';
import { firmwareName } from './shelves.ts';

const props = defineProps<{ draft: Draft }>();
const adding = useAddPrinter();
const editor = usePrinterEditor();
const preferences = usePreferences();

const name = ref(String(props.draft.file.name));
const file = computed((): PrinterFile => ({ ...props.draft.file, name: name.value.trim() }));
const check = latestAnswer(
  () => JSON.stringify(file.value),
  () => service.checkPrinter(file.value),
  { keepEarlier: true },
);
const printer = computed<Printer | undefined>((before) => check.value?.value?.printer ?? before);
const fault = computed(() => {
  const message = check.value?.value?.fault ?? check.value?.error;
  return message === undefined ? undefined : placeFault(message, formFor(file.value));
});
const figures = computed(() => ({
  Firmware: printer.value ? firmwareName(printer.value) : '…',
  'Build volume': printer.value ? describeBed(printer.value.bed) : '…',
  Nozzle: printer.value ? `${printer.value.nozzleMm} mm` : '…',
  'Outer wall': printer.value ? `${printer.value.speedsMmS.outerWall} mm/s` : '…',
}));
/** The user's own printer of that name. */
const twin = computed(() =>
  preferences.catalogue.printers.find((entry) => !entry.builtIn && entry.printer.name === file.value.name),
);
const saving = ref(false);

async function save(): Promise<void> {
  saving.value = true;
  try {
    const oldId = twin.value?.id;
    const saved = await keepPrinter(file.value, oldId, props.draft);
    adding.close();
    if (!editor.changed || editor.id === saved.id) await editor.show(saved.file, saved.id);
  } catch (error) {
    adding.error = messageOf(error);
  }
  saving.value = false;
}

function edit(): void {
  void editor.show(file.value, twin.value?.id, props.draft);
  useShell().page = 'printers';
  adding.close();
}
</script>

<template>
  <AppDialog class="review" title="Check the imported printer" :width-px="600" @close="adding.close()">
    <TextField
      v-model="name"
      label="Name"
      tip="How it is listed, and named in exported files."
      :hint="twin && 'You have a printer of this name. Saving replaces it, and keeps its calibration and host.'"
      :error="fault?.key === 'name' ? fault.message : undefined"
    />
    <ProcessField v-if="adding.preset" :preset="adding.preset" />
    <FigureList :figures="figures" :columns="4" />
    <FigureList
      v-if="draft.filaments.length > 0"
      :figures="{ 'Filaments, saved with it': draft.filaments.map((filament) => filament.name).join(', ') }"
      :columns="1"
    />
    <ImportFindings :draft="draft" />
    <AppNotice v-if="adding.error" kind="error">{{ adding.error }}</AppNotice>
    <p v-if="editor.changed" class="muted small">
      Editing it first discards your unsaved changes to {{ editor.file?.name }}.
    </p>
    <template #actions>
      <AppButton @click="adding.back()">Back</AppButton>
      <p class="grow muted">{{ fault && fault.key !== 'name' ? 'It must be corrected before it is saved.' : '' }}</p>
      <AppButton :disabled="adding.busy || saving" @click="edit">Edit first</AppButton>
      <AppButton kind="primary" :busy="saving || adding.busy" :disabled="!check || Boolean(fault)" @click="save">
        {{ twin ? 'Replace and use' : 'Save and use' }}
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.review {
  --field-width: 380px;
  overflow-wrap: anywhere;
}
</style>
