<script setup lang="ts">
import { Maximize, Rotate3d } from '@lucide/vue';
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import type { TimeBreakdown, ToolpathPreview } from '../../core/data/breakdown.ts';
import type { Bed } from '../../core/data/printer.ts';
import AppButton from '../components/AppButton.vue';
import MenuButton from '../components/MenuButton.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { choicesOf } from '../components/choice.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useShell } from '../stores/shell.ts';
import LayerSlider from './LayerSlider.vue';
import MoveSlider from './MoveSlider.vue';
import SceneLegend from './SceneLegend.vue';
import type { ObjectInput, ShownObject } from './object-layers.ts';
import { HOME_ANGLES } from './orbit.ts';
import { MARK_COLOURS, OVERLAY_COLOURS, PART_COLOURS, STATE_COLOURS, STEP_BAND_MM, STEP_COLOURS } from './palette.ts';
import { Mark, pathMarks } from './path-marks.ts';
import { shadingOf } from './shading.ts';
import { useLayerRange } from './use-layer-range.ts';
import { useStage } from './use-stage.ts';

const props = defineProps<{
  bed: Bed;
  objects?: ShownObject[];
  input?: ObjectInput;
  /** The view takes in the whole bed, besides the objects. */
  fitsBed?: boolean;
  /** The view goes back to its usual angles when this changes. By default, that is with the toolpaths. */
  subject?: string;
  /** Shown in place of the objects. */
  toolpaths?: { preview: ToolpathPreview; breakdown: TimeBreakdown };
  picking?: boolean;
}>();

const COLOURINGS = choicesOf({ feature: 'Feature', thickness: 'Thickness', speed: 'Speed' });
const VIEWPOINTS = Object.entries({
  'Three-quarter': HOME_ANGLES,
  Front: { azimuthDeg: 0, elevationDeg: 4 },
  Side: { azimuthDeg: 90, elevationDeg: 4 },
  Above: { azimuthDeg: 0, elevationDeg: 89 },
  Below: { azimuthDeg: 32, elevationDeg: -40 },
}).map(([label, angles]) => ({ label, run: () => stage.value?.lookFrom(angles) }));

/** In the legend, beside the features' own numbers. */
const [OVERHANGS, SEAMS, TRAVELS] = [-1, -2, -3];
const MARK_LEGEND = [
  { label: 'Seams', colour: MARK_COLOURS[Mark.seam], id: SEAMS },
  { label: 'Travel', colour: MARK_COLOURS[Mark.travel], id: TRAVELS },
];
const STEP_LEGEND = STEP_COLOURS.map((colour, band) => {
  const [from, to] = [band, band + 1].map((edge) => (edge * STEP_BAND_MM).toFixed(2));
  const range = band === 0 ? `Under ${to}` : band === STEP_COLOURS.length - 1 ? `Over ${from}` : `${from}–${to}`;
  return { label: `${range} mm`, colour };
}).reverse();

const shell = useShell();
const colourBy = usePreferences().remembered('colour-by', ['feature', 'thickness', 'speed']);
const hidden = shallowRef<ReadonlySet<number>>(new Set([TRAVELS]));
const preview = computed(() => props.toolpaths?.preview);
const range = useLayerRange(() => preview.value);
const [seams, travels] = [SEAMS, TRAVELS].map((id) => computed(() => !hidden.value.has(id)));
const marks = computed(() => preview.value && pathMarks(preview.value, { seams: seams.value, travels: travels.value }));

const NONE_HIDDEN = new Set<number>();
const shading = computed(() => props.toolpaths && shadingOf(props.toolpaths.preview, colourBy.value));
const beads = computed(() => {
  if (!props.toolpaths || !shading.value) return undefined;
  // Only the feature legend shows what is hidden, so the other colourings hide nothing.
  const hiddenNow = colourBy.value === 'feature' ? hidden.value : NONE_HIDDEN;
  return { preview: props.toolpaths.preview, shading: shading.value, hidden: hiddenNow };
});

const markedObjects = computed(() =>
  (props.objects ?? []).map((object) =>
    hidden.value.has(OVERHANGS) ? { ...object, marks: { ...object.marks, overhangDeg: 90 } } : object,
  ),
);

const stage = useStage(useTemplateRef('canvas'), {
  bed: () => props.bed,
  objects: () => markedObjects.value,
  fitsBed: () => props.fitsBed,
  subject: () => props.subject ?? preview.value,
  beads: () => beads.value,
  pathMarks: () => marks.value,
  lines: () => range.lines,
  picking: () => props.picking,
  input: props.input ?? { choose: () => undefined, grab: () => undefined },
});
watch(
  () => shell.fitRequests,
  () => stage.value?.fit(),
);

const legend = computed(() => {
  if (shading.value) {
    const { legend, palette } = shading.value;
    const switchable = colourBy.value === 'feature';
    const shades = legend.map(({ shade, label }) => ({
      label,
      colour: palette[shade],
      id: switchable ? shade : undefined,
    }));
    return [...shades, ...MARK_LEGEND];
  }
  const all = (props.objects ?? []).map((object) => object.marks);
  const { overhangDeg, surface, stepsOf } = all.at(0) ?? {};
  const [down, fine, load] = (['down', 'fine', 'load'] as const).map((rule) => all.some((own) => own[rule]));
  const misplaced = all.some(({ colour }) => colour === STATE_COLOURS.misplaced || colour === STATE_COLOURS.both);
  if (stepsOf) return STEP_LEGEND;
  return [
    { label: `Overhang past ${overhangDeg}°`, colour: PART_COLOURS.overhang, id: OVERHANGS },
    ...(misplaced ? [{ label: 'Cannot print here', colour: STATE_COLOURS.misplaced }] : []),
    ...(down ? [{ label: 'Face down', colour: PART_COLOURS.down }] : []),
    ...(fine ? [{ label: 'Must look good', colour: PART_COLOURS.fine }] : []),
    ...(load ? [{ label: 'Load', colour: OVERLAY_COLOURS.load }] : []),
    ...(surface?.supportMm.length ? [{ label: 'Support touches', colour: OVERLAY_COLOURS.support }] : []),
    ...(surface?.sagMm.length ? [{ label: 'May sag', colour: OVERLAY_COLOURS.sag }] : []),
  ];
});
</script>

<template>
  <section class="view" :class="{ picking }" aria-label="3D view" :data-drawing="stage ? undefined : ''">
    <canvas
      ref="canvas"
      tabindex="0"
      role="application"
      :aria-label="`${toolpaths ? 'Toolpaths' : objects?.length === 1 ? 'The part' : 'The objects'} on the bed. Arrow keys orbit; plus and minus zoom.`"
    />
    <div class="tools row">
      <div class="modes grow row">
        <slot name="tools" />
        <SegmentedControl v-if="toolpaths" v-model="colourBy" label="Colour by" :options="COLOURINGS" />
      </div>
      <MenuButton label="Viewpoint" :icon="Rotate3d" :items="VIEWPOINTS" />
      <AppButton label="Fit the view" :icon="Maximize" @click="stage?.fit()" />
    </div>
    <div class="overlay">
      <SceneLegend v-model:hidden="hidden" class="floating legend" :entries="legend" />
      <template v-if="toolpaths && toolpaths.breakdown.layers.length > 0">
        <MoveSlider
          v-if="range.lineCount > 0"
          v-model="range.shownLines"
          class="floating moves"
          :count="range.lineCount"
        />
        <LayerSlider
          v-model:top="range.top"
          v-model:bottom="range.bottom"
          v-model:single="range.single"
          class="floating slider"
          :layers="toolpaths.breakdown.layers"
        />
      </template>
    </div>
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

.overlay {
  position: absolute;
  inset: 46px 10px 10px;
  display: grid;
  grid-template: 'legend moves slider' minmax(0, 1fr) / auto minmax(0, 1fr) auto;
  align-items: end;
  gap: 8px;
  pointer-events: none;
}

.floating {
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--panel);
  pointer-events: auto;
}

.legend {
  grid-area: legend;
  max-height: 100%;
}

.moves {
  grid-area: moves;
}

.slider {
  grid-area: slider;
  height: min(100%, 480px);
}

.message {
  position: absolute;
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
