import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { SearchRequest } from '../../native-workers/bridge/bridge.ts';
import { service } from '../bridge/host.ts';
import { fieldNamedIn, FIELDS, inAppWords, type FieldName } from '../settings/labels.ts';
import { latestAnswer } from './latest.ts';
import { usePart } from './part.ts';
import { usePreferences } from './preferences.ts';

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
  /** The label of a field whose entry is invalid. It may be folded out of sight. */
  const invalidField = ref<string>();

  const options = computed((): SearchRequest['options'] => {
    const { exhaustive, everyPose, rankBy, caps, fill } = preferences.chosen;
    const { down, clear } = part.faces;
    return { exhaustive, everyPose, rankBy, caps, fill, faceDown: down?.normal, faceClearMm: clear?.pointMm };
  });
  /** Differs whenever a search could give other results, even if only the printer's profile was edited. */
  const fingerprint = computed(() =>
    canonical([preferences.jobRequest, preferences.printer, options.value, part.opened?.part.id]),
  );

  const resolved = latestAnswer(
    () => fingerprint.value,
    () => service.resolveSettings(preferences.jobRequest, part.opened?.part.id),
    { keepEarlier: true },
  );
  const settings = computed(() => resolved.value?.value?.settings);
  const warnings = computed(() => resolved.value?.value?.warnings ?? []);
  const material = computed(() => resolved.value?.value?.material);
  /** The engine's refusal, if it is about one field, which then shows it. */
  const fault = computed(() => {
    const message = resolved.value?.error;
    const field = message && fieldNamedIn(message, preferences.chosen.settings);
    return field ? { field, message: inAppWords(message) } : undefined;
  });
  const error = computed(() => {
    const label = invalidField.value ?? (fault.value && FIELDS[fault.value.field].label);
    return label ? `Correct “${label}” first.` : resolved.value?.error;
  });

  function errorOn(field: FieldName): string | undefined {
    return fault.value?.field === field ? fault.value.message : undefined;
  }

  return { invalidField, options, fingerprint, settings, material, warnings, fault, error, errorOn };
});
