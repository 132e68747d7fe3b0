<script setup lang="ts">
import { FolderOpen } from '@lucide/vue';
import type { FilamentDrafts } from '../../core/data/filament-file.ts';
import { pickFiles } from '../bridge/files.ts';
import { service } from '../bridge/host.ts';
import AppButton from '../components/AppButton.vue';
import SearchedShelves from '../printers/SearchedShelves.vue';
import { useInstalled } from '../printers/installed.ts';
import { IMPORT_ENDINGS } from '../printers/setup-files.ts';
import { presetShelf } from '../printers/shelves.ts';

const emit = defineEmits<{ read: [drafts: Promise<FilamentDrafts>] }>();
const installed = useInstalled('filament');

async function choose(): Promise<void> {
  const files = await pickFiles(IMPORT_ENDINGS, { multiple: true });
  if (files.length > 0) emit('read', service.importFilaments(files));
}
</script>

<template>
  <div class="row">
    <p class="grow muted">
      Take a filament from a slicer on this computer, or from its project, sliced file or preset.
    </p>
    <AppButton :icon="FolderOpen" @click="choose">Choose files</AppButton>
  </div>
  <SearchedShelves
    label="Filaments to import"
    placeholder="Search by brand or type"
    :shelves="[presetShelf(installed ?? [])]"
    @open="emit('read', service.importInstalledFilament($event))"
  >
    {{
      !installed
        ? 'Looking in your slicers…'
        : installed.length > 0
          ? 'No filament matches.'
          : 'No slicer was found here.'
    }}
  </SearchedShelves>
</template>
