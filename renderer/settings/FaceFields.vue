<script setup lang="ts">
import { MousePointerClick, X } from '@lucide/vue';
import { computed } from 'vue';
import type { Vec3 } from '../../core/data/part.ts';
import AppButton from '../components/AppButton.vue';
import FieldTip from '../components/FieldTip.vue';
import SelectField from '../components/SelectField.vue';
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

const part = usePart();
const canPick = computed(() => part.opened !== undefined && hasWebGl());
const down = computed({
  get(): string {
    const face = part.faces.down;
    if (part.picking === 'down') return 'pick';
    if (!face) return 'any';
    return Object.keys(SIDES).find((side) => dot(SIDES[side], face.normal) > 1 - 1e-9) ?? 'picked';
  },
  set(choice) {
    if (choice === 'pick') part.picking = 'down';
    else part.setFace('down', SIDES[choice] && sideFacing(part.opened!.part.mesh, SIDES[choice]));
  },
});
const downChoices = computed(() => [
  { value: 'any', label: 'Any' },
  { value: 'pick', label: 'Pick a face…', disabled: !canPick.value },
  ...(down.value === 'picked' ? [{ value: 'picked', label: 'Picked face' }] : []),
  ...Object.keys(SIDES).map((side) => ({ value: side, label: side })),
]);
</script>

<template>
  <SelectField
    v-model="down"
    label="Face down"
    tip="Keeps this side on the bed, and searches only the rest."
    :options="downChoices"
    :disabled="!part.opened"
  />
  <div class="row" role="group" aria-label="Face free of support">
    <span class="grow">Free of support</span>
    <AppButton v-if="part.faces.clear" class="picker" :icon="X" @click="part.setFace('clear')">Clear face</AppButton>
    <AppButton
      v-else
      class="picker"
      :icon="MousePointerClick"
      :disabled="!canPick"
      :aria-pressed="part.picking === 'clear'"
      @click="part.picking = part.picking === 'clear' ? undefined : 'clear'"
    >
      Pick a face
    </AppButton>
    <FieldTip>Support leaves marks. An orientation in which it would touch this face cannot win.</FieldTip>
  </div>
</template>

<style scoped>
.picker {
  width: var(--field-width);
}
</style>
