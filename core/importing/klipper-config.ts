// Reads printer.cfg as Klipper does: includes in place, a later value over an earlier one, and the saved block last.
import { InputError } from '../basics/errors.ts';
import { printable, quoted } from '../basics/phrases.ts';
import { placeIn, type Entry, type NamedText } from './draft.ts';

/** The files that `[include pattern]` stands for in the file named `from`, in Klipper's order. None if it is not at hand. */
export type IncludeReader = (pattern: string, from: string) => Promise<NamedText[]>;

export interface KlipperConfig {
  /** Section and key names are in lower case. */
  sections: Map<string, Map<string, Entry>>;
  missingIncludes: string[];
}

const MAX_FILES = 1000;
const SAVED_PREFIX = '#*#';
const INCLUDE = /^\s*\[include\s+([^\]\n]+)\]/i;

/** For one part of a path, with `*` and `?`. As in a shell, a wildcard matches no hidden file. */
export function matchesPattern(pattern: string, name: string): boolean {
  if (name.startsWith('.') && !pattern.startsWith('.')) return false;
  const source = pattern
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  return new RegExp(`^${source}$`).test(name);
}

export function hasWildcard(pattern: string): boolean {
  return /[*?]/.test(pattern);
}

export function includePatterns(text: string): string[] {
  return text.split('\n').flatMap((line) => INCLUDE.exec(line)?.[1].trim() ?? []);
}

class ConfigReader implements KlipperConfig {
  readonly sections = new Map<string, Map<string, Entry>>();
  readonly missingIncludes: string[] = [];
  private files = 0;

  constructor(private readonly readInclude: IncludeReader) {}

  async read({ name, text }: NamedText, parents: string[], saved = false): Promise<void> {
    if (parents.includes(name)) throw new InputError(`${printable(name)} includes itself.`);
    if (++this.files > MAX_FILES) throw new InputError(`The configuration includes more than ${MAX_FILES} files.`);
    let section: { title: string; entries: Map<string, Entry> } | undefined;
    let open: { entry: Entry; indent: number } | undefined;
    for (const [index, whole] of text.split('\n').entries()) {
      if (saved && !whole.startsWith(SAVED_PREFIX)) continue;
      const line = (saved ? whole.slice(SAVED_PREFIX.length) : whole).replace(/(#|(?<!\S);).*/s, '').trimEnd();
      const indent = line.search(/\S/);
      if (indent < 0) continue;
      if (open && indent > open.indent) {
        open.entry.value += `\n${line.trim()}`;
        continue;
      }
      open = undefined;
      const pattern = INCLUDE.exec(line)?.[1].trim();
      const title = /^\[([^\]]+)\]/.exec(line.trim())?.[1].trim().toLowerCase().replace(/\s+/g, ' ');
      if (pattern) await this.include(pattern, name, parents);
      else if (title) section = { title, entries: this.section(title) };
      else if (section) {
        const where = placeIn(name, index + 1);
        const split = line.search(/[:=]/);
        if (split < 0) throw new InputError(`${where}: expected "key: value" but found ${quoted(line)}.`);
        const key = line.slice(0, split).trim().toLowerCase();
        open = { entry: { key: `[${section.title}] ${key}`, value: line.slice(split + 1).trim(), where }, indent };
        // SAVE_CONFIG comments out each value that it replaces, and Klipper ignores a saved value that is still set above.
        if (!saved || !section.entries.has(key)) section.entries.set(key, open.entry);
      }
    }
  }

  private section(title: string): Map<string, Entry> {
    const entries = this.sections.get(title) ?? new Map<string, Entry>();
    this.sections.set(title, entries);
    return entries;
  }

  private async include(pattern: string, from: string, parents: string[]): Promise<void> {
    const files = await this.readInclude(pattern, from);
    if (files.length === 0) this.missingIncludes.push(printable(pattern));
    for (const file of files) await this.read(file, [...parents, from]);
  }
}

export async function readKlipperConfig(main: NamedText, readInclude: IncludeReader): Promise<KlipperConfig> {
  const reader = new ConfigReader(readInclude);
  await reader.read(main, []);
  await reader.read(main, [], true);
  return reader;
}
