import { defineStore } from 'pinia';
import { computed, watch } from 'vue';
import { settled, type PlateClash } from '../../core/data/plate-result.ts';
import type { PlateObject } from '../../core/data/plate.ts';
import { service } from '../bridge/host.ts';
import { useJob } from '../stores/job.ts';
import { latestAnswer } from '../stores/latest.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useResults } from '../stores/results.ts';
import { useEditing } from './editing-store.ts';
import { usePlateRuns } from './run-store.ts';
import { byIds, useWork } from './work-store.ts';

/** A search will choose how such a part lies, so it is too early to say that it does not fit. */
function isUntouched({ positionMm, poseLocked, placedByHand }: PlateObject): boolean {
  return !positionMm && !poseLocked && !placedByHand;
}

/** Gives new objects a place, and knows which objects cannot print where they stand. */
export const useSeating = defineStore('seating', () => {
  const [work, editing, runs, job, results] = [useWork(), useEditing(), usePlateRuns(), useJob(), useResults()];
  const preferences = usePreferences();

  const isWanted = computed(() => {
    if (work.objects.length === 0 || runs.current) return false;
    return !work.isLone || !(results.selected || isUntouched(work.objects[0]));
  });
  const answer = latestAnswer(
    () => (isWanted.value ? JSON.stringify([byIds(work.present), job.fingerprint]) : undefined),
    async () => {
      const asked = work.present;
      const [first] = asked.objects;
      const objects = work.isLone ? [{ ...first, positionMm: editing.positionOf(first) }] : asked.objects;
      return service.seatObjects(byIds({ ...asked, objects }), preferences.jobRequest, 'new');
    },
  );
  const isWaiting = computed(() => !work.isLone && work.objects.some(({ positionMm }) => !positionMm));
  watch([answer, isWaiting, (): unknown => runs.running?.id], ([now]) => {
    if (now?.value && isWaiting.value && !runs.running) work.amend(settled(work.present, now.value));
  });

  /** The last that were known, so that nothing flickers while the question is asked again. */
  const known = computed<{ count: number; clashes: PlateClash[] }>((before) => {
    const count = work.objects.length;
    if (runs.current) return { count, clashes: runs.current.result.clashes };
    if (isWanted.value && !answer.value && before?.count === count) return before;
    return { count, clashes: (isWanted.value && answer.value?.value?.clashes) || [] };
  });
  const clashes = computed(() => known.value.clashes);

  const shapeIds = computed(() => [...new Set(work.objects.map((object) => work.shapeOf(object).id))]);
  const sizes = latestAnswer(
    () => (shapeIds.value.length > 0 ? JSON.stringify([shapeIds.value, preferences.printer.bed]) : undefined),
    () => service.oversizes(shapeIds.value, preferences.chosen.printerId),
  );
  /** Each shape that fits the bed in no orientation, with the objects that have it. */
  const oversized = computed(() =>
    shapeIds.value.flatMap((id, at) => {
      const oversize = sizes.value?.value?.[at];
      const objects = [...work.objects.keys()].filter((index) => work.shapeOf(work.objects[index]).id === id);
      return oversize ? [{ ...oversize, objects }] : [];
    }),
  );

  const misplaced = computed(() => {
    const faults = [...clashes.value.filter(({ kind }) => kind !== 'close'), ...oversized.value];
    return new Set(faults.flatMap(({ objects }) => objects));
  });

  return { isWaiting, error: computed(() => answer.value?.error), clashes, misplaced, oversized };
});
