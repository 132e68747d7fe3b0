<script setup lang="ts">
import { Info, TriangleAlert } from '@lucide/vue';
import { computed, ref } from 'vue';
import { counted } from '../../core/basics/phrases.ts';
import type { Mesh } from '../../core/data/part.ts';
import type { SearchResult } from '../../core/data/variant.ts';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import AppNotice from '../components/AppNotice.vue';
import PosePicture from '../pictures/PosePicture.vue';
import { inAppWords } from '../settings/labels.ts';
import { capitalised, poseName } from './variants.ts';

const props = defineProps<{ result: SearchResult; mesh: Mesh }>();
const MOST_LISTED = 40;

const open = ref(false);
const skipped = computed(() => props.result.skippedPoses.map((pose) => ({ ...pose, rz: 0 })));
const label = computed(() => {
  const { warnings } = props.result;
  return warnings.length > 0
    ? counted(warnings.length, 'note')
    : skipped.value.length && `${skipped.value.length} ruled out`;
});
</script>

<template>
  <AppButton v-if="label" kind="quiet" :icon="result.warnings.length > 0 ? TriangleAlert : Info" @click="open = true">
    {{ label }}
  </AppButton>
  <AppDialog v-if="open" title="About this search" :width-px="560" @close="open = false">
    <AppNotice v-for="warning in result.warnings" :key="warning" kind="warning">{{ inAppWords(warning) }}</AppNotice>
    <template v-if="skipped.length > 0">
      <p class="muted">{{ counted(skipped.length, 'orientation') }} ruled out without a full evaluation:</p>
      <ul class="stack" tabindex="0" aria-label="Orientations ruled out">
        <li v-for="(pose, index) in skipped.slice(0, MOST_LISTED)" :key="index" class="row">
          <PosePicture :mesh="mesh" :pose="pose" :size-px="34" />
          <strong>{{ poseName(pose) }}</strong>
          <span class="grow">{{ capitalised(inAppWords(pose.reason)) }}</span>
        </li>
        <li v-if="skipped.length > MOST_LISTED" class="muted">and {{ skipped.length - MOST_LISTED }} more</li>
      </ul>
    </template>
  </AppDialog>
</template>

<style scoped>
ul {
  padding: 0;
  list-style: none;
}

strong {
  width: 130px;
}
</style>
