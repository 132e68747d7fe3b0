<script setup lang="ts">
import { ref, useTemplateRef, watchPostEffect } from 'vue';
import type { Mesh } from '../../core/data/part.ts';
import type { Pose } from '../../core/data/pose.ts';
import { posePicture } from './pose-pictures.ts';

const props = defineProps<{ mesh?: Mesh; pose: Pose; sizePx: number }>();
const canvas = useTemplateRef('canvas');
const drawn = ref(false);

watchPostEffect(async (onSuperseded) => {
  let current = true;
  onSuperseded(() => (current = false));
  if (!props.mesh) return;
  const picture = await posePicture(props.mesh, props.pose, Math.round(props.sizePx * devicePixelRatio));
  if (!current || !canvas.value) return;
  canvas.value.width = canvas.value.height = picture.width;
  canvas.value.getContext('2d')?.putImageData(picture, 0, 0);
  drawn.value = true;
});
</script>

<template>
  <canvas
    ref="canvas"
    :style="{ flex: 'none', width: `${sizePx}px`, height: `${sizePx}px` }"
    :data-drawing="drawn ? undefined : ''"
    aria-hidden="true"
  />
</template>
