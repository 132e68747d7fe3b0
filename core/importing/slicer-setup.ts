// Joins a printer's preset to a process and a filament, as the slicer would.
import { InputError } from '../basics/errors.ts';
import { printable, quoted } from '../basics/phrases.ts';
import type { ImportOptions, PresetKind } from '../data/printer-file.ts';
import { withPrusaNames } from './orca-names.ts';
import { isOffered, namesToOffer, presetNamed, sourcesOf, type Preset, type PresetFinder } from './presets.ts';
import { textOf, type Settings } from './settings.ts';

export interface SlicerSetup {
  /** The printer's, if it has one. */
  name: string;
  /** As the slicer has them. */
  own: Settings;
  /** The same, also under PrusaSlicer's names. */
  values: Settings;
  dialect: Preset['dialect'];
  warnings: string[];
}

/** The printer's key for its usual preset, and keys that show that the settings hold one already. */
const COMPANIONS = {
  process: { usual: 'default_print_profile', signs: ['perimeter_speed', 'outer_wall_speed'] },
  filament: { usual: 'default_filament_profile', signs: ['filament_type'] },
};

/** Those that the user may have meant: a parent that was only given to complete another is not. */
async function offered(finder: PresetFinder, kind: PresetKind): Promise<Preset[]> {
  const presets = finder.given.filter((preset) => preset.kind === kind);
  const parents = new Set<Preset | undefined>();
  const kept: Preset[] = [];
  for (const preset of presets) {
    const names = preset.dialect === 'orca' && presets.length > 1 ? sourcesOf(await preset.read()) : [];
    for (const name of names) parents.add(await finder.find(kind, name, preset));
    if (await isOffered(preset)) kept.push(preset);
  }
  const leaves = kept.filter((preset) => !parents.has(preset));
  return [leaves, kept, presets].find((list) => list.length > 0) ?? [];
}

/** The only one, or the one of that name, or the one that was selected when the bundle was saved. */
async function choose(finder: PresetFinder, kind: 'printer' | 'filament', wanted?: string): Promise<Preset> {
  const presets = await offered(finder, kind);
  const chosen =
    presetNamed(presets, wanted) ?? (presets.length === 1 ? presets[0] : presets.find(({ selected }) => selected));
  if (chosen) return chosen;
  if (presets.length === 0) {
    throw new InputError(
      `The file holds no ${kind} settings. Import a project, a sliced file or the ${kind}'s own preset.`,
    );
  }
  const fault = wanted === undefined ? `holds ${presets.length} ${kind}s` : `has no ${kind} called ${quoted(wanted)}`;
  throw new InputError(`The bundle ${fault}. Give the name of one: ${namesToOffer(presets, wanted)}.`);
}

async function companion(
  finder: PresetFinder,
  kind: keyof typeof COMPANIONS,
  { printer, own, warnings }: { printer: Preset; own: Settings; warnings: string[] },
  wanted?: string,
): Promise<Preset | undefined> {
  const presets = (await offered(finder, kind)).filter(({ dialect }) => dialect === printer.dialect);
  if (wanted !== undefined) {
    const found = presetNamed(presets, wanted) ?? (await finder.find(kind, wanted, { ...printer, vendor: undefined }));
    if (found) return found;
    const advice =
      presets.length > 0 ? `Give one of: ${namesToOffer(presets, wanted)}.` : 'See "tiltwise printers find".';
    throw new InputError(`There is no ${kind} preset called ${quoted(wanted)}. ${advice}`);
  }
  const given = presets.length === 1 ? presets[0] : presets.find(({ selected }) => selected && printer.selected);
  if (given || COMPANIONS[kind].signs.some((key) => own.has(key))) return given;
  const name = textOf(own.get(COMPANIONS[kind].usual)).split(';')[0];
  const usual = name ? await finder.find(kind, name, printer) : undefined;
  if (usual) warnings.push(`The ${kind} is the printer's usual one, "${printable(usual.name)}".`);
  else if (name)
    warnings.push(`The ${kind} preset "${printable(name)}" is not here, so Tiltwise's own figures are used.`);
  return usual;
}

function setupOf(preset: Preset, own: Settings, warnings: string[]): SlicerSetup {
  const { dialect } = preset;
  return {
    name: printable(preset.name),
    own,
    values: dialect === 'orca' ? withPrusaNames(own) : own,
    dialect,
    warnings,
  };
}

function nameFilament(own: Settings, { name }: Preset): void {
  if (name) own.set('filament_settings_id', { key: 'filament_settings_id', value: name, items: [name], where: name });
}

export async function readSetup(finder: PresetFinder, options: ImportOptions): Promise<SlicerSetup> {
  const printer = await choose(finder, 'printer', options.name);
  const own = new Map(await finder.resolve(printer));
  const warnings: string[] = [];
  for (const kind of ['process', 'filament'] as const) {
    const preset = await companion(finder, kind, { printer, own, warnings }, options[kind]);
    if (!preset) continue;
    for (const [key, setting] of await finder.resolve(preset)) own.set(key, setting);
    if (kind === 'filament') nameFilament(own, preset);
  }
  return setupOf(printer, own, warnings);
}

/** A filament's preset alone, or a project with its filaments. */
export async function readFilamentSetup(finder: PresetFinder, wanted?: string): Promise<SlicerSetup> {
  const hasPreset = finder.given.some(({ kind }) => kind === 'filament');
  const preset = await choose(finder, hasPreset ? 'filament' : 'printer', wanted);
  const own = new Map(await finder.resolve(preset));
  if (hasPreset) nameFilament(own, preset);
  return setupOf(preset, own, []);
}
