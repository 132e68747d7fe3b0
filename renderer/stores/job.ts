import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { Settings } from '../../core/data/job.ts';
import type { SearchRequest } from '../../native-workers/bridge/bridge.ts';
import { service } from '../bridge/host.ts';
import { usePrinterEditor } from '../printers/editor-store.ts';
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
  const editor = usePrinterEditor();
  /** The label of a field whose entry is invalid. It may be folded out of sight. */
  const invalidField = ref<string>();

  const options = computed((): SearchRequest['options'] => {
    const { exhaustive, everyPose, rankBy, caps, fill, allowWorse } = preferences.chosen;
    const { down, load } = part.rules;
    return { exhaustive, everyPose, rankBy, caps, fill, allowWorse, faceDown: down?.normal, load };
  });
  const fineFacesMm = computed(() => part.rules.fine?.map(({ pointMm }) => pointMm));
  /** Differs whenever a search could give other results, even if the printer or filament was only edited. */
  const fingerprint = computed(() =>
    canonical([
      preferences.jobRequest,
      preferences.printer,
      preferences.material,
      editor.holdsUpJob,
      options.value,
      fineFacesMm.value,
      part.opened?.part.id,
    ]),
  );

  const resolved = latestAnswer(
    () => fingerprint.value,
    () => service.resolveSettings(preferences.jobRequest, part.opened?.part.id),
    { keepEarlier: true },
  );
  /** The last that were possible, so that a bad value does not empty the other fields' defaults. */
  const settings = computed<Settings | undefined>((before) => resolved.value?.value?.settings ?? before);
  const warnings = computed(() => resolved.value?.value?.warnings ?? []);
  const material = computed(() => resolved.value?.value?.material);
  /** The engine's refusal, if it is about one field, which then shows it. */
  const fault = computed(() => {
    const message = resolved.value?.error;
    const field = message && fieldNamedIn(message, preferences.chosen.settings);
    return field ? { field, message: inAppWords(message) } : undefined;
  });
  const error = computed(() => {
    if (editor.holdsUpJob) return 'Save or discard your changes to the printer first.';
    const label = invalidField.value ?? (fault.value && FIELDS[fault.value.field].label);
    return label ? `Correct “${label}” first.` : resolved.value?.error;
  });

  function errorOn(field: FieldName): string | undefined {
    return fault.value?.field === field ? fault.value.message : undefined;
  }

  return { invalidField, options, fineFacesMm, fingerprint, settings, material, warnings, fault, error, errorOn };
});
