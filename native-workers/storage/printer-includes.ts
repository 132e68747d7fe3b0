import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { NamedText } from '../../core/importing/draft.ts';
import { hasWildcard, matchesPattern } from '../../core/importing/klipper-config.ts';
import { readText } from './named-files.ts';

async function expand(folder: string, [part, ...rest]: string[]): Promise<string[]> {
  if (part === undefined) return existsSync(folder) ? [folder] : [];
  if (!hasWildcard(part)) return expand(join(folder, part), rest);
  const names = await readdir(folder).catch((): string[] => []);
  const matches = names.filter((name) => matchesPattern(part, name)).sort();
  return (await Promise.all(matches.map((name) => expand(join(folder, name), rest)))).flat();
}

/** Follows a Klipper include on disk. For the command line only: a page hands over every file itself. */
export async function readIncludeFromDisk(pattern: string, from: string): Promise<NamedText[]> {
  const paths = await expand(resolve(isAbsolute(pattern) ? '/' : dirname(from)), pattern.split('/'));
  const files: NamedText[] = [];
  for (const path of paths) files.push({ name: path, text: await readText(path) });
  return files;
}
