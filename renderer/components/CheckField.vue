<script setup lang="ts">
import { useId } from 'vue';
import FieldTip from './FieldTip.vue';

defineProps<{ label: string; tip?: string; disabled?: boolean }>();
const model = defineModel<boolean>({ required: true });
const id = useId();
</script>

<template>
  <div class="check">
    <input :id="id" v-model="model" type="checkbox" :disabled="disabled" :aria-describedby="tip && `${id}-tip`" />
    <label :for="id">{{ label }}</label>
    <FieldTip v-if="tip" :id="`${id}-tip`">{{ tip }}</FieldTip>
  </div>
</template>

<style scoped>
.check {
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: center;
  gap: 0 7px;
}

input {
  width: 14px;
  height: 14px;
  margin: 0;
}
</style>
