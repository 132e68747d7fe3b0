<script setup lang="ts">
// A number that takes effect on Enter or on leaving the field, so that "150" is one step to undo, and never 1 or 15.
import { ref, useId, watch } from 'vue';
import FieldTip from '../components/FieldTip.vue';
import { readTypedNumber, type NumberRules } from '../components/typed-number.ts';

const props = defineProps<
  NumberRules & {
    label: string;
    tip: string;
    value: number;
    /** Shown inside the field, before the number. */
    prefix?: string;
    /** For the up and down keys. */
    step?: number;
  }
>();
const emit = defineEmits<{ commit: [value: number] }>();

const id = useId();
const shown = (): string => String(Number(props.value.toFixed(2)));
const text = ref(shown());
const error = ref<string>();

function revert(): void {
  [text.value, error.value] = [shown(), undefined];
}
watch(() => props.value, revert);

function commit(steps = 0): void {
  const typed = readTypedNumber(text.value, props);
  const entry =
    steps && !typed.error ? readTypedNumber(String(typed.value! + steps * (props.step ?? 1)), props) : typed;
  if (entry.error) return void (error.value = typed.error);
  const isChanged = entry.value !== Number(shown());
  // If the change is refused, the value in force shows again.
  revert();
  if (isChanged) emit('commit', entry.value!);
}
</script>

<template>
  <div class="box">
    <span v-if="prefix" class="prefix unit muted small" aria-hidden="true">{{ prefix }}</span>
    <input
      :id="id"
      v-model="text"
      class="control"
      :class="{ prefixed: prefix }"
      :aria-label="label"
      :aria-invalid="Boolean(error)"
      :aria-describedby="`${id}-error ${id}-tip`"
      :inputmode="integer ? 'numeric' : 'decimal'"
      autocomplete="off"
      @blur="commit()"
      @commit="commit()"
      @keydown.enter="commit()"
      @keydown.esc="revert"
      @keydown.up.prevent="commit(1)"
      @keydown.down.prevent="commit(-1)"
    />
    <FieldTip :id="`${id}-tip`">{{ tip }}</FieldTip>
  </div>
  <p v-if="error" :id="`${id}-error`" class="error small" role="alert">{{ label }}: {{ error }}</p>
</template>

<style scoped>
.box {
  position: relative;
  display: flex;
  align-items: center;
}

.prefix {
  position: absolute;
  left: 6px;
  pointer-events: none;
}

.prefixed {
  padding: 0 2px 0 18px;
}

.error {
  order: 1;
  grid-column: 1 / -1;
  color: var(--danger);
}
</style>
