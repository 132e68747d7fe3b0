<script setup lang="ts">
import { computed } from 'vue';
import type { Mesh } from '../../core/data/part.ts';
import { AS_LOADED } from '../../core/data/variant.ts';
import AppButton from '../components/AppButton.vue';
import EmptyState from '../components/EmptyState.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import PosePicture from '../pictures/PosePicture.vue';
import SceneView from '../scene/SceneView.vue';
import { hasWebGl } from '../scene/webgl.ts';
import { useJob } from '../stores/job.ts';
import { usePart } from '../stores/part.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useResults } from '../stores/results.ts';

defineProps<{ mesh: Mesh }>();
const PICKING_PROMPTS = {
  down: 'Click the face to lay on the bed',
  fine: 'Click each face that must look good',
  load: 'Click where the part is held',
};

const preferences = usePreferences();
const part = usePart();
const job = useJob();
const results = useResults();

const pose = computed(() => results.selected ?? AS_LOADED);
const mode = computed({
  get: () => (part.picking || (results.viewMode === 'toolpaths' && !results.final) ? 'part' : results.viewMode),
  set: (value) => ([results.viewMode, part.picking] = [value, undefined]),
});
const modes = computed(() => [
  { value: 'part' as const, label: 'Part' },
  { value: 'steps' as const, label: 'Stair-steps' },
  { value: 'toolpaths' as const, label: 'Toolpaths', disabled: !results.final },
]);
const toolpaths = computed(() => (mode.value === 'toolpaths' ? results.inspection?.value : undefined));
/** The selected row's own layers. Until there is one, a single endless layer stands for uniform ones. */
const layers = computed(
  () => results.inspection?.value?.breakdown.layers ?? [{ topMm: 1e6, thicknessMm: job.settings?.layerMm ?? 0 }],
);
const marks = computed(() => ({
  overhangDeg: job.settings?.overhangDeg ?? 45,
  stepsOf: mode.value === 'steps' ? layers.value : undefined,
  surface: part.picking ? undefined : results.surfaceMarks?.value,
  ...part.rules,
}));
</script>

<template>
  <SceneView
    v-if="hasWebGl()"
    :bed="results.final?.bed ?? preferences.printer.bed"
    :part="{ mesh, pose, marks }"
    :toolpaths="toolpaths"
    :picking="part.picking !== undefined"
    @pick="part.pick"
  >
    <template #tools><SegmentedControl v-model="mode" label="Show" :options="modes" /></template>
    <template v-if="part.picking" #message>
      {{ part.loadFromMm ? 'Now click where the load acts' : PICKING_PROMPTS[part.picking] }}
      <AppButton kind="quiet" @click="part.picking = undefined">{{
        part.picking === 'fine' ? 'Done' : 'Stop picking'
      }}</AppButton>
    </template>
    <template v-else-if="mode !== 'part' && results.final && !results.inspection?.value" #message>
      {{ results.inspection?.error ?? 'Slicing…' }}
    </template>
  </SceneView>
  <div v-else class="flat">
    <PosePicture :mesh="mesh" :pose="pose" :size-px="180" />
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
