import { defineStore } from 'pinia';
import { ref } from 'vue';
import type { ExportFormat } from '../../core/data/export-format.ts';
import type { NamedBytes } from '../../native-workers/bridge/bridge.ts';
import { saveFile } from '../bridge/files.ts';
import { desktop, service } from '../bridge/host.ts';
import { specOf } from '../results/variants.ts';
import { useNotices } from './notices.ts';
import { useResults } from './results.ts';
import { useSearch } from './search.ts';

type Format = ExportFormat | 'csv';

/** Saves the selected variant, or the whole table. */
export const useExports = defineStore('exports', () => {
  const notices = useNotices();
  const search = useSearch();
  const results = useResults();
  const busy = ref(false);

  function canExport(format: Format): boolean {
    if (!results.final || search.isStale || busy.value) return false;
    return format !== 'gcode' || results.selected?.printable === true;
  }

  async function save(format: Format): Promise<void> {
    const { final, selected } = results;
    if (!final || !selected || !canExport(format)) return;
    busy.value = true;
    await notices.attempt('Nothing was exported', async () => {
      const file: NamedBytes & { notes?: string[] } = await (format === 'csv'
        ? service.exportTable(final.id)
        : service.exportVariant(final.id, specOf(selected), format));
      const name = await saveFile(file);
      if (name) notices.show('success', desktop ? `Saved ${name}` : `Sent ${name} to your downloads`, file.notes);
    });
    busy.value = false;
  }

  return { busy, canExport, save };
});
