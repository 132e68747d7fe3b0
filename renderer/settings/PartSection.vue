<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../core/basics/format.ts';
import { counted, rounded } from '../../core/basics/phrases.ts';
import { sizeText } from '../../core/data/units.ts';
import ObjectList from '../plate/ObjectList.vue';
import ObjectTools from '../plate/ObjectTools.vue';
import { useWork } from '../plate/work-store.ts';
import PartNotices from './PartNotices.vue';

const work = useWork();

const title = computed(() => (work.isLone ? work.labels[0] : counted(work.objects.length, 'object')));
const part = computed(() => (work.targets.length === 1 ? work.shapeOf(work.objects[work.targets[0]]) : undefined));
const measures = computed(() => {
  if (!part.value)
    return work.targets.length > 1 ? `${work.targets.length} selected` : 'Select one to copy or change it';
  const { sizeMm, volumeMm3 } = part.value;
  const volume = volumeMm3 < 100 ? `${rounded(volumeMm3)} mm³` : `${formatNumber(volumeMm3 / 1000, 1)} cm³`;
  return `${sizeText(sizeMm)} · ${volume}`;
});
</script>

<template>
  <section class="stack" aria-label="Part">
    <div>
      <h2 class="truncate" :title="title">{{ title }}</h2>
      <ObjectList v-if="!work.isLone" class="list" />
      <p class="muted small">{{ measures }}</p>
      <p v-if="part?.layerTopsMm" class="muted small">{{ counted(part.layerTopsMm.length, 'layer') }} of contours</p>
    </div>
    <PartNotices />
    <ObjectTools />
  </section>
</template>

<style scoped>
.list {
  margin: 4px 0;
}
</style>
