<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { reportValidity } from './field-validity.ts';
import FieldFrame, { type FieldProps } from './FieldFrame.vue';
import { readTypedNumber, type NumberRules } from './typed-number.ts';

const props = defineProps<FieldProps & NumberRules & { placeholder?: string }>();
const model = defineModel<number>();

const text = ref(String(model.value ?? ''));
const entry = computed(() => readTypedNumber(text.value, props));
/** "0." is on its way to "0.2", so a complaint waits until the field is left. */
const typing = ref(false);

reportValidity(
  () => props.label,
  () => props.disabled || !entry.value.error,
);
watch(model, (value) => {
  if (value !== entry.value.value || entry.value.error) text.value = String(value ?? '');
});
watch(entry, ({ value, error }) => {
  if (!error) model.value = value;
});

/** A typed unit is dropped, since the field shows its own. */
function settle(): void {
  typing.value = false;
  if (entry.value.value !== undefined) text.value = text.value.replace(/(?<=\d)\s*[^\d.,].*$/, '');
}
</script>

<template>
  <FieldFrame
    v-slot="{ control }"
    v-bind="{ label, hint, tip, stacked, disabled, unit }"
    :error="(typing ? undefined : entry.error) ?? error"
  >
    <input
      v-bind="control"
      v-model="text"
      :inputmode="integer ? 'numeric' : 'decimal'"
      :placeholder="placeholder"
      :style="{ paddingRight: `${(unit?.length ?? 0) * 0.9 + 1.5}ch` }"
      autocomplete="off"
      @input="typing = true"
      @blur="settle"
      @keydown.enter="settle"
    />
  </FieldFrame>
</template>
