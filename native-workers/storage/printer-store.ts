// The user's printers: one JSON file each in the config folder, beside those that ship with Tiltwise.
import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../core/basics/errors.ts';
import { quoted } from '../../core/basics/phrases.ts';
import { printerText, type PrinterFile } from '../../core/data/printer-file.ts';
import type { Printer } from '../../core/data/printer.ts';
import { decodeText } from '../../core/decoding/decode.ts';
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
import { fileError, makeFolder, readInputFile, writeFileAtomic } from './files.ts';
import { configFolder } from './paths.ts';

export const MAX_PRINTER_BYTES = 8 * 2 ** 20;
const MAX_ID_LENGTH = 60;

export interface StoredPrinter extends ReadPrinter {
  /** What `--printer` takes: for a file outside the store, its path. */
  id: string;
  /** Absent for a built-in printer. */
  path?: string;
}

function folder(): string {
  return join(configFolder(), 'printers');
}

function pathOf(id: string): string {
  return join(folder(), `${id}.json`);
}

async function savedIds(): Promise<string[]> {
  if (!existsSync(folder())) return [];
  const names = await readdir(folder()).catch((error: unknown) => Promise.reject(fileError('read', folder(), error)));
  return names.flatMap((name) => /^([^.].*)\.json$/.exec(name)?.[1] ?? []).sort();
}

export async function readPrinterText(path: string): Promise<string> {
  return decodeText(await readInputFile(path, MAX_PRINTER_BYTES));
}

async function load(id: string, path = pathOf(id)): Promise<StoredPrinter> {
  const text = await readPrinterText(path);
  return { id, path, ...(await aboutFile(path, () => readPrinter(text))) };
}

function builtIn(id: string): StoredPrinter {
  const file = builtInFile(id);
  return { id, file, printer: parsePrinter(file) };
}

/** A saved or built-in printer. An id is only ever matched against the known ones, so it cannot name a path. */
export async function printerById(id: string): Promise<StoredPrinter> {
  const saved = await savedIds();
  if (saved.includes(id)) return load(id);
  if (PRINTER_IDS.includes(id)) return builtIn(id);
  throw new InputError(`There is no printer called ${quoted(id)}. Choose another.`);
}

/** What the user gave to `--printer`: a file, or an id or name in any case and punctuation. */
export async function findPrinter(nameOrPath?: string): Promise<StoredPrinter> {
  if (nameOrPath === undefined) return builtIn(DEFAULT_PRINTER);
  if (/\.json$|[/\\]/i.test(nameOrPath)) return load(nameOrPath, nameOrPath);
  const saved = await savedIds();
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

/** The user's own first. A file that cannot be read is left as it is, and named in a warning. */
export async function listPrinters(): Promise<{ printers: StoredPrinter[]; warnings: string[] }> {
  const saved = await savedIds();
  const printers: StoredPrinter[] = [];
  const warnings: string[] = [];
  for (const id of saved) {
    try {
      printers.push(await load(id));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(`A saved printer was left out. ${error.message}`);
    }
  }
  return { printers: [...printers, ...PRINTER_IDS.filter((id) => !saved.includes(id)).map(builtIn)], warnings };
}

/** A file name that is valid on every system, and hides no built-in printer. */
export function idFor(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['printer'];
  const id = [...words.join('-')].slice(0, MAX_ID_LENGTH).join('');
  return findBuiltInId(id) || /^(con|prn|aux|nul|com\d|lpt\d)$/.test(id) ? `my-${id}` : id;
}

async function write(id: string, path: string, file: PrinterFile): Promise<StoredPrinter> {
  const printer = parsePrinter(file);
  await writeFileAtomic(path, printerText(file));
  return { id, path, file, printer };
}

export async function isSaved(id: string): Promise<boolean> {
  return (await savedIds()).some((known) => known.toLowerCase() === id);
}

/** Saves under an id that no file has yet. */
export async function addPrinter(file: PrinterFile, wanted = idFor(parsePrinter(file).name)): Promise<StoredPrinter> {
  await makeFolder(folder());
  let id = wanted;
  for (let copy = 2; await isSaved(id); copy++) id = `${wanted}-${copy}`;
  return write(id, pathOf(id), file);
}

function ownPath({ id, path }: StoredPrinter): string {
  if (path === undefined) throw new InputError(`${id} ships with Tiltwise, and cannot be changed or removed.`);
  return path;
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
  return addPrinter({ ...old.file, name: copyName(old.printer.name), ...changes }, id);
}

export async function removePrinter(id: string): Promise<void> {
  const path = ownPath(await printerById(id));
  await rm(path).catch((error: unknown) => Promise.reject(fileError('remove', path, error)));
}
