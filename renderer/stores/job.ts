import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { SearchRequest } from '../../native-workers/bridge.ts';
import { plain, service } from '../bridge/host.ts';
import { latestAnswer } from './latest.ts';
import { usePart } from './part.ts';
import { usePreferences } from './preferences.ts';

const TYPING_PAUSE_MS = 150;

/** The same text for the same data, in whatever order its keys were set. */
function canonical(data: unknown): string {
  return JSON.stringify(data, (_, value: unknown) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
      : value,
  );
}

/** What Optimise would search now, and what the engine makes of those settings. */
export const useJob = defineStore('job', () => {
  const preferences = usePreferences();
  const part = usePart();
  const fieldsValid = ref(true);

  const options = computed((): SearchRequest['options'] => {
    const { exhaustive, everyPose, rankBy, caps } = preferences.chosen;
    const { down, clear } = part.faces;
    return plain({ exhaustive, everyPose, rankBy, caps, faceDown: down?.normal, faceClearMm: clear?.pointMm });
  });
  /** Differs whenever a search could give other results, even if only the printer's profile was edited. */
  const fingerprint = computed(() =>
    canonical([preferences.jobRequest, preferences.printer, options.value, part.opened?.part.id]),
  );

  const resolved = latestAnswer(
    () => fingerprint.value,
    () => service.resolveSettings(preferences.jobRequest, part.opened?.part.id),
    TYPING_PAUSE_MS,
  );
  const settings = computed(() => resolved.value?.value?.settings);
  const warnings = computed(() => resolved.value?.value?.warnings ?? []);
  const error = computed(() => resolved.value?.error);

  return { fieldsValid, options, fingerprint, settings, warnings, error };
});
