// Each printer's host, and what was learnt from it. They lie apart from printer files, which people share.
import { chmod } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { InputError } from '../../core/basics/errors.ts';
import type { ClockCorrection } from '../../core/data/clock-time.ts';
import { HOST_NAMES, type HostKind, type HostLogin } from '../../core/data/print-host.ts';
import { fileError, makeFolder } from './files.ts';
import { configFolder } from './paths.ts';
import type { StoredPrinter } from './printer-store.ts';
import { StoredFile } from './stored-file.ts';

const hostSchema = z.object({
  id: z.string(),
  address: z.string(),
  /** As it answered when the window saved it. */
  kind: z
    .enum(Object.keys(HOST_NAMES) as HostKind[])
    .optional()
    .catch(undefined),
  learnt: z
    .object({
      preparationSeconds: z.number().nonnegative(),
      factor: z.number().positive(),
      /** The limits that the jobs were timed with. */
      motion: z.record(z.string(), z.unknown()),
    })
    .optional(),
});
const keySchema = z.object({ id: z.string(), key: z.string(), user: z.string().optional() });

/** A versioned list of entries in the config folder. */
class EntryFile<Entry extends { id: string }> {
  /** One for each path, so that changes queue. */
  private readonly files = new Map<string, StoredFile<{ entries: Entry[] }>>();

  constructor(
    private readonly name: string,
    private readonly schema: z.ZodType<Entry>,
  ) {}

  get path(): string {
    return join(configFolder(), this.name);
  }

  async load(): Promise<{ entries: Entry[]; warning?: string }> {
    const { value, warning } = await this.file().load();
    return { entries: value?.entries ?? [], warning };
  }

  async find(id: string): Promise<Entry | undefined> {
    const { entries, warning } = await this.load();
    if (warning) throw new InputError(warning);
    return entries.find((entry) => entry.id === id);
  }

  async change(id: string, next: (old?: Entry) => Entry | undefined): Promise<void> {
    // This refuses a file that would silently not be written.
    await this.find(id);
    await this.file().update(({ entries } = { entries: [] }) => {
      const entry = next(entries.find((old) => old.id === id));
      return { entries: [...entries.filter((old) => old.id !== id), ...(entry ? [entry] : [])] };
    });
  }

  private file(): StoredFile<{ entries: Entry[] }> {
    const { path, files } = this;
    const file = files.get(path) ?? new StoredFile(path, 1, z.object({ entries: z.array(this.schema) }));
    files.set(path, file);
    return file;
  }
}

const KEY_FOLDER = 'private';
const hosts = new EntryFile('hosts.json', hostSchema);
/** By address, so that a key only ever goes where it was given for. */
const keys = new EntryFile(join(KEY_FOLDER, 'host-keys.json'), keySchema);

type PrinterRef = Pick<StoredPrinter, 'id' | 'path'>;

/** A printer file outside the store has its path for an id, and that may be relative. */
function idOf({ id, path }: PrinterRef): string {
  return id === path ? resolve(path) : id;
}

function kindAt(address: string, old?: z.infer<typeof hostSchema>): HostKind | undefined {
  return old?.address === address ? old.kind : undefined;
}

export async function savedAddress(printer: PrinterRef): Promise<string | undefined> {
  return (await hosts.find(idOf(printer)))?.address;
}

export async function savedKind(printer: PrinterRef): Promise<HostKind | undefined> {
  return (await hosts.find(idOf(printer)))?.kind;
}

export async function listAddresses(): Promise<{ printerId: string; address: string }[]> {
  return (await hosts.load()).entries.map(({ id, address }) => ({ printerId: id, address }));
}

/** What was learnt is kept: a printer's address changes more often than the printer. */
export function saveAddress(printer: PrinterRef, address: string, kind?: HostKind): Promise<void> {
  const id = idOf(printer);
  return hosts.change(id, (old) => ({ ...old, id, address, kind: kind ?? kindAt(address, old) }));
}

export function saveCorrection(stored: StoredPrinter, address: string, correction: ClockCorrection): Promise<void> {
  const id = idOf(stored);
  return hosts.change(id, (old) => ({
    id,
    address,
    kind: kindAt(address, old),
    learnt: { ...correction, motion: { ...stored.printer.motion } },
  }));
}

/** For `clockSeconds`. A correction makes up for the limits that it was learnt with, so it lapses when they change. */
export async function loadCorrection(
  stored: StoredPrinter,
): Promise<{ correction?: ClockCorrection; warnings: string[] }> {
  const { entries, warning } = await hosts.load();
  const learnt = entries.find(({ id }) => id === idOf(stored))?.learnt;
  if (!learnt) return { warnings: warning ? [warning] : [] };
  const { motion, ...correction } = learnt;
  // Limits that a later release adds are no change.
  const now: Record<string, unknown> = { ...stored.printer.motion };
  if (Object.entries(motion).every(([key, value]) => isDeepStrictEqual(value, now[key]))) {
    return { correction, warnings: [] };
  }
  return {
    warnings: [`The limits of ${stored.printer.name} have changed since it learnt from its jobs. Learn again.`],
  };
}

/** A built-in printer's copy is the same machine. One that has a host of its own keeps it. */
export async function shareHost(from: PrinterRef, to: PrinterRef): Promise<void> {
  const entry = (await hosts.load()).entries.find(({ id }) => id === idOf(from));
  if (entry) await hosts.change(idOf(to), (own) => own ?? { ...entry, id: idOf(to) });
}

/** The address, what was learnt, and the key unless another printer has that address too. */
export async function forgetHost(printer: PrinterRef): Promise<void> {
  const address = await savedAddress(printer);
  if (address === undefined) return;
  await hosts.change(idOf(printer), () => undefined);
  if (!(await listAddresses()).some((other) => other.address === address)) await forgetKey(address);
}

export async function savedKey(address: string): Promise<Omit<HostLogin, 'address'> | undefined> {
  const entry = await keys.find(address);
  return entry && { key: entry.key, user: entry.user };
}

/** The folder is closed first, so the key is never open to others, not even in a temporary file. */
export async function saveKey(address: string, key: string, user?: string): Promise<void> {
  const restrict = (path: string, mode: number): Promise<void> =>
    chmod(path, mode).catch((error: unknown) => Promise.reject(fileError('protect', path, error)));
  const folder = join(configFolder(), KEY_FOLDER);
  await makeFolder(folder);
  await restrict(folder, 0o700);
  await keys.change(address, () => ({ id: address, key, user }));
  await restrict(keys.path, 0o600);
}

export async function forgetKey(address: string): Promise<void> {
  if (await keys.find(address)) await keys.change(address, () => undefined);
}
