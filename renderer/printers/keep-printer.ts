import type { HostLogin } from '../../core/data/print-host.ts';
import type { PrinterFile } from '../../core/data/printer-file.ts';
import type { ImportedPrinter } from '../../native-workers/bridge/printer-bridge.ts';
import { service } from '../bridge/host.ts';
import { keepFilaments } from '../filaments/keep-filaments.ts';
import { useHosts } from '../hosts/hosts-store.ts';
import { messageOf, useNotices } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';

/** An import that is not saved yet. */
export interface Draft extends ImportedPrinter {
  /** Of the host that it came from. */
  login?: HostLogin;
}

/** What came with the printer. Once that is saved, a failure here is only a warning. */
async function keepExtras(id: string, { filaments, login }: Draft): Promise<string[]> {
  const failed = (what: string) => (error: unknown) => [`Its ${what} not saved. ${messageOf(error)}`];
  return [
    ...(await keepFilaments(filaments).then(({ warnings }) => warnings, failed('filaments were'))),
    ...(login
      ? await useHosts()
          .save(id, login)
          .then(() => [], failed('host was'))
      : []),
  ];
}

/** Saves a printer, over `oldId` if that is the user's own, and says so. A new or imported one is put to use. */
export async function keepPrinter(
  file: PrinterFile,
  oldId: string | undefined,
  draft?: Draft,
): Promise<{ id: string; file: PrinterFile }> {
  const preferences = usePreferences();
  const id = await service.savePrinter(file, oldId);
  const warnings = draft ? await keepExtras(id, draft) : [];
  // Fetched first, so that the form resets as the list changes, and not later, over the next edit.
  const stored = await service.printerFile(id);
  await preferences.refreshCatalogue();
  const isTakenUp = id !== preferences.chosen.printerId && (id !== oldId || draft !== undefined);
  if (isTakenUp) preferences.chosen.printerId = id;
  const title = `Saved ${String(stored.name)}${isTakenUp ? ', which is now in use' : ''}`;
  const filaments = draft?.filaments.length ? ['Its filaments are listed under Material.'] : [];
  useNotices().show(warnings.length > 0 ? 'warning' : 'success', title, [...filaments, ...warnings]);
  return { id, file: stored };
}
