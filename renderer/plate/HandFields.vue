<script setup lang="ts">
import { ArrowDownToLine } from '@lucide/vue';
import { computed } from 'vue';
import type { PlateObject } from '../../core/data/plate.ts';
import { SCALE_PERCENT } from '../../core/data/reshape.ts';
import AppButton from '../components/AppButton.vue';
import CheckField from '../components/CheckField.vue';
import SelectField from '../components/SelectField.vue';
import { boxOnBed } from '../scene/standing.ts';
import { hasWebGl } from '../scene/webgl.ts';
import { usePart } from '../stores/part.ts';
import CommitField from './CommitField.vue';
import { useEditing } from './editing-store.ts';
import { FURTHEST_MM, mirroredAlong, movedTo, unseated, withAngle } from './edits.ts';
import { useWork } from './work-store.ts';

/** The first of those that an edit changes. */
const props = defineProps<{ object: PlateObject }>();
const [work, editing, part] = [useWork(), useEditing(), usePart()];

const AXES = ['X', 'Y', 'Z'] as const;
const ANGLES = ['rx', 'ry', 'rz'] as const;

/** The middle of its box and its size, along the bed's axes. */
const box = computed(() => {
  const { object } = props;
  const standing = { mesh: work.shapeOf(object).mesh, pose: object.pose, positionMm: editing.shownPositionOf(object) };
  const { lowMm, highMm } = boxOnBed(standing);
  return {
    middleMm: [0, 1].map((axis) => (lowMm[axis] + highMm[axis]) / 2),
    sizeMm: highMm.map((mm, axis) => mm - lowMm[axis]),
  };
});

function moveTo(axis: number, mm: number): void {
  const shiftMm = mm - box.value.middleMm[axis];
  editing.moveBy(axis === 0 ? [shiftMm, 0] : [0, shiftMm]);
}

function resize(axis: number, mm: number): void {
  const factor = mm / box.value.sizeMm[axis];
  editing.change((own) => ({ ...own, scalePercent: Number((own.scalePercent * factor).toPrecision(7)) }));
}

const isLocked = computed({
  get: () => props.object.poseLocked,
  set: (poseLocked) => editing.change((own) => ({ ...own, poseLocked })),
});
const isPinned = computed({
  get: () => props.object.placedByHand,
  set: (pinned) =>
    editing.change((own) => (pinned ? movedTo(own, editing.positionOf(own)) : { ...own, placedByHand: false })),
});
const plate = computed({
  get: () => props.object.plate,
  set(plate) {
    editing.change((own) => ({ ...unseated(own, plate), placedByHand: true }));
    work.shownPlate = plate;
  },
});
const plates = computed(() => [
  ...work.plates.map((value) => ({ value, label: `Plate ${value}` })),
  { value: work.plates.at(-1)! + 1, label: 'A new plate' },
]);
</script>

<template>
  <div class="line">
    <span>Position</span>
    <CommitField
      v-for="(mm, axis) in box.middleMm"
      :key="axis"
      :label="`Position ${AXES[axis]}`"
      tip="Of its middle, in mm, as the printer counts them. You can also drag it in the 3D view."
      :prefix="AXES[axis]"
      :value="mm"
      :min="-FURTHEST_MM"
      :max="FURTHEST_MM"
      unit="mm"
      @commit="moveTo(axis, $event)"
    />
  </div>
  <div class="line">
    <span>Turn <span class="muted small">°</span></span>
    <CommitField
      v-for="(angle, axis) in ANGLES"
      :key="angle"
      :label="`Turn about ${AXES[axis]}`"
      tip="From how its file has it: about X, then Y, then Z. The up and down keys turn it by 15°."
      :prefix="AXES[axis]"
      :value="object.pose[angle]"
      :step="15"
      unit="°"
      @commit="editing.change((own) => withAngle(own, angle, $event))"
    />
  </div>
  <div class="line">
    <span>Size <span class="muted small">mm</span></span>
    <CommitField
      v-for="(mm, axis) in box.sizeMm"
      :key="axis"
      :label="`Size ${AXES[axis]}`"
      tip="As it now lies. Changing one scales all three alike."
      :prefix="AXES[axis]"
      :value="mm"
      :min="0.01"
      unit="mm"
      @commit="resize(axis, $event)"
    />
  </div>
  <div class="line">
    <span>Scale <span class="muted small">%</span></span>
    <CommitField
      label="Scale"
      tip="Of the size that its file gives it."
      :value="object.scalePercent"
      v-bind="SCALE_PERCENT"
      :step="5"
      unit="%"
      @commit="editing.change((own) => ({ ...own, scalePercent: $event }))"
    />
    <AppButton
      class="wide"
      :icon="ArrowDownToLine"
      :disabled="!hasWebGl()"
      :aria-pressed="part.picking === 'lay'"
      @click="part.picking = part.picking === 'lay' ? undefined : 'lay'"
    >
      Lay on a face
    </AppButton>
  </div>
  <div class="line">
    <span>Mirror</span>
    <AppButton
      v-for="axis in [0, 1, 2] as const"
      :key="axis"
      :label="`Mirror along ${AXES[axis]}`"
      @click="editing.change((own) => mirroredAlong(own, axis))"
    >
      {{ AXES[axis] }}
    </AppButton>
  </div>
  <CheckField
    v-model="isLocked"
    label="Lock the orientation"
    tip="Optimise keeps this side on the bed, and chooses the rest. Turning about X or Y, or laying on a face, sets it."
  />
  <template v-if="!work.isLone">
    <CheckField
      v-model="isPinned"
      label="Keep its place"
      tip="Optimise leaves it where it stands, and sets the others round it. Moving it, or turning it about Z, sets this."
    />
    <SelectField v-model="plate" label="Plate" tip="Each plate is one print, and one file." :options="plates" />
  </template>
</template>

<style scoped>
.line {
  display: grid;
  grid-template-columns: minmax(0, 1fr) repeat(3, 61px);
  align-items: center;
  gap: 3px;
  white-space: nowrap;

  .wide {
    grid-column: span 2;
    padding: 0;
  }
}
</style>
