<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { MM_PER_UNIT, sizeText } from '../../core/data/units.ts';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import { useEditing } from '../plate/editing-store.ts';
import { unseated } from '../plate/edits.ts';
import { useSeating } from '../plate/seating-store.ts';
import { useWork } from '../plate/work-store.ts';
import { useFiles } from '../stores/files.ts';
import { inAppWords, UNIT_LABELS } from './labels.ts';
import { isTrivial } from './part-notes.ts';

const [work, editing, seating, files] = [useWork(), useEditing(), useSeating(), useFiles()];

/** Ids of parts that really are tiny. */
const keptSmall = shallowRef<string[]>([]);
const offer = computed(() => {
  const { parts, objects } = work.present;
  const small = [...objects.keys()].filter((index) => {
    const { suggestedUnits, id } = parts[objects[index].part];
    return suggestedUnits && objects[index].scalePercent === 100 && !keptSmall.value.includes(id);
  });
  if (small.length === 0) return undefined;
  const { suggestedUnits: units = 'mm', sizeMm, name } = parts[objects[small[0]].part];
  return {
    units,
    subject: work.isLone ? 'This' : name,
    name: UNIT_LABELS[units].toLowerCase(),
    size: sizeText(sizeMm.map((mm) => mm * MM_PER_UNIT[units])),
    objects: small.filter((index) => parts[objects[index].part].suggestedUnits === units),
  };
});

function scale(scalePercent: number, objects: number[]): void {
  editing.change((object) => ({ ...unseated(object, work.plates[0]), scalePercent }), objects);
}

function takeOffer(): void {
  const { units, objects } = offer.value!;
  if (work.isLone && work.present.source) files.reopen({ units });
  else scale(100 * MM_PER_UNIT[units], objects);
}

function declineOffer(): void {
  const ids = offer.value!.objects.map((index) => work.present.parts[work.objects[index].part].id);
  keptSmall.value = [...keptSmall.value, ...ids];
}

/** The controls here take the place of the warnings that point to the command's flags. */
const reported = computed(() => {
  const { warnings, parts } = work.present;
  const own = parts.flatMap((part) => part.warnings.map((text) => ({ text, of: parts.length > 1 ? part.name : '' })));
  return [...warnings.map((text) => ({ text, of: '' })), ...own]
    .filter(({ text }) => !/ --(units|object)\b/.test(text))
    .map(({ text, of }) => ({ text: inAppWords(of ? `${of}: ${text}` : text), isTrivial: isTrivial(text) }));
});
const [notes, warnings] = [true, false].map((trivial) =>
  computed(() => [...new Set(reported.value.filter((note) => note.isTrivial === trivial).map(({ text }) => text))]),
);
const canSplit = computed(() => work.present.source && warnings.value.some((text) => text.includes('stay together')));

function oversizeText(message: string, index: number): string {
  const text = message.replace(/ It fits at a scale.*/, '');
  return work.isLone ? text : text.replace('the part', () => work.objects[index].name);
}
</script>

<template>
  <AppNotice
    v-for="{ message, fitsAtPercent, objects } in seating.oversized"
    :key="objects[0]"
    kind="error"
    class="small"
  >
    <p>{{ oversizeText(message, objects[0]) }}</p>
    <div class="offer row">
      <AppButton @click="scale(fitsAtPercent, objects)">Scale to {{ fitsAtPercent }} %</AppButton>
    </div>
  </AppNotice>
  <AppNotice v-if="offer" kind="warning" class="small">
    <p>{{ offer.subject }} is very small. If it was drawn in {{ offer.name }}, it is {{ offer.size }}.</p>
    <div class="offer row">
      <AppButton @click="takeOffer">Use {{ offer.name }}</AppButton>
      <AppButton kind="quiet" @click="declineOffer">Keep</AppButton>
    </div>
  </AppNotice>
  <AppNotice v-if="warnings.length > 0" kind="warning" class="small">
    <div class="stack">
      <p v-for="warning in warnings" :key="warning">{{ warning }}</p>
    </div>
    <div v-if="canSplit" class="offer row">
      <AppButton @click="files.reopen({ apart: true })">Open them apart</AppButton>
    </div>
  </AppNotice>
  <p v-for="note in notes" :key="note" class="muted small">{{ note }}</p>
</template>

<style scoped>
p {
  overflow-wrap: anywhere;
}

.offer {
  gap: 2px;
  margin-top: 6px;
}
</style>
