import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import type { HostInfo, HostLogin } from '../../core/data/print-host.ts';
import type { PrinterHost } from '../../native-workers/bridge/host-bridge.ts';
import { service } from '../bridge/host.ts';
import { messageOf } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';

/** What is saved about each printer's host. It never holds a key. */
export const useHosts = defineStore('hosts', () => {
  const preferences = usePreferences();
  const byPrinter = ref<Record<string, PrinterHost | undefined>>({});

  async function refresh(printerId: string): Promise<void> {
    byPrinter.value[printerId] = await service
      .printerHost(printerId)
      .catch((error: unknown) => ({ hasKey: false, warnings: [messageOf(error)] }));
  }

  async function save(printerId: string, login: HostLogin): Promise<HostInfo> {
    const info = await service.saveHost(printerId, login);
    await refresh(printerId);
    return info;
  }

  // An edit can make what was learnt lapse, and a new printer can take a removed one's id.
  watch(
    () => preferences.printer,
    () => refresh(preferences.chosen.printerId),
    { immediate: true },
  );

  return { byPrinter, refresh, save };
});
