// A slicer's settings by name, from an .ini file, from G-code comments or from JSON.
import { InputError } from '../basics/errors.ts';
import { printable } from '../basics/phrases.ts';
import { isRecord } from '../data/printer-file.ts';
import { numberOf, placeIn, type Entry, type NamedText } from './draft.ts';

export interface Setting extends Entry {
  /** Present if it was written as a list of texts. `value` then has them with commas between. */
  items?: string[];
}

export type Settings = Map<string, Setting>;

/** A print host's address and key must not reach a printer file. */
const PRIVATE = /^(print_host|printhost_|access_code|user_id$)/;

function unescaped(value: string): string {
  return value.replace(/\\(.)/g, (_, letter: string) => ({ n: '\n', r: '' })[letter] ?? letter);
}

/** Text is kept on one line, with C's escapes. A list of texts has each in quotes, unless it is one word. */
function settingOf(key: string, text: string, where: string): Setting {
  if (!/^([^";\\ ]*;)*"/.test(text) || key.endsWith('_condition')) return { key, value: unescaped(text), where };
  const items = Array.from(text.matchAll(/(?:^|;)\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g), ([, inQuotes, bare]) =>
    unescaped(inQuotes ?? bare),
  );
  return { key, value: items.join(','), items, where };
}

/** By their titles; '' holds what comes before any. With a `prefix` of ";", the settings in a sliced file's comments. */
export function readSections({ name, text }: NamedText, prefix = ''): Map<string, Settings> {
  let values: Settings = new Map();
  const sections = new Map([['', values]]);
  for (const [index, whole] of text.split('\n').entries()) {
    if (!whole.startsWith(prefix)) continue;
    const line = whole.slice(prefix.length).trim();
    const title = prefix ? undefined : /^\[(.*)\]$/.exec(line)?.[1];
    const [, key, value] = /^(\w+)\s*=(.*)$/s.exec(line) ?? [];
    if (title !== undefined) sections.set(title, (values = new Map<string, Setting>()));
    else if (key && !PRIVATE.test(key.toLowerCase()))
      values.set(key.toLowerCase(), settingOf(key, value.trim(), placeIn(name, index + 1)));
  }
  return sections;
}

export function settingsOfJson(json: unknown, fileName: string): Settings {
  if (!isRecord(json)) throw new InputError('A preset holds one JSON object.');
  const where = printable(fileName.replace(/^.*[/\\]/, '')).slice(0, 100);
  const textOf = (item: unknown): string => (typeof item === 'boolean' ? String(Number(item)) : String(item));
  const settings = Object.entries(json)
    .filter(([key, value]) => !PRIVATE.test(key) && value !== null && !isRecord(value))
    .map(([key, value]): [string, Setting] => {
      const items = Array.isArray(value) ? value.map(textOf) : undefined;
      return [key.toLowerCase(), { key, value: items?.join(',') ?? textOf(value), items, where }];
    });
  return new Map(settings);
}

/** The values of a setting that has one for each extruder, filament or mode. */
export function itemsOf(setting: Setting | undefined): string[] {
  return (setting?.items ?? setting?.value.split(/[,;]/) ?? []).map((item) => item.trim());
}

/** One of those. A single value holds for all. */
export function itemOf(setting: Setting | undefined, index = 0): Entry | undefined {
  const items = itemsOf(setting);
  // PrusaSlicer stops at the end of a number, so some vendors put a remark after it.
  const value = (items[index] ?? items[0])?.split(' #')[0];
  return setting && value && value !== 'nil' ? { key: setting.key, where: setting.where, value } : undefined;
}

/** Code or a name, which may hold commas. */
export function textOf(setting: Setting | undefined, index = 0): string {
  return (setting?.items ? (setting.items[index] ?? setting.items[0] ?? '') : (setting?.value ?? '')).trim();
}

export function numberIn(values: Settings, name: string, index = 0): number | undefined {
  const entry = itemOf(values.get(name), index);
  return entry && numberOf(entry);
}

export function isOn(values: Settings, name: string, index = 0): boolean | undefined {
  const value = itemOf(values.get(name), index)?.value;
  return value === undefined ? undefined : /^(1|true)$/i.test(value);
}

export const unlessZero = (value: number): number | undefined => value || undefined;
