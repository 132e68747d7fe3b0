<script setup lang="ts">
import { Send } from '@lucide/vue';
import type { ExportedFile } from '../../native-workers/bridge/bridge.ts';
import AppButton from '../components/AppButton.vue';
import { usePreferences } from '../stores/preferences.ts';
import { useSend } from './send-store.ts';

defineProps<{
  /** Gives plain G-code for the printer in use. It is called once for each press. */
  file: () => Promise<ExportedFile>;
  disabled?: boolean;
}>();
const preferences = usePreferences();
const send = useSend();
</script>

<template>
  <AppButton
    v-if="!preferences.printer.bambu"
    :icon="Send"
    :busy="send.preparing"
    :disabled="disabled"
    title="Uploads the G-code to Moonraker, OctoPrint or PrusaLink"
    @click="send.open(file)"
  >
    Send…
  </AppButton>
</template>
