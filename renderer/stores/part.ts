import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Vec3 } from '../../core/data/part.ts';
import { rotationOf } from '../../core/data/pose.ts';
import type { HeldPart } from '../../native-workers/bridge/plate-bridge.ts';
import { marksFor, rulesOf, sideOf, type PartRules } from '../plate/marks.ts';
import { useWork } from '../plate/work-store.ts';
import { directionBetween, inOnePlane, MAX_FINE_FACES, type Face } from '../scene/faces.ts';

/** The part that a search of variants is about, and what the user marks on parts. */
export const usePart = defineStore('part', () => {
  const work = useWork();
  /** What clicks on a part are for. */
  const picking = ref<keyof PartRules | 'lay'>();
  /** The first of the load's two points. */
  const loadFromMm = shallowRef<Vec3>();
  watch([picking, (): unknown => work.targets[0]], () => (loadFromMm.value = undefined), { flush: 'sync' });
  watch(
    () => work.present.openingId,
    () => (picking.value = undefined),
  );

  /** The first object's shape. */
  const opened = computed<{ part: HeldPart } | undefined>((before) => {
    const part = work.objects.length > 0 ? work.shapeOf(work.objects[0]) : undefined;
    return part === before?.part ? before : part && { part };
  });

  /** On the first object that an edit would change. */
  const marked = computed((): PartRules => {
    const object = work.objects[work.targets[0]];
    return object ? rulesOf(object, work.shapeOf(object).mesh) : {};
  });

  /** What a search of a lone part must keep. On a plate, each object carries its own. */
  const rules = computed((): PartRules => {
    if (!work.isLone) return {};
    const [{ pose, poseLocked }] = work.objects;
    const down = rotationOf({ ...pose, rz: 0 }).map((value) => 0 - value);
    return poseLocked
      ? { ...marked.value, down: sideOf(opened.value!.part.mesh, down.slice(6) as Vec3) }
      : marked.value;
  });

  /** Marks belong to a part, so its copies get them too. A face down takes the place of a locked orientation. */
  function mark(change: PartRules, indices = work.targets): void {
    const marks = indices.length > 0 && marksFor(change, work.objects[indices[0]]);
    const parts = new Set(indices.map((index) => work.objects[index].part));
    const objects = work.objects.map((object) =>
      parts.has(object.part) ? { ...object, ...marks, poseLocked: object.poseLocked && !change.down } : object,
    );
    if (JSON.stringify(objects) !== JSON.stringify(work.objects)) work.commit({ ...work.present, objects });
  }

  function set(change: PartRules): void {
    mark(change);
    picking.value = undefined;
  }

  function unmarkAll(): void {
    mark({ down: undefined, fine: undefined, load: undefined }, [...work.objects.keys()]);
  }

  /** A second click unmarks a face. */
  function toggleFine(face: Face): void {
    const { fine: before = [] } = marked.value;
    const others = before.filter((own) => !inOnePlane(own, face));
    const fine = others.length < before.length ? others : [...others, face].slice(0, MAX_FINE_FACES);
    mark({ fine: fine.length > 0 ? fine : undefined });
  }

  /** On the one selected object. */
  function pick(face: Face): void {
    if (picking.value === 'down') set({ down: face });
    else if (picking.value === 'fine') toggleFine(face);
    else if (picking.value === 'load') {
      const load = loadFromMm.value && directionBetween(loadFromMm.value, face.pointMm);
      if (load) set({ load });
      else loadFromMm.value = face.pointMm;
    }
  }

  return { opened, rules, marked, picking, loadFromMm, set, unmarkAll, pick };
});
