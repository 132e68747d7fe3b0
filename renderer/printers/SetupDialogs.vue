<script setup lang="ts">
// The dialogs about printers, filaments and hosts, which open over any page.
import { defineAsyncComponent } from 'vue';
import { useFilaments } from '../filaments/filaments-store.ts';
import { useSend } from '../hosts/send-store.ts';
import { usePreferences } from '../stores/preferences.ts';
import AddPrinterDialog from './AddPrinterDialog.vue';
import { useAddPrinter } from './add-store.ts';

const FilamentsDialog = defineAsyncComponent(() => import('../filaments/FilamentsDialog.vue'));
const SendDialog = defineAsyncComponent(() => import('../hosts/SendDialog.vue'));

const adding = useAddPrinter();
const filaments = useFilaments();
const send = useSend();
if (usePreferences().isFirstLaunch) adding.open();
</script>

<template>
  <FilamentsDialog v-if="filaments.isOpen" />
  <SendDialog v-if="send.job" :job="send.job" />
  <AddPrinterDialog v-if="adding.isOpen" />
</template>
