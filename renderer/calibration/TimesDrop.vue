<script setup lang="ts">
import { AudioLines, FolderOpen } from '@lucide/vue';
import { ref } from 'vue';
import type { NamedBytes } from '../../native-workers/bridge/bridge.ts';
import { bytesOf, chooseFiles } from '../bridge/files.ts';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import { messageOf } from '../stores/notices.ts';

const props = defineProps<{ read: (file: NamedBytes) => Promise<void> }>();

const hovering = ref(false);
const readingName = ref<string>();
const failure = ref<{ name: string; message: string }>();

async function take(file: File | undefined): Promise<void> {
  hovering.value = false;
  if (!file || readingName.value !== undefined) return;
  readingName.value = file.name;
  failure.value = undefined;
  try {
    await props.read(await bytesOf(file));
  } catch (error) {
    failure.value = { name: file.name, message: messageOf(error) };
  } finally {
    readingName.value = undefined;
  }
}

async function choose(): Promise<void> {
  await take((await chooseFiles('.wav,.csv,.tsv,.txt')).at(0));
}
</script>

<template>
  <div class="stack">
    <AppNotice v-if="failure" kind="error">
      <strong>{{ failure.name }} could not be used</strong>
      <p>{{ failure.message }}</p>
    </AppNotice>
    <div
      class="zone stack"
      :class="{ hovering }"
      @dragover.prevent="hovering = true"
      @dragleave="hovering = false"
      @drop.stop.prevent="take($event.dataTransfer?.files[0])"
    >
      <AudioLines class="muted" :size="26" aria-hidden="true" />
      <p role="status">
        {{ readingName ? `Reading ${readingName}…` : 'Drop a WAV recording or a filled-in table here' }}
      </p>
      <AppButton :icon="FolderOpen" :busy="readingName !== undefined" @click="choose">Choose a file…</AppButton>
    </div>
  </div>
</template>

<style scoped>
.zone {
  align-items: center;
  justify-content: center;
  min-height: var(--drop-height, 0);
  padding: 16px;
  border: 1px dashed var(--line-strong);
  border-radius: var(--radius-large);
  background: var(--panel);
  overflow-wrap: anywhere;

  &.hovering {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
}
</style>
