// Reading and writing the user's files, with the system's faults put in plain words.
import { randomBytes } from 'node:crypto';
import { createReadStream, rmSync, type BigIntStats } from 'node:fs';
import { access, constants, mkdir, open, readFile, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { errorAt, InputError } from '../../core/basics/errors.ts';
import { checkBytes, LIMITS } from '../../core/basics/limits.ts';
import { checkBinaryStlSize, STL_HEADER_BYTES, STL_TRIANGLE_BYTES } from '../../core/reading/meshes/stl.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'a file is in the way',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program is using it',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  ENAMETOOLONG: 'the name is too long',
};

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const CHUNK_BYTES = 1 << 20;

export type FileContent = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Turns a fault of the file system into an `InputError`. Any other error is returned as it is. */
export function fileError(verb: string, path: string, error: unknown): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  return code && syscall ? new InputError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`) : error;
}

export async function checkReadable(path: string): Promise<void> {
  await access(path, constants.R_OK).catch((error: unknown) => {
    throw fileError('read', path, error);
  });
}

async function checkStlHeader(path: string, fileBytes: number): Promise<void> {
  const file = await open(path);
  try {
    checkBinaryStlSize((await file.read(new Uint8Array(STL_HEADER_BYTES))).buffer, fileBytes);
  } catch (error) {
    throw errorAt(basename(path), error);
  } finally {
    await file.close();
  }
}

/** A whole file. One over the limit is refused before any of it is read. */
export async function readInputFile(path: string, maxBytes: number = LIMITS.fileBytes): Promise<Uint8Array> {
  try {
    const stats = await stat(path);
    checkBytes(stats.size, maxBytes, path);
    if (/\.ste?p$/i.test(path)) checkBytes(stats.size, LIMITS.stepFileBytes, path);
    if (/\.stl$/i.test(path) && stats.size > STL_TRIANGLE_BYTES * LIMITS.triangles)
      await checkStlHeader(path, stats.size);
    if (stats.isFile()) return await readFile(path);
    // A pipe has no size to ask for.
    const chunks: Uint8Array[] = [];
    let bytes = 0;
    for await (const chunk of streamInputFile(path)) {
      checkBytes((bytes += chunk.length), maxBytes, path);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** A file of any size, a piece at a time. */
export async function* streamInputFile(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
  } catch (error) {
    throw fileError('read', path, error);
  }
}

export async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((error: unknown) => {
    throw fileError('make the folder', path, error);
  });
}

/** Refuses, before any long work, an output that could not be written or that is one of the inputs. */
export async function checkOutputPath(path: string, inputPaths: string[] = []): Promise<void> {
  const identify = (file: string): Promise<BigIntStats | undefined> =>
    stat(file, { bigint: true }).catch(() => undefined);
  const existing = await identify(path);
  if (existing && !existing.isFile()) throw new InputError(`Cannot write ${path}: it is a folder or a device.`);
  for (const input of existing ? await Promise.all(inputPaths.map(identify)) : []) {
    if (input?.dev === existing?.dev && input?.ino === existing?.ino) {
      throw new InputError(`Cannot write ${path}: it is the input file. Choose another name.`);
    }
  }
  try {
    await access(`${dirname(path)}/.`, constants.W_OK);
    if (existing) await access(path, constants.W_OK);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Afterwards the file is complete, or as it was before. A link is written through, and permissions are kept. */
export async function writeFileAtomic(path: string, content: FileContent): Promise<void> {
  await checkOutputPath(path);
  const target = await realpath(path).catch(() => path);
  const temporary = join(dirname(target), `.tiltwise-${randomBytes(6).toString('hex')}.tmp`);
  const cleanUp = removeWhenStopped(temporary);
  try {
    const existing = await stat(target).catch(() => undefined);
    const file = await open(temporary, 'wx');
    try {
      // Memory cards have no permissions to set.
      if (existing) await file.chmod(existing.mode).catch(() => undefined);
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    throw fileError('write', path, error);
  } finally {
    cleanUp();
  }
}

/** Signals are caught only during a write: a handler would make Ctrl-C wait for any long calculation. */
function removeWhenStopped(path: string): () => void {
  const cleanUp = (): void => {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    process.off('exit', cleanUp);
    rmSync(path, { force: true });
  };
  const stop = (signal: NodeJS.Signals): void => {
    cleanUp();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  process.on('exit', cleanUp);
  return cleanUp;
}
