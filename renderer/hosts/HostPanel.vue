<script setup lang="ts">
import { computed, ref } from 'vue';
import { HOST_NAMES, type HostInfo } from '../../core/data/print-host.ts';
import type { PrinterEntry } from '../../native-workers/bridge/bridge.ts';
import { service } from '../bridge/host.ts';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import { useNotices } from '../stores/notices.ts';
import HostForm from './HostForm.vue';
import LearnCard from './LearnCard.vue';
import { useHosts } from './hosts-store.ts';
import { firmwareMismatch } from './mismatch.ts';

const props = defineProps<{ entry: PrinterEntry }>();
const hosts = useHosts();
const host = computed(() => hosts.byPrinter[props.entry.id]);
const mismatch = computed(() => firmwareMismatch(props.entry.printer, host.value?.kind));
const found = ref<HostInfo>();
/** The form starts from what is saved, so it waits for that. */
const isLoaded = ref(false);

async function load(): Promise<void> {
  [isLoaded.value, found.value] = [false, undefined];
  await hosts.refresh(props.entry.id);
  isLoaded.value = true;
}
void load();

async function forget(): Promise<void> {
  await useNotices().attempt('The host was not forgotten', () => service.forgetHost(props.entry.id).then(load));
}
</script>

<template>
  <AppNotice v-if="entry.printer.bambu" kind="info">
    Tiltwise does not send to Bambu Lab’s printers. Export the .gcode.3mf, and copy it to the printer’s card.
  </AppNotice>
  <div v-else-if="isLoaded && host" class="panel">
    <section class="card stack" aria-label="Connection">
      <h3>Connection</h3>
      <p class="muted small">
        For sending prints to Moonraker (Mainsail, Fluidd), OctoPrint or PrusaLink. The address and key stay out of the
        printer’s file.
      </p>
      <HostForm :printer-id="entry.id" @trying="found = undefined" @saved="found = $event">
        <AppButton v-if="host.address" kind="danger" title="Also forgets its key, and what was learnt" @click="forget">
          Forget this host
        </AppButton>
      </HostForm>
      <AppNotice v-if="found" kind="success">
        {{ HOST_NAMES[found.kind] }} {{ found.version }} answers at {{ found.address }}. It is saved.
      </AppNotice>
      <AppNotice v-if="mismatch" kind="warning">{{ mismatch }}</AppNotice>
    </section>
    <LearnCard :printer-id="entry.id" :host="host" />
  </div>
</template>

<style scoped>
.panel {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(440px, 1fr));
  align-items: start;
  gap: 12px;

  :deep(.login) {
    --field-width: 280px;
  }
}
</style>
