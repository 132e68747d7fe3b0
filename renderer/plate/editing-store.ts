import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { bedCentreMm } from '../../core/data/bed.ts';
import { settled } from '../../core/data/plate-result.ts';
import type { PlateObject } from '../../core/data/plate.ts';
import { heldShape } from '../../native-workers/bridge/held-shapes.ts';
import { service } from '../bridge/host.ts';
import { centredAt, type PointMm } from '../scene/standing.ts';
import { messageOf, useNotices } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useResults } from '../stores/results.ts';
import { copiesOf, movedTo, unseated, withCopies, withObjects } from './edits.ts';
import { byIds, useWork, type Work } from './work-store.ts';

const REFUSED = 'That change was not made';

/** Edits by hand. Each starts from what the user sees, which for a lone part may be a row of its table. */
export const useEditing = defineStore('editing', () => {
  const [work, results, preferences, notices] = [useWork(), useResults(), usePreferences(), useNotices()];
  /** Whether the fields that move, turn and scale are unfolded. */
  const showsFields = ref(false);
  const arranging = ref(false);

  const standing = computed((): Work => {
    const row = results.final && results.selected;
    if (!row) return work.present;
    const { rx, ry, rz, fill, slope, layering } = row;
    const [own] = work.objects;
    const object = { ...(own.placedByHand ? own : unseated(own)), pose: { rx, ry, rz } };
    return { ...work.present, objects: [{ ...object, build: { fill, slope, layering } }] };
  });

  /** One with no place yet is in the middle of the bed. */
  function positionOf(object: PlateObject): PointMm {
    return object.positionMm ?? centredAt(work.shapeOf(object).mesh, object.pose, bedCentreMm(preferences.printer.bed));
  }

  function apply(change: (before: Work) => Work): void {
    notices.dismiss(REFUSED);
    try {
      const next = change(standing.value);
      // Refuses a scale that takes a part beyond the limits.
      for (const object of next.objects) heldShape(next.parts[object.part], object);
      notices.dismissSuccess();
      work.commit(next);
    } catch (error) {
      notices.show('error', REFUSED, [messageOf(error)]);
    }
  }

  function change(edit: (object: PlateObject) => PlateObject, indices = work.targets): void {
    if (indices.length === 0) return;
    apply((before) => ({
      ...before,
      objects: before.objects.map((object, index) => (indices.includes(index) ? edit(object) : object)),
    }));
  }

  /** Rows of a table are shown in the middle of the bed, wherever the part was put. */
  function shownPositionOf(object: PlateObject): PointMm {
    return positionOf(results.selected ? unseated(object) : object);
  }

  function moveBy(shiftMm: PointMm): void {
    const shifted = (mm: number, axis: number): number => Number((mm + shiftMm[axis]).toFixed(3));
    change((object) => movedTo(object, shownPositionOf(object).map(shifted) as PointMm));
  }

  function remove(): void {
    const gone = work.targets;
    const isKept = (_: PlateObject, index: number): boolean => !gone.includes(index);
    if (gone.length > 0) apply((before) => withObjects(before, before.objects.filter(isKept)));
  }

  function setCopies(count: number): void {
    const [index] = work.targets;
    const part = work.present.parts[work.objects[index].part];
    const place = copiesOf(work.objects, index).indexOf(index);
    apply((before) => withCopies(before, index, count));
    // It may have moved up the list.
    const copies = [...work.objects.keys()].filter((other) => work.present.parts[work.objects[other].part] === part);
    work.select(work.isLone ? [] : [copies[Math.min(place, copies.length - 1)]]);
  }

  const canArrange = computed(() => (work.isLone ? work.objects[0].placedByHand : work.objects.length > 0));

  /** Objects that were placed by hand are set out afresh too. */
  async function arrange(): Promise<void> {
    if (work.isLone) return change((object) => unseated(object));
    const before = work.present;
    const loose = { ...before, objects: before.objects.map((object) => unseated(object, 1)) };
    arranging.value = true;
    const seating = await notices.attempt('The objects could not be arranged', () =>
      service.seatObjects(byIds(loose), preferences.jobRequest, 'all'),
    );
    arranging.value = false;
    if (seating && work.present === before) work.commit(settled(loose, seating));
  }

  watch(
    () => work.present.openingId,
    () => (showsFields.value = false),
  );

  return {
    showsFields,
    arranging,
    canArrange,
    standing,
    positionOf,
    shownPositionOf,
    apply,
    change,
    moveBy,
    remove,
    setCopies,
    arrange,
  };
});
