// Every file that the page may open. The page sees only ids and names; paths come from the host alone.
import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../core/basics/errors.ts';
import { printable } from '../../core/basics/phrases.ts';
import type { FileEntry, NamedBytes } from '../bridge/bridge.ts';
import { digestOf } from '../storage/digest.ts';
import { kindOf } from '../storage/file-names.ts';
import { makeFolder, writeFileAtomic } from '../storage/files.ts';
import { resourcePath } from '../storage/paths.ts';
import { StoredFile } from '../storage/stored-file.ts';
import type { FileSource } from '../threads/file-tasks.ts';
import { Latest } from './latest.ts';

const MAX_RECENT = 10;
const MAX_HELD = 4;
/** A file from a browser has no path, so a copy is kept for the recent list, unless it is larger than this. */
const MAX_COPY_BYTES = 64 * 2 ** 20;
/** Small, and shows a saving. */
const FIRST_SAMPLE = 'shelf-bracket.stl';

const fileOnDisk = z.object({ name: z.string(), path: z.string() });
type FileOnDisk = z.infer<typeof fileOnDisk>;
/** The part reader is the one that can say what a strange file is. */
function entryOf(id: string, name: string): FileEntry {
  return { id, name, kind: kindOf(name) ?? 'part' };
}

export class FileLibrary {
  /** Of the user's own file that opened last. */
  latestFolder?: string;
  private readonly onDisk = new Map<string, FileOnDisk>();
  private readonly held = new Latest<NamedBytes>(MAX_HELD);
  private readonly copies: string;
  private readonly stored: StoredFile<{ files: FileOnDisk[] }>;

  constructor(folder: string) {
    this.copies = join(folder, 'recent');
    this.stored = new StoredFile(join(folder, 'recent.json'), 1, z.object({ files: z.array(fileOnDisk) }));
  }

  addPath(path: string, name = basename(path)): FileEntry {
    const file = { name, path: resolve(path) };
    const id = digestOf(file.path);
    this.onDisk.set(id, file);
    return entryOf(id, name);
  }

  addBytes(file: NamedBytes): FileEntry {
    const name = printable(file.name.replace(/^.*[/\\]/s, '')) || 'part';
    const id = digestOf(name, file.bytes);
    this.held.set(id, { name, bytes: file.bytes });
    return entryOf(id, name);
  }

  source(id: string): FileSource {
    const source = this.held.get(id) ?? this.onDisk.get(id);
    if (!source) throw new InputError('That file is no longer at hand. Open it again.');
    return source;
  }

  async samples(): Promise<FileEntry[]> {
    const names = await readdir(resourcePath('samples'));
    names.sort((a, b) => Number(b === FIRST_SAMPLE) - Number(a === FIRST_SAMPLE));
    return names.map((name) => this.addPath(resourcePath(`samples/${name}`)));
  }

  /** Latest first. A file on a card that is not plugged in is left out, but not forgotten. */
  async recent(): Promise<FileEntry[]> {
    const { value } = await this.stored.load();
    return (value?.files ?? [])
      .filter(({ path }) => existsSync(path))
      .map(({ path, name }) => this.addPath(path, name));
  }

  /** Puts a file that has opened at the head of the recent list. Samples are always at hand, and stay out of it. */
  async remember(id: string): Promise<void> {
    const source = this.source(id);
    const file = 'path' in source ? source : await this.keepCopy(id, source);
    if (!file || dirname(file.path) === resourcePath('samples')) return;
    if (!this.isCopy(file.path)) this.latestFolder = dirname(file.path);
    // An earlier copy of the same name is an earlier state of the same file.
    const replaced = ({ path, name }: FileOnDisk): boolean =>
      path === file.path || (this.isCopy(path) && name === file.name);
    await this.changeRecent((files) => [file, ...files.filter((other) => !replaced(other))].slice(0, MAX_RECENT));
  }

  clearRecent(): Promise<void> {
    return this.changeRecent(() => []);
  }

  private isCopy(path: string): boolean {
    return dirname(path) === this.copies;
  }

  private async keepCopy(id: string, { name, bytes }: NamedBytes): Promise<FileOnDisk | undefined> {
    if (bytes.length > MAX_COPY_BYTES) return undefined;
    const file = { name, path: join(this.copies, id) };
    await makeFolder(this.copies);
    if (!existsSync(file.path)) await writeFileAtomic(file.path, bytes);
    this.onDisk.set(id, file);
    return file;
  }

  private async changeRecent(change: (files: FileOnDisk[]) => FileOnDisk[]): Promise<void> {
    let dropped: FileOnDisk[] = [];
    await this.stored.update(({ files: before } = { files: [] }) => {
      const files = change(before);
      dropped = before.filter((old) => !files.some(({ path }) => path === old.path));
      return { files };
    });
    for (const { path } of dropped) if (this.isCopy(path)) await rm(path, { force: true });
  }
}
