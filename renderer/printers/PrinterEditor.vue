<script setup lang="ts">
import { Check, Download, Trash2 } from '@lucide/vue';
import { computed, ref, watchEffect } from 'vue';
import type { PrinterFile } from '../../core/data/printer-file.ts';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { choicesOf } from '../components/choice.ts';
import { useFieldsValid } from '../components/field-validity.ts';
import HostPanel from '../hosts/HostPanel.vue';
import { usePreferences } from '../stores/preferences.ts';
import FormGroup from './FormGroup.vue';
import ImportFindings from './ImportFindings.vue';
import { BAMBU_CAVEAT } from './bambu.ts';
import { usePrinterEditor } from './editor-store.ts';
import { placeFault } from './faults.ts';
import { formFor, TABS, type Tab } from './form.ts';

const props = defineProps<{ file: PrinterFile }>();
defineEmits<{ remove: [] }>();
const editor = usePrinterEditor();
const preferences = usePreferences();
const entriesValid = useFieldsValid();
watchEffect(() => (editor.entriesValid = entriesValid.value));

const tab = ref<Tab | 'host'>('machine');
const SECTIONS = choicesOf({ ...TABS, host: 'Print host' });
const form = computed(() => formFor(props.file));
const fault = computed(() => (editor.fault === undefined ? undefined : placeFault(editor.fault, form.value)));
const isValid = computed(() => entriesValid.value && !fault.value);
const status = computed(() => {
  if (!entriesValid.value) return 'One of the entries is not a number.';
  if (fault.value) return fault.value.tab === tab.value ? 'Correct the marked entry to save.' : fault.value.message;
  if (editor.entry?.builtIn) return 'This printer is built in, so changes are saved as a copy.';
  return editor.changed ? 'Not saved yet.' : 'No unsaved changes.';
});
</script>

<template>
  <div class="editor">
    <header class="stack">
      <div class="row">
        <h2 class="truncate">{{ file.name || 'Unnamed printer' }}</h2>
        <span v-if="editor.id === preferences.chosen.printerId" class="badge accent">In use</span>
        <span v-if="file.calibration" class="badge">Calibrated</span>
        <span class="grow" />
        <AppButton
          v-if="editor.id && editor.id !== preferences.chosen.printerId"
          :icon="Check"
          @click="preferences.chosen.printerId = editor.id"
        >
          Use this printer
        </AppButton>
        <AppButton :icon="Download" :disabled="!isValid" @click="editor.exportFile()">Export file</AppButton>
        <AppButton v-if="editor.entry?.builtIn === false" kind="danger" :icon="Trash2" @click="$emit('remove')"
          >Delete</AppButton
        >
      </div>
      <SegmentedControl v-model="tab" class="tabs" label="Section" :options="SECTIONS" />
    </header>

    <div v-if="tab === 'host'" class="sheet narrow stack">
      <HostPanel v-if="editor.entry" :key="editor.entry.id" :entry="editor.entry" />
      <AppNotice v-else kind="info">Save the printer first, and then give it a host.</AppNotice>
    </div>
    <div v-else :key="`${editor.opened} ${tab}`" class="sheet stack">
      <ImportFindings v-if="editor.imported && tab === 'machine'" :draft="editor.imported" />
      <AppNotice v-else-if="file.bambu && (tab === 'machine' || tab === 'motion')" kind="info">{{
        BAMBU_CAVEAT
      }}</AppNotice>
      <AppNotice v-if="file.notes && (tab === 'machine' || tab === 'motion')" kind="info">{{ file.notes }}</AppNotice>
      <FormGroup v-for="group in form[tab]" :key="group.title" v-bind="{ group, file, fault }" />
    </div>

    <footer class="row">
      <p class="grow" :class="isValid ? 'muted' : 'fault'" role="status">{{ status }}</p>
      <AppButton v-if="fault?.tab && fault.tab !== tab" @click="tab = fault.tab">Show</AppButton>
      <AppButton :disabled="!editor.changed && entriesValid" @click="editor.discard()">Discard changes</AppButton>
      <AppButton kind="primary" :disabled="!editor.canSave" @click="editor.save()">
        {{ editor.entry?.builtIn ? 'Save a copy' : 'Save' }}
      </AppButton>
    </footer>
  </div>
</template>

<style scoped>
.editor {
  display: flex;
  flex-direction: column;
}

header {
  gap: 12px;
  padding: 16px 24px 12px;
}

h2 {
  font-size: 17px;
}

.tabs {
  align-self: flex-start;
}

.sheet {
  flex: 1;
  gap: 12px;
  padding: 0 24px 24px;
  overflow: auto;

  > * {
    flex: none;
    min-width: 800px;
    max-width: 1200px;
  }

  &.narrow > * {
    min-width: 0;
  }
}

footer {
  padding: 10px 24px;
  border-top: 1px solid var(--line);
  background: var(--panel);
}

.fault {
  color: var(--danger);
}
</style>
