import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { FileFormat } from '../../core/data/export-format.ts';
import { inWords } from '../../core/data/quality.ts';
import type { ExportedFile, NamedBytes } from '../../native-workers/bridge/bridge.ts';
import { savedText, saveFile } from '../bridge/files.ts';
import { desktop, service } from '../bridge/host.ts';
import { usePlateRuns } from '../plate/run-store.ts';
import { useWork } from '../plate/work-store.ts';
import { withPrinterNotes } from '../printers/bambu.ts';
import { specOf } from '../results/variants.ts';
import { useNotices } from './notices.ts';
import { usePreferences } from './preferences.ts';
import { useResults } from './results.ts';
import { useSearch } from './search.ts';

type Format = FileFormat | 'csv';

const MOST_NAMES = 2;

export const SYSTEM_PROGRAM = 'the default app';

/** Saves the selected variant or the whole table, or else the plates. */
export const useExports = defineStore('exports', () => {
  const notices = useNotices();
  const search = useSearch();
  const results = useResults();
  const preferences = usePreferences();
  const work = useWork();
  const runs = usePlateRuns();
  const busy = ref(false);

  /** The plates that a format can be written for. A lone part's row counts as plate 1. */
  function platesFor(format: Format): number[] {
    const row = !search.isStale && !runs.running && results.final && results.selected;
    const plates = runs.current?.result.plates ?? (row ? [{ ...row, plate: work.shownPlate }] : []);
    return plates.filter(({ printable }) => printable || !format.startsWith('gcode')).map(({ plate }) => plate);
  }

  /** With a plate, whether that one can be. */
  function canExport(format: Format, plate?: number): boolean {
    return !busy.value && platesFor(format).some((own) => own === (plate ?? own));
  }

  async function fileAs(format: Format, plate = work.shownPlate): Promise<ExportedFile> {
    const [{ final, selected }, run] = [results, runs.current];
    if (!platesFor(format).includes(plate)) throw new Error('These results are out of date. Optimise again.');
    if (format === 'csv') {
      return { ...(await (run ? service.exportPlateTable(run.id) : service.exportTable(final!.id))), notes: [] };
    }
    return withPrinterNotes(
      await (run
        ? service.exportPlate(run.id, plate, format)
        : service.exportVariant(final!.id, specOf(selected!), format)),
    );
  }

  /** `deliver` takes a file where it is going and gives its name there, unless the user backs out. */
  async function send(
    format: Format,
    plates: number[],
    failureTitle: string,
    deliver: (file: NamedBytes) => Promise<string | undefined>,
    outcome: (names: string) => string,
  ): Promise<void> {
    if (busy.value) return;
    busy.value = true;
    const [names, notes] = [[] as string[], new Set<string>()];
    const omitted = format === 'csv' ? [] : work.plates.filter((plate) => !plates.includes(plate));
    if (omitted.length > 0) notes.add(`Left out: ${inWords(omitted.map((plate) => `plate ${plate}`))}.`);
    await notices.attempt(failureTitle, async () => {
      for (const plate of plates) {
        const { notes: own, ...file } = await fileAs(format, plate);
        const name = await deliver(file);
        if (!name) return;
        names.push(name);
        for (const note of own) notes.add(note);
        const what = names.length > MOST_NAMES ? `${names.length} files` : inWords(names);
        notices.show('success', outcome(what), [...notes]);
      }
    });
    busy.value = false;
  }

  /** A file for each plate. */
  function save(format: Format): Promise<void> {
    const plates = platesFor(format).slice(0, format === 'csv' ? 1 : undefined);
    return send(
      format,
      plates,
      plates.length > 1 ? 'Not every plate was exported' : 'Nothing was exported',
      saveFile,
      savedText,
    );
  }

  /** Those installed. The system's own program for 3MF files is always a choice besides. */
  const slicers = ref<string[]>([]);
  void desktop?.slicers().then((names) => (slicers.value = names));
  const slicer = computed({
    get: () =>
      [...slicers.value, SYSTEM_PROGRAM].find((name) => name === preferences.chosen.view.slicer) ??
      slicers.value[0] ??
      SYSTEM_PROGRAM,
    set: (name) => (preferences.chosen.view.slicer = name),
  });

  /** The plate on show. */
  function openInSlicer(): Promise<void> {
    return send(
      '3mf',
      [work.shownPlate],
      'Your slicer could not be opened',
      (file) => (desktop ? desktop.openInSlicer(file, slicer.value) : saveFile(file)),
      (name) =>
        desktop
          ? `Opening ${name}, from your downloads, in ${slicer.value}`
          : `A browser cannot start your slicer. Open ${name} from your downloads, as a project`,
    );
  }

  return { busy, slicers, slicer, canExport, fileAs, save, openInSlicer };
});
