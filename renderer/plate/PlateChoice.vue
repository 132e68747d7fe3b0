<script setup lang="ts">
import { computed } from 'vue';
import { counted } from '../../core/basics/phrases.ts';
import type { OpenedFile } from '../../native-workers/bridge/plate-bridge.ts';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import PosePicture from '../pictures/PosePicture.vue';
import { platesOf } from './edits.ts';

const props = defineProps<{ file: OpenedFile }>();
defineEmits<{ answer: [plates: number[] | undefined] }>();

const plates = computed(() =>
  platesOf(props.file.objects).map((plate) => {
    const objects = props.file.objects.filter((object) => object.plate === plate);
    return { plate, objects, names: [...new Set(objects.map(({ name }) => name))].join(', ') };
  }),
);
</script>

<template>
  <AppDialog title="Which plate?" @close="$emit('answer', undefined)">
    <p class="muted">{{ file.name }} has {{ plates.length }} plates.</p>
    <button v-for="{ plate, objects, names } in plates" :key="plate" class="tile row" @click="$emit('answer', [plate])">
      <PosePicture :mesh="file.parts[objects[0].part].mesh" :pose="objects[0].pose" :size-px="40" />
      <span class="words grow">
        <strong>Plate {{ plate }}</strong>
        <span class="muted small truncate">{{ counted(objects.length, 'object') }}: {{ names }}</span>
      </span>
    </button>
    <template #actions>
      <AppButton kind="primary" @click="$emit('answer', platesOf(file.objects))">All plates</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.tile {
  padding: 6px 10px;
  border: 1px solid var(--line);
  border-radius: 8px;

  &:hover {
    border-color: var(--accent);
  }
}

.words {
  display: grid;
}
</style>
