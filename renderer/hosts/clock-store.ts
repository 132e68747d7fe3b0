import { defineStore } from 'pinia';
import { computed } from 'vue';
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import { clockSeconds, type ClockCorrection } from '../../core/data/clock-time.ts';
import { useJob } from '../stores/job.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useSearch } from '../stores/search.ts';
import { useHosts } from './hosts-store.ts';

export function describeCorrection({ preparationSeconds, factor }: ClockCorrection): string {
  return `${formatDuration(preparationSeconds)} to prepare, and ${formatNumber(factor, 2)} × the printing time`;
}

/** From the planner's time for the results on show to the time until the print is finished. */
export const useClock = defineStore('clock', () => {
  const [preferences, hosts, job, search] = [usePreferences(), useHosts(), useJob(), useSearch()];

  /** It was learnt against this printer's planner, so it suits no other model, nor results from before a change. */
  const correction = computed(() => {
    const shown = search.running ?? search.finished;
    const applies = job.settings?.model === 'firmware' && (!shown || shown.fingerprint === job.fingerprint);
    return applies ? hosts.byPrinter[preferences.chosen.printerId]?.correction : undefined;
  });

  function finish(plannerSeconds: number): { seconds: number; sum: string } {
    const { name, preparationSeconds } = preferences.printer;
    const printing = `${formatDuration(plannerSeconds)} of printing`;
    if (correction.value) {
      const sum = `${printing}. The finished jobs of ${name} took ${describeCorrection(correction.value)}.`;
      return { seconds: clockSeconds(plannerSeconds, correction.value), sum };
    }
    const sum = `${printing}, and ${formatDuration(preparationSeconds)} allowed for heating and homing on ${name}.`;
    return { seconds: plannerSeconds + preparationSeconds, sum };
  }

  return { correction, finish };
});
