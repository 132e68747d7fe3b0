import { InputError } from '../../core/basics/errors.ts';
import type { HostService } from '../bridge/host-bridge.ts';
import { KeyError } from '../hosts/connection.ts';
import type { Host } from '../hosts/host.ts';
import { learnFrom } from '../hosts/learn.ts';
import { fetchKlipperConfig } from '../hosts/live-config.ts';
import { openHost } from '../hosts/open-host.ts';
import { printableFile, sendFile } from '../hosts/send.ts';
import { forgetHost, loadCorrection, saveAddress, savedAddress, savedKey, savedKind } from '../storage/host-store.ts';
import { printerById, type StoredPrinter } from '../storage/printer-store.ts';
import { printerService } from './printer-service.ts';

/** `signal` ends any request when the page has gone. */
export function hostService(signal?: AbortSignal): HostService {
  async function hostOf(stored: StoredPrinter): Promise<Host> {
    const address = await savedAddress(stored);
    if (address === undefined) throw new InputError(`${stored.printer.name} has no host yet. Give its address first.`);
    return openHost({ address }, { signal });
  }

  return {
    async printerHost(printerId) {
      const stored = await printerById(printerId);
      const address = await savedAddress(stored);
      const login = address === undefined ? undefined : await savedKey(address);
      const kind = await savedKind(stored);
      return { address, kind, hasKey: login !== undefined, user: login?.user, ...(await loadCorrection(stored)) };
    },

    async testHost(login) {
      return (await openHost(login, { signal })).info;
    },

    async saveHost(printerId, login) {
      const stored = await printerById(printerId);
      const { info } = await openHost(login, { signal, rememberKey: true });
      await saveAddress(stored, info.address, info.kind);
      return info;
    },

    async forgetHost(printerId) {
      await forgetHost(await printerById(printerId));
    },

    async sendToHost(printerId, file, options) {
      const printable = printableFile(file);
      try {
        return await sendFile(await hostOf(await printerById(printerId)), printable, options);
      } catch (error) {
        // Every `InputError` crosses the bridge under that one name.
        throw error instanceof KeyError ? Object.assign(new Error(error.message), { name: 'KeyError' }) : error;
      }
    },

    async learnFromHost(printerId) {
      const stored = await printerById(printerId);
      return learnFrom(await hostOf(stored), stored);
    },

    async importFromHost(login, options) {
      const { source, warnings } = await fetchKlipperConfig(await openHost(login, { signal }));
      const draft = await printerService.importPrinter(
        [{ name: source.name, bytes: Buffer.from(source.text) }],
        options,
      );
      return { ...draft, warnings: [...warnings, ...draft.warnings] };
    },
  };
}
