<script setup lang="ts">
import { Maximize, Rotate3d } from '@lucide/vue';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { TimeBreakdown, ToolpathPreview } from '../../core/data/breakdown.ts';
import type { Bed } from '../../core/data/printer.ts';
import AppButton from '../components/AppButton.vue';
import MenuButton from '../components/MenuButton.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { choicesOf } from '../components/choice.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useShell } from '../stores/shell.ts';
import LayerSlider from './LayerSlider.vue';
import SceneLegend from './SceneLegend.vue';
import type { Face } from './faces.ts';
import { HOME_ANGLES } from './orbit.ts';
import { PART_COLOURS } from './palette.ts';
import { shadingOf } from './shading.ts';
import { useStage, type PosedPart } from './use-stage.ts';

const props = defineProps<{
  bed: Bed;
  part?: PosedPart;
  /** Shown in place of the part. */
  toolpaths?: { preview: ToolpathPreview; breakdown: TimeBreakdown };
  picking?: boolean;
}>();
const emit = defineEmits<{ pick: [face: Face] }>();

const COLOURINGS = choicesOf({ feature: 'Feature', thickness: 'Thickness', speed: 'Speed' });
const VIEWPOINTS = Object.entries({
  'Three-quarter': HOME_ANGLES,
  Front: { azimuthDeg: 0, elevationDeg: 4 },
  Side: { azimuthDeg: 90, elevationDeg: 4 },
  Above: { azimuthDeg: 0, elevationDeg: 89 },
  Below: { azimuthDeg: 32, elevationDeg: -40 },
}).map(([label, angles]) => ({ label, run: () => stage.value?.lookFrom(angles) }));

const shell = useShell();
const colourBy = usePreferences().remembered('colour-by', ['feature', 'thickness', 'speed']);
const hidden = shallowRef<ReadonlySet<number>>(new Set());
const topLayer = ref(0);
const singleLayer = ref(false);
watch(
  () => props.toolpaths,
  (toolpaths) => (topLayer.value = (toolpaths?.breakdown.layers.length ?? 0) - 1),
  { immediate: true },
);

const NONE_HIDDEN = new Set<number>();
const shading = computed(() => props.toolpaths && shadingOf(props.toolpaths.preview, colourBy.value));
const beads = computed(() => {
  if (!props.toolpaths || !shading.value) return undefined;
  // Only the feature legend shows what is hidden, so the other colourings hide nothing.
  const hiddenNow = colourBy.value === 'feature' ? hidden.value : NONE_HIDDEN;
  return { preview: props.toolpaths.preview, shading: shading.value, hidden: hiddenNow };
});

/** In the legend, beside the features' own numbers. */
const OVERHANGS = -1;
const markedPart = computed(() => {
  if (!props.part || !hidden.value.has(OVERHANGS)) return props.part;
  return { ...props.part, marks: { ...props.part.marks, overhangDeg: 90 } };
});

const stage = useStage(useTemplateRef('canvas'), {
  bed: () => props.bed,
  part: () => markedPart.value,
  beads: () => beads.value,
  layers: () => [singleLayer.value ? topLayer.value : 0, topLayer.value],
  onPick: (face) => emit('pick', face),
});
watch(
  () => shell.fitRequests,
  () => stage.value?.fit(),
);

const legend = computed(() => {
  if (shading.value) {
    const { legend, palette } = shading.value;
    const switchable = colourBy.value === 'feature';
    return legend.map(({ shade, label }) => ({ label, colour: palette[shade], id: switchable ? shade : undefined }));
  }
  const { overhangDeg, down, clear } = props.part?.marks ?? {};
  return [
    { label: `Overhang past ${overhangDeg}°`, colour: PART_COLOURS.overhang, id: OVERHANGS },
    ...(down ? [{ label: 'Face down', colour: PART_COLOURS.down }] : []),
    ...(clear ? [{ label: 'Free of support', colour: PART_COLOURS.clear }] : []),
  ];
});
</script>

<template>
  <section class="view" :class="{ picking }" aria-label="3D view" :data-drawing="stage ? undefined : ''">
    <canvas
      ref="canvas"
      tabindex="0"
      role="application"
      :aria-label="`${toolpaths ? 'Toolpaths' : 'The part'} on the bed. Arrow keys orbit; plus and minus zoom.`"
    />
    <div class="tools row">
      <div class="modes grow row">
        <slot name="tools" />
        <SegmentedControl v-if="toolpaths" v-model="colourBy" label="Colour by" :options="COLOURINGS" />
      </div>
      <MenuButton label="Viewpoint" :icon="Rotate3d" :items="VIEWPOINTS" />
      <AppButton label="Fit the view" :icon="Maximize" @click="stage?.fit()" />
    </div>
    <SceneLegend v-model:hidden="hidden" class="floating legend" :entries="legend" />
    <LayerSlider
      v-if="toolpaths && toolpaths.breakdown.layers.length > 0"
      v-model="topLayer"
      v-model:single="singleLayer"
      class="floating slider"
      :layers="toolpaths.breakdown.layers"
    />
    <p v-if="$slots.message" class="floating message row" role="status"><slot name="message" /></p>
  </section>
</template>

<style scoped>
.view {
  position: relative;
  overflow: hidden;
  background: var(--scene);
}

canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  outline-offset: -2px;
  cursor: grab;
  touch-action: none;

  &:active {
    cursor: grabbing;
  }
}

.picking canvas {
  cursor: crosshair;
}

/* Marks the point that Enter picks. */
.picking:has(canvas:focus-visible)::after {
  position: absolute;
  top: 50%;
  left: 50%;
  font-size: 24px;
  content: '+';
  translate: -50% -55%;
  pointer-events: none;
}

.tools {
  position: absolute;
  inset: 10px 10px auto;
  align-items: flex-start;
  gap: 6px;
  pointer-events: none;
}

.modes {
  flex-wrap: wrap;
  gap: 6px;
}

.tools > :not(.modes),
.modes > :deep(*) {
  pointer-events: auto;
}

.floating {
  position: absolute;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--panel);
}

.legend {
  bottom: 10px;
  left: 10px;
  max-height: calc(100% - 56px);
}

.slider {
  inset: 46px 10px 10px auto;
  max-height: 480px;
}

.message {
  --control-height: 22px;
  top: 48px;
  left: 50%;
  width: max-content;
  max-width: 80%;
  padding: 6px 12px;
  box-shadow: var(--shadow);
  translate: -50%;
}
</style>
