<script setup lang="ts">
import { LayoutGrid, Plus, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { LIMITS } from '../../core/basics/limits.ts';
import AppButton from '../components/AppButton.vue';
import { useFiles } from '../stores/files.ts';
import CommitField from './CommitField.vue';
import { useEditing } from './editing-store.ts';
import { copiesOf } from './edits.ts';
import { useWork } from './work-store.ts';

const [work, editing, files] = [useWork(), useEditing(), useFiles()];

/** None unless the selection is all of one part. */
const copies = computed(() => {
  const all = work.targets.length > 0 ? copiesOf(work.objects, work.targets[0]) : [];
  return work.targets.every((index) => all.includes(index)) ? all.length : 0;
});
</script>

<template>
  <div class="tools">
    <AppButton :icon="Plus" title="Add STL, 3MF, STEP, OBJ or PTS files to the plate" @click="files.chooseMore">
      Add…
    </AppButton>
    <template v-if="copies > 0">
      <span class="word">Copies</span>
      <CommitField
        label="Copies"
        tip="How many of this part to print. Those that do not fit go on further plates."
        :value="copies"
        :min="1"
        :max="LIMITS.plateObjects"
        integer
        @commit="editing.setCopies"
      />
    </template>
    <AppButton
      class="arrange"
      kind="quiet"
      label="Arrange"
      :icon="LayoutGrid"
      :busy="editing.arranging"
      :disabled="!editing.canArrange"
      @click="editing.arrange"
    />
    <AppButton kind="quiet" label="Remove" :icon="Trash2" :disabled="!work.targets.length" @click="editing.remove" />
  </div>
</template>

<style scoped>
.tools {
  display: grid;
  grid-template-columns: auto 1fr 48px auto auto;
  align-items: center;
  gap: 3px;
}

.word {
  padding-right: 3px;
  text-align: right;
}

.arrange {
  grid-column: 4;
}
</style>
