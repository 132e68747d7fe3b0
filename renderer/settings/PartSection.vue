<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../core/basics/format.ts';
import { counted, rounded } from '../../core/basics/phrases.ts';
import type { LoadedPart, ReadOptions } from '../../core/data/part.ts';
import { MM_PER_UNIT, sizeText, type Unit } from '../../core/data/units.ts';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import SelectField from '../components/SelectField.vue';
import { choicesOf } from '../components/choice.ts';
import { useFiles } from '../stores/files.ts';
import { usePart } from '../stores/part.ts';
import { FIELDS, inAppWords } from './labels.ts';
import { isTrivial } from './part-notes.ts';

const props = defineProps<{ part: LoadedPart; choice: ReadOptions }>();
const files = useFiles();
const store = usePart();

const UNIT_LABELS: Record<Unit, string> = { mm: 'Millimetres', cm: 'Centimetres', m: 'Metres', in: 'Inches' };
const UNIT_CHOICES = choicesOf({ file: 'As in the file', ...UNIT_LABELS });
const ALL_OBJECTS = -1;

const objects = computed(() => [
  { value: ALL_OBJECTS, label: `All ${props.part.objects.length} together` },
  ...props.part.objects.map((label, value) => ({ value, label })),
]);
const volume = computed(() => {
  const { volumeMm3 } = props.part;
  return volumeMm3 < 100 ? `${rounded(volumeMm3)} mm³` : `${formatNumber(volumeMm3 / 1000, 1)} cm³`;
});
const offer = computed(() => {
  const { suggestedUnits: units, sizeMm } = props.part;
  if (!units) return undefined;
  return { units, name: UNIT_LABELS[units].toLowerCase(), size: sizeText(sizeMm.map((n) => n * MM_PER_UNIT[units])) };
});
/** The controls below take the place of the warnings that point to the command's flags. */
const reported = computed(() => props.part.warnings.filter((warning) => !/ --(units|object)\b/.test(warning)));
const warnings = computed(() => reported.value.filter((warning) => !isTrivial(warning)).map(inAppWords));
const notes = computed(() => reported.value.filter(isTrivial));

function reopen(change: ReadOptions): void {
  files.open(store.opened!.file, { ...props.choice, ...change });
}
</script>

<template>
  <section class="stack" aria-label="Part">
    <div>
      <h2 class="truncate" :title="part.name">{{ part.name }}</h2>
      <p class="muted small">{{ sizeText(part.sizeMm) }} · {{ volume }}</p>
      <p v-if="part.layerTopsMm" class="muted small">{{ counted(part.layerTopsMm.length, 'layer') }} of contours</p>
      <p v-for="note in notes" :key="note" class="muted small">{{ note }}</p>
    </div>
    <AppNotice v-if="offer" kind="warning" class="small">
      <p>This is very small. If it was drawn in {{ offer.name }}, it is {{ offer.size }}.</p>
      <div class="offer row">
        <AppButton @click="reopen({ units: offer.units })">Use {{ offer.name }}</AppButton>
        <AppButton kind="quiet" @click="reopen({ units: 'mm' })">Keep</AppButton>
      </div>
    </AppNotice>
    <AppNotice v-if="warnings.length > 0" kind="warning" class="small">
      <div class="stack">
        <p v-for="warning in warnings" :key="warning">{{ warning }}</p>
      </div>
    </AppNotice>
    <SelectField
      v-if="part.objects.length > 1"
      v-bind="FIELDS.object"
      :options="objects"
      :model-value="choice.object ?? ALL_OBJECTS"
      @update:model-value="reopen({ object: $event === ALL_OBJECTS ? undefined : $event })"
    />
    <SelectField
      v-bind="FIELDS.units"
      :options="UNIT_CHOICES"
      :model-value="choice.units ?? 'file'"
      @update:model-value="reopen({ units: $event === 'file' ? undefined : $event })"
    />
  </section>
</template>

<style scoped>
.offer {
  gap: 2px;
  margin-top: 6px;
}
</style>
