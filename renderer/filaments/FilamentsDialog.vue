<script setup lang="ts">
import { Check, Import, Plus, Trash2 } from '@lucide/vue';
import { computed, ref, shallowRef, watch } from 'vue';
import type { FilamentDrafts, FilamentFile } from '../../core/data/filament-file.ts';
import type { Material } from '../../core/data/material.ts';
import { service } from '../bridge/host.ts';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import AppNotice from '../components/AppNotice.vue';
import { useFieldsValid } from '../components/field-validity.ts';
import ShelfList from '../printers/ShelfList.vue';
import { shelvesOf } from '../printers/shelves.ts';
import { inAppWords } from '../settings/labels.ts';
import { latestAnswer } from '../stores/latest.ts';
import { messageOf } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';
import FilamentForm from './FilamentForm.vue';
import FilamentImport from './FilamentImport.vue';
import { placeFault } from './fields.ts';
import { useFilaments } from './filaments-store.ts';

const filaments = useFilaments();
const preferences = usePreferences();
const entriesValid = useFieldsValid();

const entry = computed(() => filaments.entries.find(({ id }) => id === filaments.openId));
const shelves = computed(() =>
  shelvesOf(filaments.entries, ({ id, builtIn, file: { name, type, nozzleC } }) => ({
    id,
    name,
    detail: builtIn ? '' : nozzleC === undefined ? type : `${type} · ${nozzleC} °C`,
  })),
);

const edited = shallowRef<FilamentFile>();
const file = computed(() => edited.value ?? entry.value?.file ?? { name: freeName('New filament'), type: 'PLA' });
const isImporting = ref(false);
const failure = ref<string>();
const busy = ref(false);
const question = shallowRef<{ text: string; verb: string; action: () => unknown }>();
/** Rises to give the form fresh fields, without what was typed but never valid. */
const resets = ref(0);

function reset(): void {
  edited.value = question.value = failure.value = undefined;
  isImporting.value = false;
  resets.value++;
}
watch(() => filaments.entries, reset);

function isTaken(name: string): boolean {
  const same = (other: string): boolean => other.toLowerCase() === name.trim().toLowerCase();
  return filaments.entries.some((other) => same(other.file.name) && (other.builtIn || other !== entry.value));
}

function freeName(wanted: string): string {
  let name = wanted;
  for (let copy = 2; isTaken(name); copy++) name = `${wanted} ${copy}`;
  return name;
}

function change(changes: Partial<FilamentFile>): void {
  const copy = !edited.value && entry.value?.builtIn ? { name: freeName(`My ${file.value.name}`) } : {};
  edited.value = { ...file.value, ...copy, ...changes };
  question.value = undefined;
}

const check = latestAnswer(
  () => JSON.stringify(file.value),
  () => service.checkFilament(file.value, preferences.chosen.printerId),
  { keepEarlier: true },
);
const material = computed<Material | undefined>((before) => check.value?.value?.material ?? before);
const fault = computed(() => {
  if (edited.value && isTaken(edited.value.name)) return { key: 'name', message: 'Another filament has this name.' };
  const message = check.value?.value?.fault ?? check.value?.error;
  return message === undefined ? undefined : placeFault(message);
});
const warnings = computed(() => [...filaments.warnings, ...(check.value?.value?.warnings ?? [])]);
const isValid = computed(() => entriesValid.value && !fault.value);
const status = computed(() => {
  if (!isValid.value)
    return fault.value && !fault.value.key ? fault.value.message : 'Correct the marked entry to save.';
  if (edited.value) return entry.value?.builtIn ? 'This one is built in, so it is saved as a copy.' : 'Not saved yet.';
  return `Figures in grey are those for ${file.value.type} on ${preferences.printer.name}.`;
});

async function attempt(action: () => Promise<void>): Promise<void> {
  [busy.value, failure.value, question.value] = [true, undefined, undefined];
  await action().catch((error: unknown) => (failure.value = messageOf(error)));
  busy.value = false;
}

function leave(action: () => unknown): void {
  const go = (): unknown => (reset(), action());
  if (edited.value)
    question.value = { text: `Discard your changes to ${edited.value.name}?`, verb: 'Discard', action: go };
  else go();
}

function askToRemove(id: string): void {
  const action = (): Promise<void> => attempt(() => filaments.remove(id));
  question.value = { text: `Delete ${entry.value?.file.name} for good?`, verb: 'Delete', action };
}

const keep = (drafts: Promise<FilamentDrafts>): Promise<void> => attempt(() => drafts.then(filaments.keep));

/** The browser has closed the dialog by now, so changes that are not saved bring it back. */
const openings = ref(0);
function onClose(): void {
  if (edited.value) openings.value++;
  leave(() => (filaments.isOpen = false));
}
</script>

<template>
  <AppDialog :key="openings" title="Filaments" :width-px="900" @close="onClose">
    <div class="panes">
      <div class="list">
        <div class="row">
          <AppButton :icon="Plus" @click="leave(() => (filaments.openId = undefined))">New</AppButton>
          <AppButton :icon="Import" :aria-pressed="isImporting" @click="leave(() => (isImporting = true))"
            >Import…</AppButton
          >
        </div>
        <ShelfList
          label="Filaments"
          :shelves="shelves"
          :open-id="isImporting ? undefined : filaments.openId"
          :used-id="preferences.chosen.materialId"
          @open="(id) => leave(() => (filaments.openId = id))"
        />
      </div>
      <div class="sheet stack">
        <AppNotice v-if="failure" kind="error">{{ inAppWords(failure) }}</AppNotice>
        <FilamentImport v-if="isImporting" @read="keep" />
        <template v-else>
          <FilamentForm :key="resets" v-bind="{ file, material, fault }" @change="change" />
          <AppNotice v-for="warning in warnings" :key="warning" kind="warning">{{ inAppWords(warning) }}</AppNotice>
        </template>
      </div>
    </div>
    <template #actions>
      <template v-if="question">
        <strong class="grow" role="alert">{{ question.text }}</strong>
        <AppButton @click="question = undefined">Cancel</AppButton>
        <AppButton kind="danger" @click="question.action()">{{ question.verb }}</AppButton>
      </template>
      <AppButton v-else-if="isImporting" :busy="busy" @click="reset">Back</AppButton>
      <template v-else>
        <p class="grow muted" role="status">{{ status }}</p>
        <AppButton v-if="entry?.builtIn === false" kind="danger" :icon="Trash2" @click="askToRemove(entry.id)"
          >Delete</AppButton
        >
        <AppButton
          v-if="entry && !edited && entry.id !== preferences.chosen.materialId"
          :icon="Check"
          @click="preferences.chosen.materialId = entry.id"
        >
          Use this filament
        </AppButton>
        <AppButton
          v-if="edited || !entry || !entriesValid"
          kind="primary"
          :busy="busy"
          :disabled="!isValid"
          @click="attempt(() => filaments.save(file))"
        >
          Save
        </AppButton>
        <AppButton v-else kind="primary" @click="onClose">Done</AppButton>
      </template>
    </template>
  </AppDialog>
</template>

<style scoped>
.panes {
  display: grid;
  grid-template: minmax(0, 1fr) / 210px minmax(0, 1fr);
  gap: 16px;
  height: 480px;
  min-height: 0;
}

.list {
  display: flex;
  flex-direction: column;
  border-right: 1px solid var(--line);

  nav {
    margin-left: -8px;
    padding-left: 0;
  }
}

.sheet {
  overflow: auto;
}
</style>
