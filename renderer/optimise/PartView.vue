<script setup lang="ts">
import { computed } from 'vue';
import AppButton from '../components/AppButton.vue';
import EmptyState from '../components/EmptyState.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import PosePicture from '../pictures/PosePicture.vue';
import { usePlateRuns } from '../plate/run-store.ts';
import { useShownObjects } from '../plate/use-shown-objects.ts';
import { useWork } from '../plate/work-store.ts';
import SceneView from '../scene/SceneView.vue';
import { hasWebGl } from '../scene/webgl.ts';
import { useJob } from '../stores/job.ts';
import { usePart } from '../stores/part.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useResults } from '../stores/results.ts';

const PICKING_PROMPTS = {
  down: 'Click the face to lay on the bed',
  lay: 'Click the face to lay on the bed',
  fine: 'Click each face that must look good',
  load: 'Click where the part is held',
};

const preferences = usePreferences();
const part = usePart();
const job = useJob();
const results = useResults();
const work = useWork();
const runs = usePlateRuns();

const isSliced = computed(() => Boolean(results.final ?? runs.finished));
const inspection = computed(() => (runs.finished ? runs.inspection : results.inspection));
const mode = computed({
  get: () => (part.picking || (results.viewMode === 'toolpaths' && !isSliced.value) ? 'part' : results.viewMode),
  set: (value) => ([results.viewMode, part.picking] = [value, undefined]),
});
const modes = computed(() => [
  { value: 'part' as const, label: 'Part' },
  { value: 'steps' as const, label: 'Stair-steps' },
  { value: 'toolpaths' as const, label: 'Toolpaths', disabled: !isSliced.value },
]);
const toolpaths = computed(() => (mode.value === 'toolpaths' ? inspection.value?.value : undefined));
/** A lone part's own layers. Until it has any, and on a plate, a single endless layer stands for uniform ones. */
const layers = computed(
  () =>
    (work.isLone ? inspection.value?.value?.breakdown.layers : undefined) ?? [
      { topMm: 1e6, thicknessMm: job.settings?.layerMm ?? 0 },
    ],
);
const { objects, input } = useShownObjects(() => ({
  overhangDeg: job.settings?.overhangDeg ?? 45,
  stepsOf: mode.value === 'steps' ? layers.value : undefined,
  surface: part.picking ? undefined : results.surfaceMarks?.value,
}));
const pictured = computed(() => objects.value.find(({ id }) => id === work.selected[0]) ?? objects.value.at(0));
</script>

<template>
  <SceneView
    v-if="hasWebGl()"
    :bed="results.final?.bed ?? preferences.printer.bed"
    :objects="objects"
    :input="input"
    :fits-bed="work.isLone && work.objects[0].placedByHand && !results.selected"
    :subject="work.present.openingId"
    :toolpaths="toolpaths"
    :picking="part.picking !== undefined"
  >
    <template #tools><SegmentedControl v-model="mode" label="Show" :options="modes" /></template>
    <template v-if="part.picking" #message>
      {{ part.loadFromMm ? 'Now click where the load acts' : PICKING_PROMPTS[part.picking] }}
      <AppButton kind="quiet" @click="part.picking = undefined">{{
        part.picking === 'fine' ? 'Done' : 'Stop picking'
      }}</AppButton>
    </template>
    <template v-else-if="mode !== 'part' && isSliced && !inspection?.value" #message>
      {{ inspection?.error ?? 'Slicing…' }}
    </template>
  </SceneView>
  <div v-else class="flat">
    <PosePicture v-if="pictured" :mesh="pictured.mesh" :pose="pictured.pose" :size-px="180" />
    <EmptyState>The 3D view needs WebGL 2, which is not available here. Everything else works.</EmptyState>
  </div>
</template>

<style scoped>
.flat {
  display: grid;
  place-content: center;
  justify-items: center;
  overflow: hidden;
  background: var(--scene);
}
</style>
