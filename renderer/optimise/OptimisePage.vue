<script setup lang="ts">
import { Layers, X, Zap } from '@lucide/vue';
import { computed, useTemplateRef, watch } from 'vue';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import SidebarLayout from '../components/SidebarLayout.vue';
import SplitPanes from '../components/SplitPanes.vue';
import PlatePanel from '../plate/PlatePanel.vue';
import PlateTabs from '../plate/PlateTabs.vue';
import { usePlateRuns } from '../plate/run-store.ts';
import { useWork } from '../plate/work-store.ts';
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

const work = useWork();
const runs = usePlateRuns();
const part = usePart();
const job = useJob();
const search = useSearch();
const hasRows = computed(() => Boolean(search.running ?? search.finished));
const canExport = computed(() => Boolean(runs.current ?? (search.finished && !search.isStale)));

// The control that opened the part may be gone, and Optimise is the next step.
const action = useTemplateRef('action');
watch(
  () => work.present.openingId,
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
      <div class="row">
        <AppButton
          :icon="Layers"
          :disabled="!runs.canStart"
          title="Times the objects as they stand, with no search"
          @click="runs.slice"
          >Slice</AppButton
        >
        <!-- One button for both, so that it keeps the keyboard's focus. The second click of a double click is ignored. -->
        <AppButton
          ref="action"
          class="main"
          :kind="runs.isBusy || canExport ? undefined : 'primary'"
          :icon="runs.isBusy ? X : Zap"
          :disabled="!runs.isBusy && !runs.canStart"
          @click="$event.detail < 2 && (runs.isBusy ? runs.cancel() : runs.optimise())"
        >
          {{ runs.isBusy ? 'Cancel' : 'Optimise' }}
        </AppButton>
      </div>
    </template>

    <template v-if="part.opened">
      <StatusBar />
      <PlateTabs v-if="work.plates.length > 1" />
      <SplitPanes name="optimise-split" :usual-percent="51">
        <div class="upper">
          <PartView class="grow" />
          <DetailPanel v-if="hasRows" class="detail" />
          <PlatePanel
            v-else-if="runs.finished && runs.shown"
            class="detail"
            :result="runs.finished.result"
            :plate="runs.shown"
          />
        </div>
        <template v-if="hasRows" #below><VariantTable :mesh="part.opened.part.mesh" /></template>
      </SplitPanes>
    </template>
    <StartScreen v-else />
  </SidebarLayout>
</template>

<style scoped>
.row > .main {
  flex: 1;
}

.upper {
  display: flex;
}

.detail {
  width: clamp(380px, 37%, 560px);
  border-left: 1px solid var(--line);
}
</style>
