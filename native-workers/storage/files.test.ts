import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../core/basics/errors.ts';
import { tempFolder } from '../testing/temp-folder.ts';
import { checkOutputPath, readInputFile, writeFileAtomic } from './files.ts';

const posix = process.platform !== 'win32';

function oldFile() {
  const folder = tempFolder();
  const path = join(folder, 'part.gcode');
  fs.writeFileSync(path, 'old');
  const contents = () =>
    Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]));
  return { folder, path, contents };
}

describe('readInputFile', () => {
  it('refuses a file by its size alone', async () => {
    const { path } = oldFile();
    expect((await readInputFile(path, 3)).length).toBe(3);
    fs.truncateSync(path, 2 ** 30 + 1);
    await expect(readInputFile(path)).rejects.toThrow('1,025 MiB; the limit is 1,024 MiB');
  });

  it.each([11_000_000, 0])(
    'refuses a binary STL of 11 million triangles by a header that counts %i',
    async (stated) => {
      const path = join(tempFolder(), 'huge.STL');
      const header = Buffer.alloc(84);
      header.writeUInt32LE(stated, 80);
      fs.writeFileSync(path, header);
      fs.truncateSync(path, 84 + 50 * 11_000_000);
      await expect(readInputFile(path)).rejects.toThrow(
        'huge.STL: It has more than the limit of 10,000,000 triangles.',
      );
    },
  );

  it.runIf(posix)('stops reading an endless stream at the limit', async () => {
    await expect(readInputFile('/dev/zero', 2 ** 21)).rejects.toThrow('the limit is 2 MiB');
  });

  it('names the cause', async () => {
    const folder = tempFolder();
    await expect(readInputFile(folder)).rejects.toStrictEqual(new InputError(`Cannot read ${folder}: it is a folder.`));
    await expect(readInputFile(join(folder, 'none'))).rejects.toThrow('no such file');
  });
});

describe('checkOutputPath', () => {
  it('refuses an input under any name, a folder, and a missing folder', async () => {
    const { folder, path } = oldFile();
    fs.linkSync(path, join(folder, 'twin.gcode'));
    await expect(checkOutputPath(join(folder, 'twin.gcode'), [path])).rejects.toThrow('it is the input file');
    await expect(checkOutputPath(folder)).rejects.toThrow('it is a folder');
    await expect(checkOutputPath(join(folder, 'none', 'a.gcode'))).rejects.toThrow('no such file or folder');
    await expect(checkOutputPath(join(folder, 'new.gcode'), [path, 'missing.stl'])).resolves.toBeUndefined();
  });
});

describe('writeFileAtomic', () => {
  it.runIf(posix)('writes through a link and keeps the permissions', async () => {
    const { folder, path, contents } = oldFile();
    fs.chmodSync(path, 0o640);
    fs.symlinkSync(path, join(folder, 'link'));
    await writeFileAtomic(join(folder, 'link'), ['n', new TextEncoder().encode('ew')]);
    expect(contents()).toEqual({ link: 'new', 'part.gcode': 'new' });
    expect(fs.statSync(path).mode & 0o777).toBe(0o640);
  });

  it('leaves only the old file when the disk fills', async () => {
    const { path, contents } = oldFile();
    function* pieces() {
      yield 'half';
      throw Object.assign(new Error(), { code: 'ENOSPC', syscall: 'write' });
    }
    await expect(writeFileAtomic(path, pieces())).rejects.toThrow(`Cannot write ${path}: the disk is full.`);
    expect(contents()).toEqual({ 'part.gcode': 'old' });
  });

  it.runIf(posix).each(['SIGINT', 'SIGTERM'])('leaves only the old file when %s comes in mid-write', (signal) => {
    const { path, contents } = oldFile();
    const script = `
      import { writeFileAtomic } from '${new URL('files.ts', import.meta.url)}';
      async function* pieces() {
        yield 'half';
        process.kill(process.pid, '${signal}');
        await new Promise((resolve) => setTimeout(resolve, 60_000));
      }
      await writeFileAtomic(${JSON.stringify(path)}, pieces());`;
    expect(spawnSync(process.execPath, ['--import=tsx', '--input-type=module', '-e', script]).signal).toBe(signal);
    expect(contents()).toEqual({ 'part.gcode': 'old' });
  });
});
