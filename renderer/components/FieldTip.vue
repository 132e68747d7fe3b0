<script setup lang="ts">
import { onBeforeUnmount, onMounted, ref, useTemplateRef } from 'vue';

const DELAY_MS = 450;
const WIDTH_PX = 270;

const tip = useTemplateRef('tip');
const place = ref<Record<string, string>>();
let timer: ReturnType<typeof setTimeout> | undefined;

/** Beside the field, so that it hides no other field of its column. */
function showSoon(field: HTMLElement): void {
  clearTimeout(timer);
  timer = setTimeout(() => {
    const { top, bottom, right } = field.getBoundingClientRect();
    const edge: Record<string, string> =
      top < innerHeight / 2 ? { top: `${top}px` } : { bottom: `${innerHeight - bottom}px` };
    place.value = { ...edge, left: `${Math.min(right + 20, innerWidth - WIDTH_PX - 8)}px`, width: `${WIDTH_PX}px` };
  }, DELAY_MS);
}

function hide(): void {
  clearTimeout(timer);
  place.value = undefined;
}

// It explains the element that holds it, when that is pointed at or tabbed to.
onMounted(() => {
  const field = tip.value!.parentElement!;
  field.addEventListener('pointerenter', () => showSoon(field));
  field.addEventListener('keyup', ({ key }) => key === 'Tab' && showSoon(field));
  for (const event of ['pointerleave', 'pointerdown', 'keydown', 'input', 'focusout'])
    field.addEventListener(event, hide);
});
onBeforeUnmount(hide);
</script>

<template>
  <p ref="tip" class="tip small" role="tooltip" :hidden="!place" :style="place"><slot /></p>
</template>

<style scoped>
.tip {
  position: fixed;
  z-index: 15;
  padding: 8px 10px;
  border-radius: var(--radius);
  background: var(--text);
  box-shadow: var(--shadow);
  color: var(--panel);
  white-space: normal;
  pointer-events: none;
}
</style>
