<script setup lang="ts">
// A select whose last option does something, and is never left chosen.
import { nextTick, ref } from 'vue';
import SelectField from '../components/SelectField.vue';
import type { Choice } from '../components/choice.ts';

/** No id is empty. */
const ACTION = '';

defineProps<{ label: string; options: Choice<string>[]; action: string }>();
const emit = defineEmits<{ act: [] }>();
const model = defineModel<string>({ required: true });
const isActing = ref(false);

async function choose(value: string): Promise<void> {
  if (value !== ACTION) return void (model.value = value);
  // The element goes back to the model only when its value is seen to change.
  isActing.value = true;
  emit('act');
  await nextTick();
  isActing.value = false;
}
</script>

<template>
  <SelectField
    :label="label"
    :model-value="isActing ? ACTION : model"
    :options="[...options, { value: ACTION, label: action }]"
    @update:model-value="choose"
  />
</template>
