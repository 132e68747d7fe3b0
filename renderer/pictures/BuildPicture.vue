<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue';
import type { ToolpathPreview } from '../../core/data/breakdown.ts';
import { Feature } from '../../core/data/moves.ts';
import { drawBuild, extentOf } from './draw-build.ts';

const props = defineProps<{ preview: ToolpathPreview; widthPx: number; heightPx: number }>();
const FILL_SHARE = 0.94;

const canvas = useTemplateRef('canvas');
const label = computed(
  () =>
    `The print, ${props.preview.feature.includes(Feature.support) ? 'with its support in green' : 'with no support'}`,
);

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d');
  if (!context) return;
  // Twice the screen's pixels, or thin layers would beat against them.
  const [width, height] = [props.widthPx, props.heightPx].map((px) => Math.round(2 * px * devicePixelRatio));
  Object.assign(context.canvas, { width, height });
  const extent = extentOf(props.preview);
  drawBuild(context, props.preview, extent, FILL_SHARE * Math.min(width / extent.sizeMm[0], height / extent.sizeMm[1]));
});
</script>

<template>
  <canvas ref="canvas" role="img" :aria-label="label" :style="{ width: `${widthPx}px`, height: `${heightPx}px` }" />
</template>
