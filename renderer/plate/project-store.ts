import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { joinLayouts, type PartsOptions, type ProjectSettings } from '../../core/data/plate.ts';
import type { FileEntry } from '../../native-workers/bridge/bridge.ts';
import type { HeldPart, OpenedFile } from '../../native-workers/bridge/plate-bridge.ts';
import { savedText, saveFile } from '../bridge/files.ts';
import { service } from '../bridge/host.ts';
import { useNotices } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useEditing } from './editing-store.ts';
import { platesOf, unseated, withObjects } from './edits.ts';
import { byIds, useWork } from './work-store.ts';

const SETTINGS_TITLE = 'Check the project’s settings';

/** How objects come and go: from files, to a project, and from one launch to the next. */
export const useProject = defineStore('project', () => {
  const [work, editing, preferences, notices] = [useWork(), useEditing(), usePreferences(), useNotices()];
  const saving = ref(false);
  /** Another slicer's project, while the user chooses among its plates. */
  const question = shallowRef<{ file: OpenedFile; answer(plates: number[] | undefined): void }>();

  /** Undefined if the user backs out. */
  async function chosenOf(file: OpenedFile): Promise<OpenedFile | undefined> {
    if (file.project || platesOf(file.objects).length < 2) return file;
    const plates = await new Promise<number[] | undefined>((answer) => (question.value = { file, answer }));
    question.value = undefined;
    const objects = file.objects.filter(({ plate }) => plates?.includes(plate));
    return plates && withObjects(file, objects);
  }

  function adopt({ printerId, materialId, preset, settings, search }: ProjectSettings): void {
    const { chosen, catalogue } = preferences;
    const { exhaustive = false, everyPose = true, allowWorse = false, rankBy = 'time', caps = {}, fill } = search;
    Object.assign(chosen, { preset, settings, exhaustive, everyPose, allowWorse, rankBy, caps, fill });
    const missing: string[] = [];
    if (catalogue.printers.some(({ id }) => id === printerId)) chosen.printerId = printerId;
    else missing.push(`Its printer (${printerId}) is not on this computer, so ${preferences.printer.name} is chosen.`);
    if (catalogue.materials.some(({ id }) => id === materialId)) chosen.materialId = materialId;
    else
      missing.push(`Its filament (${materialId}) is not on this computer, so ${preferences.material.name} is chosen.`);
    if (missing.length > 0) notices.show('warning', SETTINGS_TITLE, missing);
    else
      notices.show(
        'success',
        `The project’s settings are in use: ${preferences.printer.name}, ${preferences.material.name}`,
      );
  }

  /** In place of the objects in hand. */
  async function open(file: FileEntry, choice: PartsOptions = {}): Promise<void> {
    const opened = await chosenOf(await service.openLayout(file.id, choice));
    if (!opened) return;
    const { project, ...layout } = opened;
    const plates = platesOf(layout.objects);
    const objects = project
      ? layout.objects
      : layout.objects.map((own) => unseated(own, plates.indexOf(own.plate) + 1));
    work.commit({ ...layout, objects, openingId: crypto.randomUUID(), source: project ? undefined : { file, choice } });
    work.shownPlate = 1;
    notices.dismiss(SETTINGS_TITLE);
    if (project) adopt(project);
  }

  /** To the plate on show. A project's settings are left out. */
  async function add(file: FileEntry): Promise<void> {
    if (work.objects.length === 0) return open(file);
    const opened = await chosenOf(await service.openLayout(file.id, {}));
    if (!opened) return;
    const before = editing.standing;
    const added = { ...opened, objects: opened.objects.map((object) => unseated(object, work.shownPlate)) };
    const { parts, objects } = joinLayouts([before, added]);
    const warnings = [...before.warnings, ...opened.warnings];
    work.commit({ ...before, parts: parts as HeldPart[], objects, warnings, source: undefined });
    work.select([...objects.keys()].slice(before.objects.length));
  }

  const canSave = computed(() => work.objects.length > 0 && !saving.value);

  async function save(): Promise<void> {
    const { exhaustive, everyPose, allowWorse, rankBy, caps, fill } = preferences.chosen;
    const settings = { ...preferences.jobRequest, search: { exhaustive, everyPose, allowWorse, rankBy, caps, fill } };
    saving.value = true;
    await notices.attempt('The project was not saved', async () => {
      const name = await saveFile(await service.projectFile(byIds(editing.standing), settings));
      if (name) notices.show('success', savedText(name));
    });
    saving.value = false;
  }

  // One call at a time, so that the last edit is also the last kept. Edits made meanwhile share the next call.
  let keeping: Promise<unknown> = Promise.resolve();
  let isQueued = false;
  function keep(): void {
    if (isQueued) return;
    isQueued = true;
    keeping = keeping.then(() => {
      isQueued = false;
      return notices.attempt('Your work could not be kept for the next launch', () =>
        service.keepWork(byIds(editing.standing), work.undoPartIds),
      );
    });
  }

  /** Brings back what was in hand, and from then on keeps every change. */
  async function resume(): Promise<void> {
    const title = 'Your last work could not be brought back in full';
    const { layout, warning } = (await notices.attempt(title, () => service.keptWork())) ?? {};
    if (warning) notices.show('warning', title, [warning]);
    watch(() => editing.standing, keep);
    if (layout) work.amend({ ...layout, openingId: crypto.randomUUID(), warnings: [] });
  }

  return { question, saving, canSave, open, add, save, resume };
});
