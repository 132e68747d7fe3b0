import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import type { ReadOptions, Vec3 } from '../../core/data/part.ts';
import type { FileEntry, OpenedPart } from '../../native-workers/bridge/bridge.ts';
import { service } from '../bridge/host.ts';
import { directionBetween, inOnePlane, MAX_FINE_FACES, type Face } from '../scene/faces.ts';

/** In the file's frame. */
export interface PartRules {
  down?: Face;
  /** Faces that must look good. */
  fine?: Face[];
  /** Of unit length. */
  load?: Vec3;
}

/** The open part, and what the user has marked on it. */
export const usePart = defineStore('part', () => {
  const opened = shallowRef<{ file: FileEntry; choice: ReadOptions; part: OpenedPart }>();
  const rules = shallowRef<PartRules>({});
  /** The rule that clicks on the part are for. */
  const picking = ref<keyof PartRules>();
  /** The first of the load's two points. */
  const loadFromMm = shallowRef<Vec3>();
  watch(picking, () => (loadFromMm.value = undefined), { flush: 'sync' });

  async function open(file: FileEntry, choice: ReadOptions): Promise<void> {
    opened.value = { file, choice, part: await service.openPart(file.id, choice) };
    [rules.value, picking.value] = [{}, undefined];
  }

  function set(change: PartRules): void {
    rules.value = { ...rules.value, ...change };
    picking.value = undefined;
  }

  /** A second click unmarks a face. */
  function toggleFine(face: Face): void {
    const { fine: before = [] } = rules.value;
    const others = before.filter((marked) => !inOnePlane(marked, face));
    const fine = others.length < before.length ? others : [...others, face].slice(0, MAX_FINE_FACES);
    rules.value = { ...rules.value, fine: fine.length > 0 ? fine : undefined };
  }

  function pick(face: Face): void {
    if (picking.value === 'down') set({ down: face });
    else if (picking.value === 'fine') toggleFine(face);
    else if (picking.value === 'load') {
      const load = loadFromMm.value && directionBetween(loadFromMm.value, face.pointMm);
      if (load) set({ load });
      else loadFromMm.value = face.pointMm;
    }
  }

  return { opened, rules, picking, loadFromMm, open, set, pick };
});
