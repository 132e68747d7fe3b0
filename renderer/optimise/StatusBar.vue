<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, LayoutGrid, Search, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { counted } from '../../core/basics/phrases.ts';
import { describeSaving } from '../../core/reports/format-variant.ts';
import AppButton from '../components/AppButton.vue';
import { useEditing } from '../plate/editing-store.ts';
import { usePlateRuns } from '../plate/run-store.ts';
import { usePlateStatus, type Status } from '../plate/use-plate-status.ts';
import { methodName, poseName } from '../results/variants.ts';
import { inAppWords } from '../settings/labels.ts';
import { useJob } from '../stores/job.ts';
import { useResults } from '../stores/results.ts';
import { useSearch } from '../stores/search.ts';
import ChoiceCards from './ChoiceCards.vue';
import ExportControls from './ExportControls.vue';
import PrintTicket from './PrintTicket.vue';

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert };

const search = useSearch();
const results = useResults();
const job = useJob();
const editing = useEditing();
const runs = usePlateRuns();
const plateStatus = usePlateStatus();

const status = computed((): Status => {
  if (plateStatus.value) return plateStatus.value;
  const { running, finished, interruption, isStale } = search;
  const earlier = finished ? ' The table shows the search before it.' : '';
  if (running) return { tone: 'info', text: `${running.stage}…` };
  if (interruption?.kind === 'failed') {
    return { tone: 'error', text: `The search failed. ${interruption.message}${earlier}` };
  }
  const cancelled = interruption ? 'The search was cancelled. ' : '';
  if (isStale) {
    const text = `${cancelled}These results are out of date, because the settings have changed. Optimise again to export.`;
    return { tone: 'warning', text };
  }
  if (interruption) return { tone: 'info', text: cancelled + earlier };
  if (!finished) return { tone: 'info', text: 'Press Optimise to compare orientations, infill and layer heights.' };
  const text = describeSaving(finished.result);
  return results.winner ? { tone: 'success', text } : { tone: 'error', text };
});

const hasChoices = computed(() => status.value.tone === 'success' && !plateStatus.value);
const running = computed(() => search.running ?? runs.running);
/** The row or the plate that Export would write. */
const print = computed(() => (runs.finished ? runs.current && runs.shown : !search.isStale && results.selected));

/** Line breaks never part a number from its unit. */
const sentence = computed(() =>
  inAppWords(status.value.text).replace(/\d+ (h|min)( \d+ (min|s))?\b|\d (s|mm)\b|\d %/g, (figure) =>
    figure.replaceAll(' ', '\u00a0'),
  ),
);
</script>

<template>
  <section class="bar row" :class="`tone-${status.tone}`" aria-label="Outcome">
    <component
      :is="running ? Search : ICONS[status.tone]"
      v-if="!hasChoices"
      class="icon"
      :size="17"
      aria-hidden="true"
    />
    <p :class="hasChoices ? 'visually-hidden' : 'grow'" role="status">{{ sentence }}</p>
    <template v-if="hasChoices && results.selected">
      <ChoiceCards class="own-line" />
      <p class="grow selected">
        <strong>{{ poseName(results.selected) }}</strong>
        <span class="muted small">{{ methodName(results.selected) }}</span>
      </p>
    </template>
    <AppButton v-if="status.offersArrange" :icon="LayoutGrid" :busy="editing.arranging" @click="editing.arrange"
      >Arrange all</AppButton
    >
    <template v-if="running">
      <span v-if="search.running" class="muted number">{{ counted(results.variants.length, 'variant') }} so far</span>
      <progress :value="running.fraction" aria-label="Search progress" />
    </template>
    <template v-else-if="search.finished || runs.finished">
      <PrintTicket
        v-if="print && print.printable && job.material"
        :seconds="print.seconds"
        :subject="runs.finished ? 'This plate' : 'The selected row'"
        :material="job.material"
      />
      <ExportControls />
    </template>
  </section>
</template>

<style scoped>
.bar {
  --control-height: 30px;
  flex: none;
  flex-wrap: wrap;
  gap: 6px 10px;
  min-height: 50px;
  padding: 6px 12px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}

.tone-warning,
.tone-error {
  background: var(--tint);
}

p {
  text-wrap: pretty;
}

.own-line {
  width: 100%;
}

.selected {
  display: grid;
  line-height: 1.3;
}

.icon {
  color: var(--tone);
}

progress {
  width: 220px;
  height: 6px;
  overflow: hidden;
  border: 0;
  border-radius: 3px;
  background: var(--line);
  appearance: none;

  &::-webkit-progress-bar {
    background: none;
  }

  &::-webkit-progress-value {
    background: var(--accent);
    transition: width 0.2s;
  }

  &::-moz-progress-bar {
    background: var(--accent);
  }
}
</style>
