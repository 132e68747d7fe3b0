import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { PartsOptions, PlateObject } from '../../core/data/plate.ts';
import type { FileEntry } from '../../native-workers/bridge/bridge.ts';
import { heldShape } from '../../native-workers/bridge/held-shapes.ts';
import type { HeldLayout, HeldPart, LayoutByIds } from '../../native-workers/bridge/plate-bridge.ts';
import { labelsOf, platesOf } from './edits.ts';

export interface Work extends HeldLayout {
  /** New each time that a file replaces the work. */
  openingId: string;
  /** What reading the files had to say. */
  warnings: string[];
  /** While all its parts are from one file that is at hand, that can be read again in another way. */
  source?: { file: FileEntry; choice: PartsOptions };
}

const NOTHING: Work = { name: '', parts: [], objects: [], openingId: '', warnings: [] };
const MOST_STEPS = 100;
/** Undoing brings back what a file replaced, but meshes are large. */
const MOST_OPENINGS = 3;

export function byIds({ name, parts, objects }: HeldLayout): LayoutByIds {
  return { name, partIds: parts.map(({ id }) => id), objects };
}

/** The objects in hand, their earlier states, and which of them are selected. */
export const useWork = defineStore('work', () => {
  const present = shallowRef(NOTHING);
  const [past, future] = [shallowRef<Work[]>([]), shallowRef<Work[]>([])];
  const selection = shallowRef<number[]>([]);
  const chosenPlate = ref(1);

  const objects = computed(() => present.value.objects);
  const isLone = computed(() => objects.value.length === 1);
  const labels = computed(() => labelsOf(objects.value));
  const selected = computed(() => selection.value.filter((index) => index < objects.value.length));
  /** What an edit changes. A lone object need not be selected. */
  const targets = computed(() => (isLone.value ? [0] : selected.value));
  const plates = computed(() => platesOf(objects.value));
  const shownPlate = computed({
    get: () => plates.value.find((plate) => plate >= chosenPlate.value) ?? plates.value.at(-1) ?? 1,
    set: (plate) => (chosenPlate.value = plate),
  });
  const undoPartIds = computed(() => [
    ...new Set([...past.value, ...future.value].flatMap(({ parts }) => parts.map(({ id }) => id))),
  ]);

  function shapeOf(object: PlateObject): HeldPart {
    return heldShape(present.value.parts[object.part], object);
  }

  /** The view goes to the plate of the last. */
  function select(indices: number[]): void {
    selection.value = indices;
    if (indices.length > 0) chosenPlate.value = objects.value[indices.at(-1)!].plate;
  }

  function toggle(index: number): void {
    const others = selected.value.filter((other) => other !== index);
    select(others.length < selected.value.length ? others : [...others, index]);
  }

  function selectPlate(): void {
    select([...objects.value.keys()].filter((index) => objects.value[index].plate === shownPlate.value));
  }

  /** Without a step to undo. */
  function amend(next: Work): void {
    if (next.objects.length < objects.value.length || next.openingId !== present.value.openingId) selection.value = [];
    present.value = next;
  }

  /** `before` is what undoing returns to. */
  function commit(next: Work, before = present.value): void {
    const steps = before === NOTHING ? past.value : [...past.value, before].slice(-MOST_STEPS);
    const openings = [...new Set([...steps, next].map(({ openingId }) => openingId))].slice(-MOST_OPENINGS);
    [past.value, future.value] = [steps.filter(({ openingId }) => openings.includes(openingId)), []];
    amend(next);
  }

  function step(from: typeof past, to: typeof past): void {
    const state = from.value.at(-1);
    if (!state) return;
    [from.value, to.value] = [from.value.slice(0, -1), [...to.value, present.value]];
    amend(state);
  }

  return {
    present,
    objects,
    isLone,
    labels,
    selected,
    targets,
    plates,
    shownPlate,
    undoPartIds,
    canUndo: computed(() => past.value.length > 0),
    canRedo: computed(() => future.value.length > 0),
    shapeOf,
    select,
    toggle,
    selectPlate,
    amend,
    commit,
    undo: () => step(past, future),
    redo: () => step(future, past),
  };
});
