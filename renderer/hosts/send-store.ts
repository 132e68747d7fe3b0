import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { Printer } from '../../core/data/printer.ts';
import type { ExportedFile } from '../../native-workers/bridge/bridge.ts';
import { useNotices } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useHosts } from './hosts-store.ts';

export interface SendJob {
  printerId: string;
  printer: Printer;
  file: ExportedFile;
}

/** Opens the Send dialog for any exported G-code, made for the printer in use. */
export const useSend = defineStore('send', () => {
  const preferences = usePreferences();
  const job = shallowRef<SendJob>();
  /** While the file is written. */
  const preparing = ref(false);

  async function open(exportFile: () => Promise<ExportedFile>): Promise<void> {
    const [{ printerId }, printer] = [preferences.chosen, preferences.printer];
    preparing.value = true;
    await useNotices().attempt('Nothing was sent', async () => {
      const [file] = await Promise.all([exportFile(), useHosts().refresh(printerId)]);
      job.value = { printerId, printer, file };
    });
    preparing.value = false;
  }

  return { job, preparing, open };
});
