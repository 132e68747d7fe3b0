<script setup lang="ts">
import { X, Zap } from '@lucide/vue';
import { computed, useTemplateRef, watch } from 'vue';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import SidebarLayout from '../components/SidebarLayout.vue';
import SplitPanes from '../components/SplitPanes.vue';
import DetailPanel from '../results/DetailPanel.vue';
import VariantTable from '../results/VariantTable.vue';
import { inAppWords } from '../settings/labels.ts';
import SettingsPanel from '../settings/SettingsPanel.vue';
import { useJob } from '../stores/job.ts';
import { usePart } from '../stores/part.ts';
import { useSearch } from '../stores/search.ts';
import PartView from './PartView.vue';
import StartScreen from './StartScreen.vue';
import StatusBar from './StatusBar.vue';

const part = usePart();
const job = useJob();
const search = useSearch();
const hasRows = computed(() => Boolean(search.running ?? search.finished));

// The control that opened the part may be gone, and Optimise is the next step.
const action = useTemplateRef('action');
watch(
  () => part.opened?.file.id,
  () => (action.value?.$el as HTMLElement | undefined)?.focus(),
  { flush: 'post' },
);
</script>

<template>
  <SidebarLayout title="Optimise a part" sidebar-label="Settings">
    <template #sidebar><SettingsPanel /></template>
    <template #actions>
      <AppNotice v-if="job.error" kind="error" class="small">{{ inAppWords(job.error) }}</AppNotice>
      <AppNotice v-for="warning in job.error ? [] : job.warnings" :key="warning" kind="warning" class="small">
        {{ inAppWords(warning) }}
      </AppNotice>
      <!-- One button for both, so that it keeps the keyboard's focus. The second click of a double click is ignored. -->
      <AppButton
        ref="action"
        :kind="search.running || (search.finished && !search.isStale) ? undefined : 'primary'"
        :icon="search.running ? X : Zap"
        :disabled="!search.running && !search.canStart"
        @click="$event.detail < 2 && (search.running ? search.cancel() : search.start())"
      >
        {{ search.running ? 'Cancel' : 'Optimise' }}
      </AppButton>
    </template>

    <template v-if="part.opened">
      <StatusBar />
      <SplitPanes name="optimise-split" :usual-percent="51">
        <div class="upper">
          <PartView class="grow" :mesh="part.opened.part.mesh" />
          <DetailPanel v-if="hasRows" class="detail" />
        </div>
        <template v-if="hasRows" #below><VariantTable :mesh="part.opened.part.mesh" /></template>
      </SplitPanes>
    </template>
    <StartScreen v-else />
  </SidebarLayout>
</template>

<style scoped>
.upper {
  display: flex;
}

.detail {
  width: clamp(380px, 37%, 560px);
  border-left: 1px solid var(--line);
}
</style>
