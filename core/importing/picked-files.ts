// Files that the user picked come without their folders, so an include is matched by its last part alone.
import type { NamedText } from './draft.ts';
import { formatOf } from './import-printer.ts';
import { hasWildcard, includePatterns, matchesPattern, type IncludeReader } from './klipper-config.ts';

function lastPart(pattern: string): string {
  return pattern.replace(/^.*\//, '');
}

/** The file to import among several, and the reader of its includes. */
export function arrangeFiles(files: NamedText[]): { main: NamedText; others: NamedText[]; readInclude: IncludeReader } {
  const named = new Set(files.flatMap(({ text }) => includePatterns(text).map(lastPart)));
  const roots = files.filter(({ name, text }) => !named.has(name) && formatOf(text) !== undefined);
  const main =
    files.find(({ name }) => name.toLowerCase() === 'printer.cfg') ??
    roots.find(({ text }) => includePatterns(text).length > 0) ??
    roots[0] ??
    files[0];
  const taken = new Set([main]);
  const readInclude: IncludeReader = (pattern) => {
    // Without its folder, `macros/*.cfg` would match every file: it gets those that no other include accounts for.
    const candidates = hasWildcard(lastPart(pattern))
      ? files.filter((file) => !taken.has(file) && !named.has(file.name))
      : files;
    const found = candidates.filter(({ name }) => matchesPattern(lastPart(pattern), name));
    for (const file of found) taken.add(file);
    return Promise.resolve(found.toSorted((a, b) => (a.name < b.name ? -1 : 1)));
  };
  return { main, others: files.filter((file) => file !== main), readInclude };
}
