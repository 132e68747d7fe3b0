import { unzipSync, type UnzipFileFilter, type Unzipped } from 'fflate';
import { InputError } from '../basics/errors.ts';
import { checkBytes, LIMITS } from '../basics/limits.ts';

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] <= 7 && bytes[3] === bytes[2] + 1;
}

/** Package paths ignore case, may begin with a slash and may be percent-encoded. */
export function packageKey(path: string): string {
  const plain = path.replaceAll('\\', '/').replace(/^\.?\//, '');
  try {
    return decodeURIComponent(plain).toLowerCase();
  } catch {
    return plain.toLowerCase();
  }
}

/** Unpacks only the entries asked for, and no more bytes in all than the limit. */
export class Zip {
  private readonly entries = new Map<string, { name: string; bytes: number }>();
  private unpackedBytes = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.unzip(({ name, originalSize }) => {
      if (this.entries.has(packageKey(name))) throw new Error('an entry is listed twice');
      this.entries.set(packageKey(name), { name, bytes: originalSize });
      return false;
    });
  }

  get keys(): string[] {
    return [...this.entries.keys()];
  }

  read(path: string): Uint8Array | undefined {
    const entry = this.entries.get(packageKey(path));
    if (!entry) return undefined;
    this.unpackedBytes += entry.bytes;
    // fflate writes no more than an entry's stated size, so a false size cannot get round this.
    checkBytes(this.unpackedBytes, LIMITS.unzippedBytes, 'Unzipped, it');
    return this.unzip(({ name }) => name === entry.name)[entry.name];
  }

  private unzip(filter: UnzipFileFilter): Unzipped {
    try {
      return unzipSync(this.bytes, { filter });
    } catch (error) {
      throw new InputError(`Its zip archive is truncated or damaged (${(error as Error).message}).`);
    }
  }
}
