// Folders in which each of the user's printers or filaments is one JSON file, named by its id.
import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../core/basics/errors.ts';
import { decodeText } from '../../core/decoding/decode.ts';
import { MAX_TEXT_BYTES } from '../../core/profiles/read-printer.ts';
import { fileError, makeFolder, readInputFile } from './files.ts';
import { configFolder } from './paths.ts';

const MAX_ID_LENGTH = 60;

export async function readText(path: string): Promise<string> {
  return decodeText(await readInputFile(path, MAX_TEXT_BYTES));
}

export class NamedFiles {
  constructor(
    private readonly noun: 'printer' | 'filament',
    private readonly isBuiltIn: (id: string) => boolean,
  ) {}

  private get folder(): string {
    return join(configFolder(), `${this.noun}s`);
  }

  pathOf(id: string): string {
    return join(this.folder, `${id}.json`);
  }

  async ids(): Promise<string[]> {
    const { folder } = this;
    if (!existsSync(folder)) return [];
    const names = await readdir(folder).catch((error: unknown) => Promise.reject(fileError('read', folder, error)));
    return names.flatMap((name) => /^([^.].*)\.json$/.exec(name)?.[1] ?? []).sort();
  }

  async has(id: string): Promise<boolean> {
    return (await this.ids()).some((known) => known.toLowerCase() === id);
  }

  /** A file name that is valid on every system, and hides nothing that is built in. */
  idFor(name: string): string {
    const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [this.noun];
    const id = [...words.join('-')].slice(0, MAX_ID_LENGTH).join('');
    return this.isBuiltIn(id) || /^(con|prn|aux|nul|com\d|lpt\d)$/.test(id) ? `my-${id}` : id;
  }

  /** An id that no file has yet, in a folder that is there. */
  async freeId(wanted: string): Promise<string> {
    await makeFolder(this.folder);
    let id = wanted;
    for (let copy = 2; await this.has(id); copy++) id = `${wanted}-${copy}`;
    return id;
  }

  /** A file that cannot be read is left as it is, and named in a warning. */
  async loadAll<T>(load: (id: string) => Promise<T>): Promise<{ loaded: T[]; warnings: string[] }> {
    const loaded: T[] = [];
    const warnings: string[] = [];
    for (const id of await this.ids()) {
      try {
        loaded.push(await load(id));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        warnings.push(`A saved ${this.noun} was left out. ${error.message}`);
      }
    }
    return { loaded, warnings };
  }
}

interface Stored {
  id: string;
  /** Absent for what is built in. */
  path?: string;
}

export function ownPath({ id, path }: Stored): string {
  if (path === undefined) throw new InputError(`${id} ships with Tiltwise, and cannot be changed or removed.`);
  return path;
}

export async function removeStored(stored: Stored): Promise<void> {
  const path = ownPath(stored);
  await rm(path).catch((error: unknown) => Promise.reject(fileError('remove', path, error)));
}
