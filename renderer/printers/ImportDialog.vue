<script setup lang="ts">
import { FolderOpen, X } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import type { PrinterDraft } from '../../core/data/printer-file.ts';
import type { NamedBytes } from '../../native-workers/bridge/bridge.ts';
import { bytesOf, pickFiles } from '../bridge/files.ts';
import { service } from '../bridge/host.ts';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import AppNotice from '../components/AppNotice.vue';
import CheckField from '../components/CheckField.vue';
import SelectField from '../components/SelectField.vue';
import TextField from '../components/TextField.vue';
import { messageOf } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';

const emit = defineEmits<{ close: []; imported: [draft: PrinterDraft, replacesId: string | undefined] }>();
const preferences = usePreferences();

const files = shallowRef<NamedBytes[]>([]);
const pasted = ref('');
const name = ref('');
const baseId = ref('');
const plainCode = ref(false);
const busy = ref(false);
const error = ref<string>();

const bases = computed(() => [
  { value: '', label: 'Nothing: use defaults' },
  ...preferences.catalogue.printers.map(({ id, printer }) => ({ value: id, label: printer.name })),
]);

async function attempt(action: () => Promise<void>): Promise<void> {
  error.value = undefined;
  await action().catch((cause: unknown) => (error.value = messageOf(cause)));
}

/** Adds to the files already chosen, as a configuration's includes may lie in several folders. */
function add(picking: Promise<NamedBytes[]>): Promise<void> {
  return attempt(async () => {
    const picked = await picking;
    files.value = [...files.value.filter((file) => !picked.some((other) => other.name === file.name)), ...picked];
  });
}

function drop({ dataTransfer }: DragEvent): Promise<void> {
  return add(Promise.all([...(dataTransfer?.files ?? [])].map(bytesOf)));
}

async function importNow(): Promise<void> {
  busy.value = true;
  await attempt(async () => {
    const sources =
      files.value.length > 0 ? files.value : [{ name: 'Pasted text', bytes: new TextEncoder().encode(pasted.value) }];
    const base = baseId.value ? await service.printerFile(baseId.value) : undefined;
    const draft = await service.importPrinter(sources, {
      name: name.value.trim() || undefined,
      base,
      plainCode: plainCode.value,
    });
    const isOwn = preferences.catalogue.printers.some(({ id, builtIn }) => id === baseId.value && !builtIn);
    emit('imported', draft, isOwn && draft.file.name === base?.name ? baseId.value : undefined);
  });
  busy.value = false;
}
</script>

<template>
  <AppDialog
    title="Import a printer"
    :width-px="560"
    @close="emit('close')"
    @dragover.stop.prevent
    @drop.stop.prevent="drop"
  >
    <div class="picker stack">
      <div class="row">
        <p class="grow muted">
          Klipper's <strong>printer.cfg</strong> with the files that it includes, a PrusaSlicer <strong>.ini</strong>,
          or a Tiltwise printer file.
        </p>
        <AppButton
          :icon="FolderOpen"
          @click="
            add(pickFiles('.cfg,.ini,.json,.txt,.log,.3mf,.gcode,.orca_printer,.bbscfg,.zip', { multiple: true }))
          "
          >Choose files</AppButton
        >
      </div>
      <ul v-if="files.length > 0" aria-label="Files to import">
        <li v-for="file in files" :key="file.name" class="row">
          <span class="grow truncate">{{ file.name }}</span>
          <AppButton
            kind="quiet"
            :icon="X"
            :label="`Leave out ${file.name}`"
            @click="files = files.filter((other) => other !== file)"
          />
        </li>
      </ul>
    </div>
    <TextField
      v-if="files.length === 0"
      v-model="pasted"
      label="Or paste Marlin's answer to M503"
      placeholder="echo:  M203 X500.00 Y500.00 Z5.00 E25.00"
      :rows="6"
      stacked
    />
    <div class="pair">
      <TextField v-model="name" label="Name" hint="Optional. In a bundle, it picks the printer." stacked />
      <SelectField
        v-model="baseId"
        label="Start from"
        hint="Supplies what is missing, such as the bed."
        :options="bases"
        stacked
      />
    </div>
    <CheckField v-model="plainCode" label="Leave out a slicer profile's start and end code" />
    <AppNotice v-if="error" kind="error">{{ error }}</AppNotice>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton kind="primary" :busy="busy" :disabled="files.length === 0 && pasted.trim() === ''" @click="importNow"
        >Import</AppButton
      >
    </template>
  </AppDialog>
</template>

<style scoped>
.picker {
  padding: 12px;
  border: 1px dashed var(--line-strong);
  border-radius: var(--radius);
}

ul {
  max-height: 148px;
  padding: 4px 0 0;
  overflow: auto;
  border-top: 1px solid var(--line);
}

.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px;
}
</style>
