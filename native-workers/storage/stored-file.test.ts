import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { tempFolder } from '../testing/temp-folder.ts';
import { StoredFile } from './stored-file.ts';

function storedCount(text?: string) {
  const folder = tempFolder();
  const path = join(folder, 'count.json');
  if (text !== undefined) writeFileSync(path, text);
  return { folder, path, file: new StoredFile(path, 1, z.object({ count: z.number() })) };
}

describe('StoredFile', () => {
  it('applies overlapping changes in order, under a version', async () => {
    const { path, file } = storedCount();
    expect(await file.load()).toEqual({});
    await Promise.all(
      [1, 2, 3].map((digit) => file.update(({ count } = { count: 0 }) => ({ count: 10 * count + digit }))),
    );
    expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual({ version: 1, count: 123 });
  });

  it('reads a file saved by Notepad', async () => {
    expect(await storedCount('\uFEFF{"version": 1,\r\n"count": 4}').file.load()).toEqual({ value: { count: 4 } });
  });

  it.each(['', '{"version": 1, "cou', 'null', '{"version": 1, "count": "4"}', '{"count": 4}'])(
    'sets %j aside',
    async (text) => {
      const { folder, file } = storedCount(text);
      expect(await file.load()).toEqual({ warning: expect.stringContaining('was damaged') });
      await file.update(() => ({ count: 1 }));
      const aside = readdirSync(folder).find((name) => name.startsWith('count.json.damaged-'));
      expect(readFileSync(join(folder, aside), 'utf8')).toBe(text);
      expect((await file.load()).value).toEqual({ count: 1 });
    },
  );

  it("never touches a newer version's file", async () => {
    const text = '{"version": 2, "total": 4}';
    const { folder, path, file } = storedCount(text);
    expect((await file.load()).warning).toContain('from a newer version');
    await file.update(() => ({ count: 1 }));
    expect(readdirSync(folder)).toEqual(['count.json']);
    expect(readFileSync(path, 'utf8')).toBe(text);
  });
});
