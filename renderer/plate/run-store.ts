import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { marksOf } from '../../core/data/plate.ts';
import { settled, specOfObject, type PlateProgress, type PlateResult } from '../../core/data/plate-result.ts';
import { service, subscribe } from '../bridge/host.ts';
import { useJob } from '../stores/job.ts';
import { latestAnswer } from '../stores/latest.ts';
import { isCancellation, messageOf, useNotices } from '../stores/notices.ts';
import { usePart } from '../stores/part.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useResults } from '../stores/results.ts';
import { useSearch } from '../stores/search.ts';
import { useEditing } from './editing-store.ts';
import { byIds, useWork, type Work } from './work-store.ts';

type Kind = 'optimise' | 'slice';

/** The same for two layouts only if they print alike. */
function printKey({ parts, objects }: Work): string {
  return JSON.stringify(
    objects.map((object) => {
      const { part, scalePercent, mirrored, plate, positionMm } = object;
      return [parts[part].id, scalePercent, mirrored, plate, positionMm, specOfObject(object), marksOf(object)];
    }),
  );
}

/** Optimising several objects together, and slicing any number as they stand. */
export const usePlateRuns = defineStore('plate-runs', () => {
  const [work, editing, job, search, results] = [useWork(), useEditing(), useJob(), useSearch(), useResults()];
  const preferences = usePreferences();
  const tab = preferences.remembered('plate-detail', ['objects', 'features', 'layers']);

  const running = shallowRef<{ id: string; kind: Kind } & PlateProgress>();
  const last = shallowRef<{ id: string; kind: Kind; key: string; fingerprint: string; result: PlateResult }>();
  const interruption = ref<{ kind: 'cancelled' } | { kind: 'failed'; message: string }>();

  const key = computed(() => printKey(work.present));
  /** An edit puts it out of sight, and undoing the edit brings it back. A lone part's table takes its place. */
  const finished = computed(() =>
    last.value?.key === key.value && !search.running && !search.finished ? last.value : undefined,
  );
  const isStale = computed(
    () =>
      finished.value !== undefined &&
      (finished.value.fingerprint !== job.fingerprint || job.invalidField !== undefined),
  );
  /** What may be exported. */
  const current = computed(() => (isStale.value || running.value ? undefined : finished.value));
  const isEditedSince = computed(() => last.value !== undefined && last.value.key !== key.value);
  const shown = computed(() => finished.value?.result.plates.find(({ plate }) => plate === work.shownPlate));
  const isBusy = computed(() => Boolean(running.value ?? search.running));
  const canStart = computed(() => work.objects.length > 0 && !isBusy.value && !job.error);

  subscribe((event) => {
    if (event.type !== 'progress' || event.searchId !== running.value?.id) return;
    running.value = { ...running.value, stage: event.progress.stage, fraction: event.progress.fraction };
  });

  /** A pattern chosen in the settings holds for every object, whatever a search gave it. */
  function toSlice(): Work {
    const { fill } = preferences.chosen;
    const { standing } = editing;
    const objects = standing.objects.map((object) => {
      const { slope, layering } = specOfObject(object);
      const positionMm = work.isLone && object.placedByHand ? editing.positionOf(object) : object.positionMm;
      return { ...object, positionMm, build: fill ? { fill, slope, layering } : object.build };
    });
    return { ...standing, objects };
  }

  async function start(kind: Kind): Promise<void> {
    const [id, layout, { fingerprint }] = [crypto.randomUUID(), kind === 'slice' ? toSlice() : work.present, job];
    running.value = { id, kind, stage: 'Starting', fraction: 0 };
    interruption.value = usePart().picking = undefined;
    useNotices().dismissSuccess();
    try {
      const options = kind === 'optimise' ? job.options : undefined;
      const result = await service.runPlates({ ...preferences.jobRequest, runId: id, layout: byIds(layout), options });
      if (running.value?.id !== id) return;
      running.value = undefined;
      const next = settled(layout, result);
      last.value = { id, kind, key: printKey(next), fingerprint, result };
      search.forget();
      if (last.value.key !== key.value) work.commit(next);
      // As in other slicers, slicing leads to the preview.
      if (kind === 'slice') results.viewMode = 'toolpaths';
    } catch (error) {
      if (running.value?.id !== id) return;
      running.value = undefined;
      interruption.value = isCancellation(error)
        ? { kind: 'cancelled' }
        : { kind: 'failed', message: messageOf(error) };
    }
  }

  /** A lone part gets a table of variants. */
  function optimise(): Promise<void> {
    if (!work.isLone) return start('optimise');
    const searched = search.start();
    if (work.objects[0].placedByHand) {
      const details = ['To print a row where you placed the part, select it and press Slice.'];
      useNotices().show('success', 'Variants are compared in the middle of the bed', details);
    }
    return searched;
  }

  function cancel(): void {
    search.cancel();
    callOff();
  }

  /** The run's own call reports the outcome. */
  function callOff(): void {
    if (running.value) service.cancelPlates(running.value.id).catch(() => undefined);
  }

  // A result for objects that have changed meanwhile would undo the change.
  watch(
    () => work.present,
    () => {
      callOff();
      interruption.value = running.value && { kind: 'cancelled' };
      running.value = undefined;
    },
    { flush: 'sync' },
  );
  watch(
    () => job.fingerprint,
    () => (interruption.value = undefined),
  );
  watch([(): unknown => work.present.openingId, (): unknown => search.running?.id], () => {
    last.value = interruption.value = undefined;
  });

  const wantsInspection = computed(() => results.viewMode !== 'part' || tab.value !== 'objects');
  /** The shown plate's toolpaths and time breakdown, or why they could not be built. */
  const inspection = latestAnswer(
    () => (finished.value && wantsInspection.value ? `${finished.value.id} ${work.shownPlate}` : undefined),
    () => service.inspectPlate(finished.value!.id, work.shownPlate),
  );

  return {
    tab,
    running,
    finished,
    current,
    shown,
    interruption,
    isStale,
    isEditedSince,
    isBusy,
    canStart,
    inspection,
    optimise,
    slice: () => start('slice'),
    cancel,
  };
});
