<script setup lang="ts">
import { computed, useId } from 'vue';
import FieldTip from './FieldTip.vue';

export interface FieldProps {
  label: string;
  /** A line of help under the field. */
  hint?: string;
  /** Shown when the field is pointed at. */
  tip?: string;
  error?: string;
  /** Puts the label above the control, rather than beside it. */
  stacked?: boolean;
  disabled?: boolean;
}

const props = defineProps<FieldProps & { unit?: string }>();
const id = useId();
const control = computed(() => ({
  id,
  class: 'control',
  disabled: props.disabled,
  'aria-invalid': Boolean(props.error),
  'aria-describedby': `${id}-unit ${id}-note ${id}-tip`,
}));
</script>

<template>
  <div class="field" :class="{ stacked }">
    <label :for="id">{{ label }}</label>
    <div class="box">
      <slot :control="control" />
      <span v-if="unit" :id="`${id}-unit`" class="unit muted small">{{ unit }}</span>
    </div>
    <p v-if="error" :id="`${id}-note`" class="note error small" role="alert">{{ error }}</p>
    <p v-else-if="hint" :id="`${id}-note`" class="note muted small">{{ hint }}</p>
    <FieldTip v-if="tip" :id="`${id}-tip`">{{ tip }}</FieldTip>
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: minmax(0, 1fr) var(--field-width, 116px);
  align-content: start;
  align-items: center;
  gap: 3px 8px;

  &.stacked {
    grid-template-columns: minmax(0, 1fr);
  }
}

.box {
  position: relative;
  display: flex;
  align-items: center;
}

.unit {
  position: absolute;
  right: 8px;
  pointer-events: none;
}

.note {
  grid-column: 1 / -1;
}

.error {
  color: var(--danger);
}
</style>
