import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { ReadOptions } from '../../core/data/part.ts';
import type { FileEntry, OpenedPart } from '../../native-workers/bridge/bridge.ts';
import { service } from '../bridge/host.ts';
import type { Face } from '../scene/faces.ts';

type FaceRule = 'down' | 'clear';

/** The open part, and the faces that the user has chosen on it. */
export const usePart = defineStore('part', () => {
  const opened = shallowRef<{ file: FileEntry; choice: ReadOptions; part: OpenedPart }>();
  const faces = shallowRef<Partial<Record<FaceRule, Face>>>({});
  /** The rule that the next click on the part chooses a face for. */
  const picking = ref<FaceRule>();

  async function open(file: FileEntry, choice: ReadOptions): Promise<void> {
    opened.value = { file, choice, part: await service.openPart(file.id, choice) };
    faces.value = {};
    picking.value = undefined;
  }

  function setFace(rule: FaceRule, face?: Face): void {
    faces.value = { ...faces.value, [rule]: face };
    picking.value = undefined;
  }

  return { opened, faces, picking, open, setFace };
});
