import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { FileFormat } from '../../core/data/export-format.ts';
import type { ExportedFile, NamedBytes } from '../../native-workers/bridge/bridge.ts';
import { saveFile } from '../bridge/files.ts';
import { desktop, service } from '../bridge/host.ts';
import { withPrinterNotes } from '../printers/bambu.ts';
import { specOf } from '../results/variants.ts';
import { useNotices } from './notices.ts';
import { usePreferences } from './preferences.ts';
import { useResults } from './results.ts';
import { useSearch } from './search.ts';

type Format = FileFormat | 'csv';

export const SYSTEM_PROGRAM = 'the default app';

/** Saves the selected variant, or the whole table. */
export const useExports = defineStore('exports', () => {
  const notices = useNotices();
  const search = useSearch();
  const results = useResults();
  const preferences = usePreferences();
  const busy = ref(false);

  function canExport(format: Format): boolean {
    if (!results.final || search.isStale || busy.value) return false;
    return !format.startsWith('gcode') || results.selected?.printable === true;
  }

  async function fileAs(format: Format): Promise<ExportedFile> {
    const { final, selected } = results;
    if (!final || !selected || search.isStale) throw new Error('These results are out of date. Optimise again.');
    if (format === 'csv') return { ...(await service.exportTable(final.id)), notes: [] };
    return withPrinterNotes(await service.exportVariant(final.id, specOf(selected), format));
  }

  /** `deliver` takes the file where it is going, and says so, unless the user backs out. */
  async function send(
    format: Format,
    failureTitle: string,
    deliver: (file: NamedBytes) => Promise<string | undefined>,
  ): Promise<void> {
    if (!canExport(format)) return;
    busy.value = true;
    await notices.attempt(failureTitle, async () => {
      const { notes, ...file } = await fileAs(format);
      const outcome = await deliver(file);
      if (outcome) notices.show('success', outcome, notes);
    });
    busy.value = false;
  }

  function save(format: Format): Promise<void> {
    return send(format, 'Nothing was exported', async (file) => {
      const name = await saveFile(file);
      return name && (desktop ? `Saved ${name}` : `Sent ${name} to your downloads`);
    });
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

  function openInSlicer(): Promise<void> {
    return send('3mf', 'Your slicer could not be opened', async (file) =>
      desktop
        ? `Opening ${await desktop.openInSlicer(file, slicer.value)}, from your downloads, in ${slicer.value}`
        : `A browser cannot start your slicer. Open ${await saveFile(file)} from your downloads, as a project`,
    );
  }

  return { busy, slicers, slicer, canExport, fileAs, save, openInSlicer };
});
