// PrusaSlicer's .ini files: one flat configuration, or a bundle of presets that inherit from each other.
import { InputError } from '../basics/errors.ts';
import { printable, quoted } from '../basics/phrases.ts';
import { folded } from '../profiles/nearest.ts';
import { placeIn, type Entry, type NamedText } from './draft.ts';

export type IniValues = Map<string, Entry>;

const PRINTER = 'printer:';
const MAX_LISTED = 8;

function readSections({ name, text }: NamedText): Map<string, IniValues> {
  let values: IniValues = new Map();
  const sections = new Map([['', values]]);
  for (const [index, line] of text.split('\n').entries()) {
    const title = /^\[(.*)\]$/.exec(line.trim())?.[1];
    const [, key, value] = /^(\w+)\s*=(.*)$/s.exec(line.trim()) ?? [];
    if (title !== undefined) sections.set(title, (values = new Map<string, Entry>()));
    else if (key) values.set(key.toLowerCase(), { key, value: value.trim(), where: placeIn(name, index + 1) });
  }
  return sections;
}

/** A later parent wins over an earlier one. */
function withInherited(
  sections: Map<string, IniValues>,
  preset: string,
  seen = new Map<string, IniValues>(),
): IniValues {
  const known = seen.get(preset);
  if (known) return known;
  const values: IniValues = new Map();
  seen.set(preset, values);
  const own = sections.get(PRINTER + preset) ?? new Map<string, Entry>();
  const parents = own.get('inherits')?.value.split(';') ?? [];
  for (const from of [...parents.map((parent) => withInherited(sections, parent.trim(), seen)), own]) {
    for (const [key, entry] of from) values.set(key, entry);
  }
  return values;
}

/** The file's one printer, or the one of that name, or the one that was selected when the bundle was saved. */
export function readIni(source: NamedText, wanted?: string): { values: IniValues; preset?: string } {
  const sections = readSections(source);
  const presets = [...sections.keys()].flatMap((title) => /^printer:([^*].*)/.exec(title)?.[1] ?? []);
  if (presets.length === 0) return { values: sections.get('') ?? new Map<string, Entry>() };
  const selected = sections.get('presets')?.get('printer')?.value;
  const preset =
    presets.find((name) => name === wanted) ??
    presets.find((name) => folded(name) === folded(wanted ?? '')) ??
    (presets.length === 1 ? presets[0] : presets.find((name) => name === selected));
  if (preset !== undefined) return { values: withInherited(sections, preset), preset: printable(preset) };
  const alike = presets.filter((name) => folded(name).includes(folded(wanted ?? '')));
  const offered = alike.length > 0 ? alike : presets;
  const list =
    offered
      .slice(0, MAX_LISTED)
      .map((name) => `"${printable(name)}"`)
      .join(', ') + (offered.length > MAX_LISTED ? ', …' : '');
  const fault = wanted === undefined ? `holds ${presets.length} printers` : `has no printer called ${quoted(wanted)}`;
  throw new InputError(`The bundle ${fault}. Give the name of one: ${list}.`);
}

/** Text is kept on one line, with C's escapes, and sometimes in quotes. */
export function unescaped(value: string): string {
  const bare = /^".*"$/s.test(value) ? value.slice(1, -1) : value;
  return bare.replace(/\\(.)/g, (_, letter: string) => ({ n: '\n', r: '' })[letter] ?? letter);
}

/** Of a value for each extruder, or for normal and silent mode. */
export function firstOf(entry: Entry | undefined): Entry | undefined {
  const value = entry?.value.split(/[,;]/)[0].replaceAll('"', '').trim();
  return entry && value && value !== 'nil' ? { ...entry, value } : undefined;
}
