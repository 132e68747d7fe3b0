import { readFile, rename } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import type { z } from 'zod';
import { decodeText } from '../../core/decoding/decode.ts';
import { fileError, makeFolder, writeFileAtomic } from './files.ts';

export interface Loaded<T> {
  /** Undefined if there is no usable file. */
  value?: T;
  warning?: string;
}

/** A versioned JSON file of the app's own. A damaged one is set aside, and one from a newer version is left alone. */
export class StoredFile<T extends object> {
  private writes: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly path: string,
    private readonly version: number,
    private readonly schema: z.ZodType<T>,
  ) {}

  async load(): Promise<Loaded<T>> {
    await this.writes;
    return this.read();
  }

  /** Changes land in the order asked, each on top of what the file holds by then. */
  update(change: (stored: T | undefined) => T): Promise<void> {
    const write = this.writes.then(async () => {
      const { value, keep } = await this.read();
      if (keep) return;
      await makeFolder(dirname(this.path));
      await writeFileAtomic(this.path, `${JSON.stringify({ version: this.version, ...change(value) }, null, 2)}\n`);
    });
    this.writes = write.catch(() => undefined);
    return write;
  }

  private async read(): Promise<Loaded<T> & { keep?: true }> {
    let json: { version?: unknown } | null;
    try {
      json = JSON.parse(decodeText(await readFile(this.path))) as typeof json;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT') return {};
      return code ? this.leave((fileError('read', this.path, error) as Error).message) : this.setAside();
    }
    if (typeof json?.version === 'number' && json.version > this.version) {
      return this.leave(`${this.path} is from a newer version of Tiltwise.`);
    }
    const { data } = this.schema.safeParse(json);
    return data && json?.version === this.version ? { value: data } : this.setAside();
  }

  private leave(cause: string): Loaded<T> & { keep: true } {
    return { keep: true, warning: `${cause} It is left as it is, and changes will not be remembered.` };
  }

  private async setAside(): Promise<Loaded<T> & { keep?: true }> {
    const aside = `${this.path}.damaged-${new Date().toISOString().replace(/\D/g, '')}`;
    try {
      await rename(this.path, aside);
    } catch {
      return this.leave(`${this.path} is damaged.`);
    }
    return { warning: `${basename(this.path)} was damaged, so Tiltwise started afresh. It is kept as ${aside}.` };
  }
}
