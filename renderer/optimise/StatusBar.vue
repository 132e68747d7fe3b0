<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, Search, TriangleAlert } from '@lucide/vue';
import { computed, type Component } from 'vue';
import { counted } from '../../core/basics/phrases.ts';
import { describeSaving } from '../../core/reports/format-variant.ts';
import { methodName, poseName } from '../results/variants.ts';
import { inAppWords } from '../settings/labels.ts';
import { useJob } from '../stores/job.ts';
import { useResults } from '../stores/results.ts';
import { useSearch } from '../stores/search.ts';
import ChoiceCards from './ChoiceCards.vue';
import ExportControls from './ExportControls.vue';
import PrintTicket from './PrintTicket.vue';

const search = useSearch();
const results = useResults();
const job = useJob();

const status = computed((): { tone: string; icon: Component; text: string } => {
  const { running, finished, interruption, isStale } = search;
  const earlier = finished ? ' The table shows the search before it.' : '';
  if (running) return { tone: 'info', icon: Search, text: `${running.stage}…` };
  if (interruption?.kind === 'failed') {
    return { tone: 'error', icon: CircleAlert, text: `The search failed. ${interruption.message}${earlier}` };
  }
  const cancelled = interruption ? 'The search was cancelled. ' : '';
  if (isStale) {
    const text = `${cancelled}These results are out of date, because the settings have changed. Optimise again to export.`;
    return { tone: 'warning', icon: TriangleAlert, text };
  }
  if (interruption) return { tone: 'info', icon: Info, text: cancelled + earlier };
  if (!finished)
    return { tone: 'info', icon: Info, text: 'Press Optimise to compare orientations, infill and layer heights.' };
  const text = describeSaving(finished.result);
  return results.winner ? { tone: 'success', icon: CircleCheck, text } : { tone: 'error', icon: CircleAlert, text };
});

const hasChoices = computed(() => status.value.tone === 'success');

/** Line breaks never part a number from its unit. */
const sentence = computed(() =>
  inAppWords(status.value.text).replace(/\d+ (h|min)( \d+ (min|s))?\b|\d (s|mm)\b|\d %/g, (figure) =>
    figure.replaceAll(' ', '\u00a0'),
  ),
);
</script>

<template>
  <section class="bar row" :class="`tone-${status.tone}`" aria-label="Outcome">
    <component :is="status.icon" v-if="!hasChoices" class="icon" :size="17" aria-hidden="true" />
    <p :class="hasChoices ? 'visually-hidden' : 'grow'" role="status">{{ sentence }}</p>
    <template v-if="hasChoices && results.selected">
      <ChoiceCards class="own-line" />
      <p class="grow selected">
        <strong>{{ poseName(results.selected) }}</strong>
        <span class="muted small">{{ methodName(results.selected) }}</span>
      </p>
    </template>
    <template v-if="search.running">
      <span class="muted number">{{ counted(results.variants.length, 'variant') }} so far</span>
      <progress :value="search.running.fraction" aria-label="Search progress" />
    </template>
    <template v-else-if="search.finished">
      <PrintTicket
        v-if="results.selected?.printable && job.material && !search.isStale"
        :variant="results.selected"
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
