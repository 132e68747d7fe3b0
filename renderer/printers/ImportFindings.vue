<script setup lang="ts">
import { computed } from 'vue';
import AppNotice from '../components/AppNotice.vue';
import { inAppWords } from '../settings/labels.ts';
import { withLabels } from './faults.ts';
import { formFor } from './form.ts';
import type { Draft } from './keep-printer.ts';

const props = defineProps<{ draft: Draft }>();
const remarks = computed(() => {
  const { warnings, trialFaults, file } = props.draft;
  const form = formFor(file);
  return warnings.filter((text) => !trialFaults.includes(text)).map((text) => inAppWords(withLabels(text, form)));
});
</script>

<template>
  <section class="stack" aria-label="What the import found">
    <AppNotice v-if="draft.trialFaults.length === 0" kind="success">
      A small trial print was sliced and run dry, and showed no fault. Watch your first real one all the same.
    </AppNotice>
    <AppNotice v-else kind="error">
      <p v-for="fault in draft.trialFaults" :key="fault">{{ inAppWords(fault) }}</p>
    </AppNotice>
    <AppNotice v-if="remarks.length > 0" kind="warning">
      <ul class="stack">
        <li v-for="remark in remarks" :key="remark">{{ remark }}</li>
      </ul>
    </AppNotice>
  </section>
</template>

<style scoped>
ul {
  gap: 4px;
  padding: 0;
  list-style: none;
}
</style>
