<script setup lang="ts">
import { useId } from 'vue';

defineProps<{ label: string; hint?: string; disabled?: boolean }>();
const model = defineModel<boolean>({ required: true });
const id = useId();
</script>

<template>
  <div class="check">
    <input :id="id" v-model="model" type="checkbox" :disabled="disabled" :aria-describedby="hint && `${id}-hint`" />
    <label :for="id">{{ label }}</label>
    <p v-if="hint" :id="`${id}-hint`" class="muted small">{{ hint }}</p>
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

p {
  grid-column: 2;
}
</style>
