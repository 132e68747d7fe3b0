import { describeBed } from '../../core/data/bed.ts';
import type { InstalledPreset } from '../../core/data/printer-file.ts';
import type { Printer } from '../../core/data/printer.ts';
import type { PrinterEntry } from '../../native-workers/bridge/bridge.ts';
import { FIRMWARE_NAMES } from './form.ts';

export interface ShelfItem {
  id: string;
  name: string;
  detail: string;
}

export interface Shelf {
  title: string;
  items: ShelfItem[];
}

/** A Bambu Lab is only timed as Marlin. */
export function firmwareName({ bambu, motion }: Printer): string {
  return bambu ? 'Bambu Lab' : FIRMWARE_NAMES[motion.firmware];
}

/** Without the excluded areas, which the 3D view shows. */
export function bedSize({ bed }: Printer): string {
  return describeBed({ ...bed, excludedMm: [] });
}

/** The user's own, then those that are built in. */
export function shelvesOf<Entry extends { builtIn: boolean }>(
  entries: Entry[],
  itemOf: (entry: Entry) => ShelfItem,
): Shelf[] {
  return [false, true].map((builtIn) => ({
    title: builtIn ? 'Built in' : 'Yours',
    items: entries.filter((entry) => entry.builtIn === builtIn).map(itemOf),
  }));
}

export function printerShelves(printers: PrinterEntry[]): Shelf[] {
  return shelvesOf(printers, ({ id, printer }) => ({
    id,
    name: printer.name,
    detail: `${firmwareName(printer)} · ${bedSize(printer)}`,
  }));
}

export function presetShelf(presets: InstalledPreset[]): Shelf {
  const items = presets.map(({ id, name, slicer, own }) => ({ id, name, detail: own ? `${slicer} · yours` : slicer }));
  return { title: 'In your slicers', items };
}

const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** Keeps the items that have every word, in any case and punctuation. */
export function narrowed(shelves: Shelf[], search: string): Shelf[] {
  const words = search.split(/\s+/).map(plain);
  const matches = ({ name, detail }: ShelfItem): boolean =>
    words.every((word) => plain(name).includes(word) || plain(detail).startsWith(word));
  return shelves.map(({ title, items }) => ({ title, items: items.filter(matches) }));
}
