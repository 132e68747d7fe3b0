<script setup lang="ts">
import { FolderOpen, X } from '@lucide/vue';
import { chooseFiles } from '../bridge/files.ts';
import AppButton from '../components/AppButton.vue';
import CheckField from '../components/CheckField.vue';
import TextField from '../components/TextField.vue';
import { useAddPrinter } from './add-store.ts';
import { IMPORT_ENDINGS } from './setup-files.ts';

const adding = useAddPrinter();
const { form } = adding;

async function choose(): Promise<void> {
  await adding.addFiles(await chooseFiles(IMPORT_ENDINGS, true));
}
</script>

<template>
  <div class="picker stack">
    <div class="row">
      <p class="grow muted">
        A <strong>project</strong>, sliced file or presets from OrcaSlicer, Bambu Studio or PrusaSlicer; Klipper’s
        <strong>printer.cfg</strong> with the files that it includes; or a Tiltwise printer file.
      </p>
      <AppButton :icon="FolderOpen" @click="choose">Choose files</AppButton>
    </div>
    <ul v-if="adding.files.length > 0" aria-label="Files to import">
      <li v-for="file in adding.files" :key="file.name" class="row">
        <span class="grow truncate">{{ file.name }}</span>
        <AppButton
          kind="quiet"
          :icon="X"
          :label="`Leave out ${file.name}`"
          @click="adding.files = adding.files.filter((other) => other !== file)"
        />
      </li>
    </ul>
  </div>
  <TextField
    v-if="adding.files.length === 0"
    v-model="form.pasted"
    label="Or paste Marlin's answer to M503"
    tip="Send M503 from a terminal, such as OctoPrint’s, and copy all that comes back."
    placeholder="echo:  M203 X500.00 Y500.00 Z5.00 E25.00"
    :rows="5"
    stacked
  />
  <CheckField
    v-model="form.plainCode"
    label="Leave out the slicer’s start and end code"
    tip="Tiltwise then homes, heats and purges in its own plain way. Use it if the slicer’s code cannot be filled in."
  />
  <TextField
    v-model="form.name"
    class="name"
    label="Name"
    tip="What to call the printer. In a bundle of several, it also picks the one to take."
    placeholder="As in the file"
  />
</template>

<style scoped>
.picker {
  padding: 12px;
  border: 1px dashed var(--line-strong);
  border-radius: var(--radius);
}

ul {
  max-height: 120px;
  padding: 4px 0 0;
  overflow: auto;
  border-top: 1px solid var(--line);
}

.name {
  --field-width: 320px;
}
</style>
