<script setup lang="ts">
import { computed } from 'vue';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import AppNotice from '../components/AppNotice.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import SelectField from '../components/SelectField.vue';
import { choicesOf } from '../components/choice.ts';
import LoginFields from '../hosts/LoginFields.vue';
import { inAppWords } from '../settings/labels.ts';
import { usePreferences } from '../stores/preferences.ts';
import ImportFiles from './ImportFiles.vue';
import ImportReview from './ImportReview.vue';
import PrinterPicker from './PrinterPicker.vue';
import { useAddPrinter, WAYS } from './add-store.ts';

const adding = useAddPrinter();
const preferences = usePreferences();
const { form } = adding;

const way = computed({ get: () => adding.way, set: adding.open });
const bases = computed(() => [
  { value: '', label: 'Nothing: use defaults' },
  ...preferences.catalogue.printers.map(({ id, printer }) => ({ value: id, label: printer.name })),
]);
const isReady = computed(() =>
  way.value === 'host' ? form.login.address.trim() !== '' : adding.files.length > 0 || form.pasted.trim() !== '',
);

function importNow(): void {
  if (isReady.value && !adding.busy) void (way.value === 'host' ? adding.importHost() : adding.importFiles());
}
</script>

<template>
  <ImportReview v-if="adding.draft" :draft="adding.draft" />
  <AppDialog
    v-else
    :title="preferences.isFirstLaunch ? 'Which printer do you have?' : 'Add a printer'"
    :width-px="600"
    @close="adding.close()"
  >
    <p v-if="preferences.isFirstLaunch" class="muted">
      The printer decides what fits, how long it takes, and the G-code that is written. You can change it later.
    </p>
    <SegmentedControl v-model="way" label="Where the printer comes from" :options="choicesOf(WAYS)" />
    <div class="way stack">
      <PrinterPicker v-if="way === 'list'" />
      <template v-else>
        <ImportFiles v-if="way === 'file'" />
        <template v-else>
          <p class="muted">
            Reads the running configuration from Moonraker, which Mainsail and Fluidd use. It changes nothing on the
            printer, and the address is kept for sending prints.
          </p>
          <LoginFields v-model="form.login" key-only @enter="importNow" />
        </template>
        <SelectField
          v-model="form.baseId"
          class="base"
          label="Start from"
          tip="This printer supplies what the import does not say, such as the bed or the print speeds."
          :options="bases"
        />
      </template>
      <AppNotice v-if="adding.error" kind="error">{{ inAppWords(adding.error) }}</AppNotice>
    </div>
    <template #actions>
      <p class="grow muted" role="status">{{ adding.busy ? 'Reading…' : '' }}</p>
      <AppButton @click="adding.close()">
        {{ preferences.isFirstLaunch ? 'Skip: use a generic printer' : 'Cancel' }}
      </AppButton>
      <AppButton v-if="way !== 'list'" kind="primary" :busy="adding.busy" :disabled="!isReady" @click="importNow">
        Import
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
/* One height for every way, so that the choice above stays under the pointer. */
.way {
  flex: none;
  gap: 12px;
  min-height: 390px;
}

.base {
  --field-width: 320px;
}
</style>
