// What an output folder remembers of its parts. Any number of jobs may share it, on one machine or several, with no
// lock that a killed job could leave behind: each part has a record of its own, and records are replaced whole.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../core/basics/errors.ts';
import { fileError, makeFolder, writeFileAtomic } from '../../native-workers/storage/files.ts';
import type { SummaryRow } from './summary.ts';

const VERSION = 1;
const RECORD = 'record.json';

export interface PartRecord {
  /** Of the G-code file, without its ending. */
  name: string;
  /** The input, as seen from the output folder, and which of its objects. */
  source: string;
  /** Of the input's bytes and every setting. Absent until the part is finished. */
  jobDigest?: string;
  outputDigest?: string;
  row?: SummaryRow;
}

const recordSchema = z.looseObject({ name: z.string(), source: z.string() });

const recordText = (record: PartRecord): string => `${JSON.stringify({ ...record, version: VERSION }, null, 2)}\n`;

export class Ledger {
  private readonly folder: string;

  constructor(outDir: string) {
    this.folder = join(outDir, '.tiltwise');
  }

  /** The source's own record. The first to ask for a name keeps it, and others get "name-2" and so on. */
  async claim(stem: string, source: string): Promise<PartRecord> {
    for (let copy = 1; ; copy++) {
      const name = copy === 1 ? stem : `${stem}-${copy}`;
      const key = keyOf(name);
      const record = this.read(key) ?? (await this.create({ name, source })) ?? this.read(key);
      if (record?.source === source) return { ...record, name };
    }
  }

  save(record: PartRecord): Promise<void> {
    return writeFileAtomic(join(this.folder, keyOf(record.name), RECORD), recordText(record));
  }

  /** Every job's rows, in order of name. */
  rows(): SummaryRow[] {
    if (!existsSync(this.folder)) return [];
    return readdirSync(this.folder)
      .sort()
      .flatMap((key) => this.read(key)?.row ?? []);
  }

  /** A damaged record counts as another part's, so its G-code is left alone. */
  private read(key: string): PartRecord | undefined {
    const path = join(this.folder, key, RECORD);
    let json: { version?: number } | null;
    try {
      json = JSON.parse(readFileSync(path, 'utf8')) as typeof json;
    } catch {
      return undefined;
    }
    if (Number(json?.version) > VERSION) {
      throw new InputError(`${path} is from a newer version of Tiltwise. Use another --out-dir.`);
    }
    return recordSchema.safeParse(json).data;
  }

  /** Renaming a folder onto one that holds a file fails on every system, so only one job can win a name. */
  private async create(record: PartRecord): Promise<PartRecord | undefined> {
    const draft = join(this.folder, `.${randomUUID()}`);
    const target = join(this.folder, keyOf(record.name));
    try {
      await makeFolder(draft);
      await writeFile(join(draft, RECORD), recordText(record));
      await rename(draft, target);
      return record;
    } catch (error) {
      await rm(draft, { recursive: true, force: true });
      if (existsSync(target)) return undefined;
      throw fileError('write', target, error);
    }
  }
}

/** Names that a memory card or a Mac would take for the same file share a key. */
function keyOf(name: string): string {
  return name.normalize().toLowerCase();
}
