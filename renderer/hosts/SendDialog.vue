<script setup lang="ts">
import { Play, Upload } from '@lucide/vue';
import { computed, onUnmounted, ref, watch } from 'vue';
import type { SendResult } from '../../core/data/print-host.ts';
import { service } from '../bridge/host.ts';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import AppNotice from '../components/AppNotice.vue';
import CheckField from '../components/CheckField.vue';
import TextField from '../components/TextField.vue';
import { messageOf, useNotices } from '../stores/notices.ts';
import HostForm from './HostForm.vue';
import { useHosts } from './hosts-store.ts';
import { firmwareMismatch } from './mismatch.ts';
import { useSend, type SendJob } from './send-store.ts';

const OUTCOMES = {
  stored: { kind: 'success', title: 'Uploaded' },
  started: { kind: 'success', title: 'The print has started' },
  queued: { kind: 'warning', title: 'Uploaded, and queued' },
  'not started': { kind: 'warning', title: 'Uploaded, but not started' },
  exists: { kind: 'warning', title: 'Nothing was sent' },
} as const;
const FAILURE = 'Sending failed';

const props = defineProps<{ job: SendJob }>();
const [send, hosts, notices] = [useSend(), useHosts(), useNotices()];
const host = computed(() => hosts.byPrinter[props.job.printerId]);
const address = computed(() => host.value?.address);
const notes = computed(() =>
  [firmwareMismatch(props.job.printer, host.value?.kind) ?? [], props.job.file.notes].flat(),
);

const isSettingUp = ref(address.value === undefined);
const name = ref(props.job.file.name);
const isBedClear = ref(false);
/** The host's answer, where this name is taken there. */
const taken = ref<SendResult>();
const replace = ref(false);
const error = ref<string>();
const sending = ref<'upload' | 'print'>();
const canSend = computed(() => !sending.value && name.value.trim() !== '' && (!taken.value || replace.value));

// Consent to replace is for one file on one host, and the bed is one printer's.
watch([name, address], () => ([taken.value, replace.value] = [undefined, false]));
watch(address, () => (isBedClear.value = false));

// An upload outlives the dialog, and is then reported along the foot of the window.
let isShown = true;
onUnmounted(() => (isShown = false));

function close(): void {
  if (isShown) send.job = undefined;
}

async function upload(how: 'upload' | 'print'): Promise<void> {
  const { printerId, file } = props.job;
  [sending.value, error.value] = [how, undefined];
  // What became of an earlier file must not be read as this one's outcome.
  for (const title of [FAILURE, ...Object.values(OUTCOMES).map((outcome) => outcome.title)]) notices.dismiss(title);
  try {
    const options = { start: how === 'print', replace: replace.value };
    const result = await service.sendToHost(printerId, { name: name.value.trim(), bytes: file.bytes }, options);
    if (result.outcome === 'exists' && isShown) taken.value = result;
    else {
      const { kind, title } = OUTCOMES[result.outcome];
      notices.show(kind, title, [result.message]);
      close();
    }
  } catch (cause) {
    error.value = messageOf(cause);
    // A start that went unanswered may have happened.
    isBedClear.value = false;
    isSettingUp.value = cause instanceof Error && cause.name === 'KeyError';
    if (!isShown) notices.show('error', FAILURE, [error.value]);
  }
  sending.value = undefined;
}
</script>

<template>
  <AppDialog class="send" :title="`Send to ${job.printer.name}`" :width-px="540" @close="close">
    <template v-if="isSettingUp">
      <AppNotice v-if="error" kind="error">{{ error }}</AppNotice>
      <p v-else class="muted">
        Give the address of its Moonraker (Mainsail, Fluidd), OctoPrint or PrusaLink. Tiltwise finds which it is.
      </p>
      <HostForm :printer-id="job.printerId" @trying="error = undefined" @saved="isSettingUp = false">
        <AppButton @click="address ? (isSettingUp = false) : close()">{{ address ? 'Back' : 'Cancel' }}</AppButton>
      </HostForm>
    </template>
    <template v-else>
      <div class="row">
        <p class="grow"><span class="muted">Host</span> {{ address }}</p>
        <AppButton kind="quiet" :disabled="Boolean(sending)" @click="isSettingUp = true">Change…</AppButton>
      </div>
      <TextField
        v-model="name"
        label="File name"
        tip="As the host will list it."
        :disabled="Boolean(sending)"
        stacked
      />
      <AppNotice v-for="note in notes" :key="note" kind="warning">{{ note }}</AppNotice>
      <AppNotice v-if="taken" kind="warning">
        <div class="stack">
          <p>{{ taken.message }} Change the name above, or replace that file.</p>
          <CheckField v-model="replace" label="Replace the file on the host" />
        </div>
      </AppNotice>
      <AppNotice v-if="error" kind="error">{{ error }}</AppNotice>
      <CheckField
        v-model="isBedClear"
        label="The bed is clear, and the right filament is loaded"
        tip="Needed only to start the print. The printer will heat and move at once."
      />
    </template>
    <template v-if="!isSettingUp" #actions>
      <p class="grow muted small" role="status">{{ sending && 'Sending. Closing this does not stop it.' }}</p>
      <AppButton :icon="Upload" :busy="sending === 'upload'" :disabled="!canSend" @click="upload('upload')">
        Upload only
      </AppButton>
      <AppButton
        kind="primary"
        :icon="Play"
        :busy="sending === 'print'"
        :disabled="!canSend || !isBedClear"
        @click="upload('print')"
      >
        Upload and print
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.send {
  overflow-wrap: anywhere;
}
</style>
