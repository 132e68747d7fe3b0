<script setup lang="ts">
import { MousePointerClick, X } from '@lucide/vue';
import { computed } from 'vue';
import { counted } from '../../core/basics/phrases.ts';
import type { Vec3 } from '../../core/data/part.ts';
import AppButton from '../components/AppButton.vue';
import FieldTip from '../components/FieldTip.vue';
import SelectField from '../components/SelectField.vue';
import { useWork } from '../plate/work-store.ts';
import { sideFacing } from '../scene/faces.ts';
import { dot } from '../scene/orbit.ts';
import { hasWebGl } from '../scene/webgl.ts';
import { usePart } from '../stores/part.ts';

const SIDES: Record<string, Vec3> = {
  Bottom: [0, 0, -1],
  Top: [0, 0, 1],
  Front: [0, -1, 0],
  Back: [0, 1, 0],
  Left: [-1, 0, 0],
  Right: [1, 0, 0],
};
const AXES: Record<string, Vec3> = { 'Along X': [1, 0, 0], 'Along Y': [0, 1, 0], 'Along Z': [0, 0, 1] };

const work = useWork();
const part = usePart();
const canPick = computed(() => part.opened !== undefined && hasWebGl());
const down = computed({
  get(): string {
    const face = part.marked.down;
    if (part.picking === 'down') return 'pick';
    if (!face) return 'any';
    return Object.keys(SIDES).find((side) => dot(SIDES[side], face.normal) > 1 - 1e-9) ?? 'picked';
  },
  set(choice) {
    if (choice === 'pick') part.picking = 'down';
    else
      part.set({ down: SIDES[choice] && sideFacing(work.shapeOf(work.objects[work.targets[0]]).mesh, SIDES[choice]) });
  },
});
const downChoices = computed(() => [
  { value: 'any', label: 'Any' },
  { value: 'pick', label: 'Pick a face…', disabled: !canPick.value },
  ...(down.value === 'picked' ? [{ value: 'picked', label: 'Picked face' }] : []),
  ...Object.keys(SIDES).map((side) => ({ value: side, label: side })),
]);

const load = computed({
  get(): string {
    const direction = part.marked.load;
    if (part.picking === 'load') return 'pick';
    if (!direction) return 'none';
    return Object.keys(AXES).find((axis) => dot(AXES[axis], direction) === 1) ?? 'picked';
  },
  set(choice) {
    if (choice === 'pick') part.picking = 'load';
    else part.set({ load: AXES[choice] });
  },
});
const loadChoices = computed(() => [
  { value: 'none', label: 'None' },
  { value: 'pick', label: 'Pick 2 points…', disabled: !canPick.value },
  ...(load.value === 'picked' ? [{ value: 'picked', label: 'As picked' }] : []),
  ...Object.keys(AXES).map((axis) => ({ value: axis, label: axis })),
]);
</script>

<template>
  <SelectField
    v-model="down"
    label="Face down"
    tip="Keeps this side on the bed, and searches only the rest."
    :options="downChoices"
    :disabled="work.targets.length === 0"
  />
  <SelectField
    v-model="load"
    label="Load direction"
    tip="The way that the part will be pulled, or the length that will be bent. Layers come apart easily, so it is kept along them."
    :options="loadChoices"
    :disabled="work.targets.length === 0"
  />
  <div class="row" role="group" aria-label="Faces that must look good">
    <span class="grow">Must look good</span>
    <span class="picker">
      <AppButton
        class="pick"
        :icon="part.marked.fine ? undefined : MousePointerClick"
        :disabled="!canPick"
        :aria-pressed="part.picking === 'fine'"
        @click="part.picking = part.picking === 'fine' ? undefined : 'fine'"
      >
        {{ part.marked.fine ? counted(part.marked.fine.length, 'face') : 'Pick faces' }}
      </AppButton>
      <AppButton v-if="part.marked.fine" :icon="X" label="Unmark all faces" @click="part.set({ fine: undefined })" />
    </span>
    <FieldTip>Support may not touch these faces, and stair-steps on them count against an orientation.</FieldTip>
  </div>
</template>

<style scoped>
.picker {
  display: flex;
  gap: 4px;
  width: var(--field-width);
}

.picker .pick {
  flex: 1;
}
</style>
