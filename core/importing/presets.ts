// Slicers' presets: finding one by name, and joining it to those that it inherits from.
import { InputError } from '../basics/errors.ts';
import { printable, quoted } from '../basics/phrases.ts';
import type { PresetKind } from '../data/printer-file.ts';
import { folded } from '../profiles/nearest.ts';
import { parseJson } from '../profiles/read-printer.ts';
import type { NamedText } from './draft.ts';
import { itemsOf, readSections, settingsOfJson, textOf, type Settings } from './settings.ts';

export interface Preset {
  kind: PresetKind;
  name: string;
  /** Whose names its settings have. Bambu Studio's are OrcaSlicer's. */
  dialect: 'orca' | 'prusa';
  /** The installed slicer that has it. */
  slicer?: string;
  /** Absent for the user's own. */
  vendor?: string;
  /** In use when its bundle was saved. */
  selected?: boolean;
  /** Its own settings, without its parents'. */
  read(): Promise<Settings>;
}

/** Presets beyond those in the files given. It is asked only when they are needed. */
export type PresetLibrary = () => Promise<Preset[]>;

const KINDS = new Map<string, PresetKind>([
  ['printer', 'printer'],
  ['machine', 'printer'],
  ['print', 'process'],
  ['process', 'process'],
  ['filament', 'filament'],
]);

/** In this order, since a project has all three. */
const KIND_SIGNS: [PresetKind, string[]][] = [
  [
    'printer',
    [
      'printer_settings_id',
      'printer_technology',
      'bed_shape',
      'printable_area',
      'gcode_flavor',
      'start_gcode',
      'machine_start_gcode',
      'machine_end_gcode',
      'layer_change_gcode',
      'change_filament_gcode',
      'time_lapse_gcode',
      'wrapping_detection_gcode',
    ],
  ],
  ['filament', ['filament_settings_id', 'filament_type', 'temperature', 'nozzle_temperature']],
];

const SHARED_VENDOR = 'OrcaFilamentLibrary';
const MAX_DEPTH = 30;
const MAX_LISTED = 8;

/** What slicers call a kind, in a title, a key or a folder's name. */
export function kindNamed(name: string): PresetKind | undefined {
  return KINDS.get(name);
}

function lonePreset(values: Settings, dialect: Preset['dialect']): Preset {
  const kind =
    kindNamed(textOf(values.get('type'))) ??
    KIND_SIGNS.find(([, keys]) => keys.some((key) => values.has(key)))?.[0] ??
    'process';
  const isWhole = ['printer', 'print', 'filament'].every((prefix) => values.has(`${prefix}_settings_id`));
  if (isWhole) values.delete('inherits');
  const id = textOf(values.get(`${kind === 'process' ? 'print' : kind}_settings_id`));
  const name = printable((!isWhole && textOf(values.get('name'))) || id);
  return { kind, name, dialect, read: () => Promise.resolve(values) };
}

/** The presets in a JSON file, an .ini file or bundle, or a sliced file's comments. A lone one may have no name. */
export function presetsIn(source: NamedText, form: 'json' | 'ini' | 'comments'): Preset[] {
  if (form === 'json') return [lonePreset(settingsOfJson(parseJson(source.text), source.name), 'orca')];
  const sections = readSections(source, form === 'comments' ? ';' : '');
  const presets = [...sections].flatMap(([title, values]): Preset[] => {
    const [, prefix, name] = /^(\w+):(.+)$/.exec(title) ?? [];
    const kind = kindNamed(prefix);
    const selected = textOf(sections.get('presets')?.get(prefix)) === name;
    return kind
      ? [{ kind, name, dialect: 'prusa', vendor: source.name, selected, read: () => Promise.resolve(values) }]
      : [];
  });
  const values = sections.get('') ?? new Map<string, never>();
  return presets.length > 0 ? presets : [lonePreset(values, values.has('printable_area') ? 'orca' : 'prusa')];
}

/** False for a preset that is only there to be inherited from. */
export async function isOffered(preset: Preset): Promise<boolean> {
  if (preset.dialect === 'prusa') return !preset.name.startsWith('*');
  const values = await preset.read();
  return textOf(values.get('instantiation')) !== 'false' && textOf(values.get('type')) !== 'machine_model';
}

function namesIn(values: Settings, key: string): string[] {
  const setting = values.get(key);
  const names = setting?.items ? itemsOf(setting) : (setting?.value.split(';') ?? []);
  return names.map((name) => name.trim()).filter(Boolean);
}

/** Parents first, then included presets: a later one wins. */
export function sourcesOf(values: Settings): string[] {
  return [...namesIn(values, 'inherits'), ...namesIn(values, 'include')];
}

/** Names such as fdm_machine_common recur, so a vendor's presets stay within that vendor. */
function nearestTo(from: Preset, named: Preset[]): Preset | undefined {
  const ordered = named.toSorted((a, b) => Number(b.slicer === from.slicer) - Number(a.slicer === from.slicer));
  const near = ordered.find(({ vendor }) => vendor === from.vendor);
  if (near) return near;
  if (from.vendor !== undefined) return ordered.find(({ vendor }) => vendor === SHARED_VENDOR);
  const isAmbiguous = new Set(named.map(({ vendor }) => vendor)).size > 1 && /^(fdm_|\*)/.test(named[0].name);
  return isAmbiguous ? undefined : ordered[0];
}

export class PresetFinder {
  private readonly resolved = new Map<Preset, Settings>();

  constructor(
    readonly given: Preset[],
    private readonly library: PresetLibrary,
  ) {}

  /** The preset that another one means by a name, which may be a former one. */
  async find(kind: PresetKind, name: string, from: Preset): Promise<Preset | undefined> {
    const alike = (presets: Preset[]): Preset[] =>
      presets.filter((other) => other.kind === kind && other.dialect === from.dialect && other !== from);
    const named = (presets: Preset[]): Preset[] => alike(presets).filter((other) => other.name === name);
    const found = named(this.given)[0] ?? nearestTo(from, named(await this.library()));
    if (found) return found;
    const renamed: Preset[] = [];
    for (const other of alike([...this.given, ...(await this.library())])) {
      const values = await other.read().catch(() => undefined);
      if (values && namesIn(values, 'renamed_from').includes(name)) renamed.push(other);
    }
    return nearestTo(from, renamed);
  }

  async resolve(preset: Preset, depth = 0): Promise<Settings> {
    const known = this.resolved.get(preset);
    if (known) return known;
    if (depth > MAX_DEPTH) throw new InputError(`The preset ${quoted(preset.name)} inherits from itself.`);
    const own = await preset.read();
    const layers: Settings[] = [];
    for (const name of sourcesOf(own)) {
      const parent = await this.find(preset.kind, name, preset);
      if (parent) layers.push(await this.resolve(parent, depth + 1));
      // PrusaSlicer saves the user's presets whole. The others save only what differs.
      else if (preset.dialect === 'orca') {
        throw new InputError(
          `The preset "${printable(preset.name)}" builds on "${printable(name)}", which is not here. Give that file too, or import a project saved with the preset.`,
        );
      }
    }
    const values = new Map([...layers, own].flatMap((layer) => [...layer]));
    this.resolved.set(preset, values);
    return values;
  }
}

export function presetNamed(presets: Preset[], wanted: string | undefined): Preset | undefined {
  if (wanted === undefined) return undefined;
  return presets.find(({ name }) => name === wanted) ?? presets.find(({ name }) => folded(name) === folded(wanted));
}

/** A few names to choose from, like the wanted one if any are. */
export function namesToOffer(presets: Preset[], wanted = ''): string {
  const alike = presets.filter(({ name }) => folded(name).includes(folded(wanted)));
  const names = (alike.length > 0 ? alike : presets).map(({ name }) => `"${printable(name)}"`);
  return [...names.slice(0, MAX_LISTED), ...(names.length > MAX_LISTED ? ['…'] : [])].join(', ');
}
