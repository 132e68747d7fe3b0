<script setup lang="ts">
// Questions about the printer, along the foot of the window.
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import { useShell } from '../stores/shell.ts';
import { useAddPrinter } from './add-store.ts';
import { usePrinterEditor } from './editor-store.ts';

const shell = useShell();
const adding = useAddPrinter();
const editor = usePrinterEditor();
</script>

<template>
  <section v-if="shell.page !== 'printers'" aria-label="About the printer">
    <AppNotice v-if="editor.changed" class="bar" kind="warning">
      Your changes to <strong>{{ editor.file?.name }}</strong> are not saved.
      <template #actions>
        <AppButton @click="shell.page = 'printers'">Show them</AppButton>
        <AppButton @click="editor.discard()">Discard them</AppButton>
        <AppButton kind="primary" :disabled="!editor.canSave" @click="editor.save()">Save them</AppButton>
      </template>
    </AppNotice>
    <AppNotice
      v-if="adding.offer && shell.page === (adding.offer.file.kind === 'gcode' ? 'gcode' : 'optimise')"
      class="bar"
      kind="info"
    >
      {{ adding.offer.file.name }} was set up for <strong>{{ adding.offer.printerName }}</strong>. If that is your
      printer, you can import it, with its filaments and speeds.
      <template #actions>
        <AppButton @click="adding.answerOffer(true)">Import its set-up…</AppButton>
        <AppButton kind="quiet" @click="adding.answerOffer(false)">No, thanks</AppButton>
      </template>
    </AppNotice>
  </section>
</template>

<style scoped>
section .bar {
  align-items: center;
  padding: 4px 14px;
  border-top: 1px solid var(--line);
  border-radius: 0;
}
</style>
