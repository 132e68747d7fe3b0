<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { usePreferences } from '../stores/preferences.ts';

const props = defineProps<{
  /** The key under which the divider's place is remembered. */
  name: string;
  usualPercent: number;
}>();
const [LEAST_PERCENT, MOST_PERCENT, KEY_STEP_PERCENT] = [25, 75, 5];

const { chosen } = usePreferences();
const root = useTemplateRef('root');
const clamped = (value: number): number => Math.max(LEAST_PERCENT, Math.min(MOST_PERCENT, Math.round(value)));
const percent = computed({
  get: () => clamped(Number(chosen.view[props.name]) || props.usualPercent),
  set: (value) => (chosen.view[props.name] = String(clamped(value))),
});

function drag(event: PointerEvent): void {
  if (!(event.target as Element).hasPointerCapture(event.pointerId)) return;
  const { top, height } = root.value!.getBoundingClientRect();
  percent.value = (100 * (event.clientY - top)) / height;
}
</script>

<template>
  <div ref="root" class="split" :style="{ gridTemplateRows: $slots.below ? `${percent}% 1px minmax(0, 1fr)` : '100%' }">
    <slot />
    <template v-if="$slots.below">
      <div
        class="divider"
        role="separator"
        tabindex="0"
        aria-label="Height of the 3D view"
        :aria-valuenow="percent"
        :aria-valuemin="LEAST_PERCENT"
        :aria-valuemax="MOST_PERCENT"
        @pointerdown.prevent="($event.target as Element).setPointerCapture($event.pointerId)"
        @pointermove="drag"
        @keydown.up.prevent="percent -= KEY_STEP_PERCENT"
        @keydown.down.prevent="percent += KEY_STEP_PERCENT"
      />
      <slot name="below" />
    </template>
  </div>
</template>

<style scoped>
.split {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr);
  min-height: 0;
}

.divider {
  position: relative;
  z-index: 3;
  background: var(--line);
  cursor: row-resize;
  touch-action: none;

  &::after {
    position: absolute;
    inset: -3px 0;
    content: '';
  }

  &:hover {
    background: var(--accent);
  }
}
</style>
