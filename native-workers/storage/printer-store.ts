// The user's printers: one JSON file each in the config folder, beside those that ship with Tiltwise.
import { existsSync } from 'node:fs';
import { InputError } from '../../core/basics/errors.ts';
import { quoted } from '../../core/basics/phrases.ts';
import { printerText, type PrinterFile } from '../../core/data/printer-file.ts';
import type { Printer } from '../../core/data/printer.ts';
import {
  builtInFile,
  copyName,
  DEFAULT_PRINTER,
  findBuiltInId,
  PRINTER_IDS,
  unknownPrinter,
} from '../../core/profiles/catalogue.ts';
import { folded } from '../../core/profiles/nearest.ts';
import { parsePrinter } from '../../core/profiles/printer-schema.ts';
import { aboutFile, readPrinter, type ReadPrinter } from '../../core/profiles/read-printer.ts';
import { writeFileAtomic } from './files.ts';
import { forgetHost, shareHost } from './host-store.ts';
import { NamedFiles, ownPath, readText, removeStored } from './named-files.ts';

export interface StoredPrinter extends ReadPrinter {
  /** What `--printer` takes: for a file outside the store, its path. */
  id: string;
  /** Absent for a built-in printer. */
  path?: string;
}

const files = new NamedFiles('printer', (id) => findBuiltInId(id) !== undefined);

async function load(id: string, path = files.pathOf(id)): Promise<StoredPrinter> {
  const text = await readText(path);
  return { id, path, ...(await aboutFile(path, () => readPrinter(text))) };
}

function builtIn(id: string): StoredPrinter {
  const file = builtInFile(id);
  return { id, file, printer: parsePrinter(file) };
}

/** A saved or built-in printer. An id is only ever matched against the known ones, so it cannot name a path. */
export async function printerById(id: string): Promise<StoredPrinter> {
  const saved = await files.ids();
  if (saved.includes(id)) return load(id);
  if (PRINTER_IDS.includes(id)) return builtIn(id);
  throw new InputError(`There is no printer called ${quoted(id)}. Choose another.`);
}

/** What the user gave to `--printer`: a file, or an id or name in any case and punctuation. */
export async function findPrinter(nameOrPath?: string): Promise<StoredPrinter> {
  if (nameOrPath === undefined) return builtIn(DEFAULT_PRINTER);
  if (/\.json$|[/\\]/i.test(nameOrPath)) return load(nameOrPath, nameOrPath);
  const saved = await files.ids();
  const id =
    [...saved, ...PRINTER_IDS].find((known) => known === nameOrPath) ??
    saved.find((known) => folded(known) === folded(nameOrPath)) ??
    findBuiltInId(nameOrPath);
  if (id) return printerById(id);
  if (existsSync(nameOrPath)) return load(nameOrPath, nameOrPath);
  const named = (await listPrinters()).printers.find(({ printer }) => folded(printer.name) === folded(nameOrPath));
  if (named) return named;
  throw unknownPrinter(nameOrPath, [...saved, ...PRINTER_IDS]);
}

export async function resolvePrinter(nameOrPath?: string): Promise<Printer> {
  return (await findPrinter(nameOrPath)).printer;
}

/** The user's own first. */
export async function listPrinters(): Promise<{ printers: StoredPrinter[]; warnings: string[] }> {
  const saved = await files.ids();
  const { loaded, warnings } = await files.loadAll(load);
  return { printers: [...loaded, ...PRINTER_IDS.filter((id) => !saved.includes(id)).map(builtIn)], warnings };
}

export function idFor(name: string): string {
  return files.idFor(name);
}

async function write(id: string, path: string, file: PrinterFile): Promise<StoredPrinter> {
  const printer = parsePrinter(file);
  await writeFileAtomic(path, printerText(file));
  return { id, path, file, printer };
}

export function isSaved(id: string): Promise<boolean> {
  return files.has(id);
}

/** Saves under an id that no file has yet. */
export async function addPrinter(file: PrinterFile, wanted = idFor(parsePrinter(file).name)): Promise<StoredPrinter> {
  const id = await files.freeId(wanted);
  return write(id, files.pathOf(id), file);
}

/** Only a printer that was read can be replaced, so a damaged or newer file never is. */
export async function replacePrinter(old: StoredPrinter, file: PrinterFile): Promise<StoredPrinter> {
  return write(old.id, ownPath(old), file);
}

/** Sets some keys and keeps the rest as written. Every change to one built-in printer goes to the same copy. */
export async function updatePrinter(old: StoredPrinter, changes: PrinterFile): Promise<StoredPrinter> {
  if (old.path !== undefined) return replacePrinter(old, { ...old.file, ...changes });
  const id = `my-${old.id}`;
  if (await isSaved(id)) return updatePrinter(await load(id), changes);
  const copy = await addPrinter({ ...old.file, name: copyName(old.printer.name), ...changes }, id);
  await shareHost(old, copy);
  return copy;
}

/** Its host goes first, or a later printer of the same name could inherit it. */
export async function removePrinter(id: string): Promise<void> {
  const stored = await printerById(id);
  if (stored.path !== undefined) await forgetHost(stored);
  await removeStored(stored);
}
