// The presets of the slicers on this computer. Their folders are only ever read.
import { readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../core/basics/errors.ts';
import { quoted } from '../../core/basics/phrases.ts';
import { isRecord, type InstalledPreset, type PresetKind } from '../../core/data/printer-file.ts';
import {
  isOffered,
  kindNamed,
  namesToOffer,
  presetNamed,
  presetsIn,
  type Preset,
} from '../../core/importing/presets.ts';
import { readSections, settingsOfJson, type Settings } from '../../core/importing/settings.ts';
import { folded } from '../../core/profiles/nearest.ts';
import { aboutFile, parseJson } from '../../core/profiles/read-printer.ts';
import { readText } from './named-files.ts';
import { appDataFolder } from './paths.ts';

type Owner = Pick<Preset, 'slicer' | 'vendor'>;

const FOLDER = /^(PrusaSlicer|OrcaSlicer|BambuStudio)(-alpha|-beta|Beta)?$/;
const PRESET_ID = /^(prusaslicer|orcaslicer|bambustudio)(-alpha|-beta|beta)?:/i;
const JSON_FOLDERS = ['machine', 'process', 'filament'];
const INI_FOLDERS = ['printer', 'print', 'filament'];

async function namesIn(folder: string, recursive = false): Promise<string[]> {
  return (await readdir(folder, { recursive }).catch((): string[] => [])).sort();
}

/** It is read when it is first needed, as a slicer may have thousands. */
function presetAt(path: string, kind: PresetKind, owner: Owner, name = basename(path).replace(/\.\w+$/, '')): Preset {
  const isJson = path.endsWith('.json');
  const load = async (): Promise<Settings> => {
    const text = await readText(path);
    return aboutFile(path, () =>
      isJson ? settingsOfJson(parseJson(text), path) : readSections({ name: path, text }).get('')!,
    );
  };
  let loading: Promise<Settings> | undefined;
  return { kind, name, dialect: isJson ? 'orca' : 'prusa', ...owner, read: () => (loading ??= load()) };
}

/** A vendor's index gives names that a file's could not hold. */
async function indexedNames(vendorFolder: string): Promise<Map<string, string>> {
  const index = await readText(`${vendorFolder}.json`)
    .then(parseJson)
    .catch(() => undefined);
  const entries = isRecord(index)
    ? JSON_FOLDERS.flatMap((kind): unknown => index[`${kind}_list`]).filter(isRecord)
    : [];
  return new Map(entries.map((entry) => [join(vendorFolder, String(entry.sub_path)), String(entry.name)]));
}

async function presetsUnder(root: string, folders: string[], owner: Owner): Promise<Preset[]> {
  const ending = folders === JSON_FOLDERS ? '.json' : '.ini';
  const names = await indexedNames(root);
  const presets: Preset[] = [];
  for (const folder of folders) {
    const paths = (await namesIn(join(root, folder), true))
      .filter((name) => name.endsWith(ending))
      .map((name) => join(root, folder, name));
    presets.push(...paths.map((path) => presetAt(path, kindNamed(folder)!, owner, names.get(path))));
  }
  return presets;
}

async function presetsInEach(parent: string, ownerOf: (folder: string) => Owner): Promise<Preset[]> {
  const lists = (await namesIn(parent)).map((name) => presetsUnder(join(parent, name), JSON_FOLDERS, ownerOf(name)));
  return (await Promise.all(lists)).flat();
}

async function prusaPresets(folder: string, slicer: string): Promise<Preset[]> {
  const presets = await presetsUnder(folder, INI_FOLDERS, { slicer });
  for (const vendor of (await namesIn(join(folder, 'vendor'))).filter((name) => name.endsWith('.ini'))) {
    const text = await readText(join(folder, 'vendor', vendor)).catch(() => '');
    const bundle = presetsIn({ name: vendor, text }, 'ini').filter((preset) => preset.vendor !== undefined);
    presets.push(...bundle.map((preset) => ({ ...preset, slicer })));
  }
  return presets;
}

/** The user's own first. */
export async function installedPresets(): Promise<Preset[]> {
  const flatpaks = join(homedir(), '.var', 'app');
  const roots = [appDataFolder(), ...(await namesIn(flatpaks)).map((id) => join(flatpaks, id, 'config'))];
  const presets: Preset[][] = [];
  for (const root of roots) {
    for (const slicer of (await namesIn(root)).filter((name) => FOLDER.test(name))) {
      const folder = join(root, slicer);
      if (slicer.startsWith('Prusa')) presets.push(await prusaPresets(folder, slicer));
      else {
        presets.push(await presetsInEach(join(folder, 'user'), () => ({ slicer })));
        presets.push(await presetsInEach(join(folder, 'system'), (vendor) => ({ slicer, vendor })));
      }
    }
  }
  return presets.flat().toSorted((a, b) => Number(a.vendor !== undefined) - Number(b.vendor !== undefined));
}

/** The presets that one on disk may build on. For the command line only: a page hands over every file itself. */
export async function presetsBeside(path: string): Promise<Preset[]> {
  const folder = dirname(resolve(path));
  const kindFolder = [folder, dirname(folder), dirname(dirname(folder))].find((above) =>
    JSON_FOLDERS.includes(basename(above)),
  );
  if (kindFolder === undefined) {
    const loose = (await namesIn(folder)).filter((name) => name.endsWith('.json') && name !== basename(path));
    return JSON_FOLDERS.flatMap((kind) => loose.map((name) => presetAt(join(folder, name), kindNamed(kind)!, {})));
  }
  const root = dirname(kindFolder);
  return [
    ...(await presetsUnder(root, JSON_FOLDERS, {})),
    ...(await presetsUnder(join(root, '..', 'OrcaFilamentLibrary'), JSON_FOLDERS, { vendor: 'OrcaFilamentLibrary' })),
    ...(await presetsInEach(join(root, '..', '..', 'system'), (vendor) => ({ vendor }))),
  ];
}

const idOf = ({ slicer = '', name }: Preset): string => `${slicer.toLowerCase()}:${name}`;

export function isPresetId(text: string): boolean {
  return PRESET_ID.test(text);
}

/** Those that have every word of `search` in their name, vendor or slicer. One that cannot be read is left out. */
export async function searchInstalled(kind: PresetKind, search = ''): Promise<InstalledPreset[]> {
  const words = search.split(/\s+/).map(folded);
  const found = new Map<string, InstalledPreset>();
  for (const preset of await installedPresets()) {
    const { name, vendor, slicer = '' } = preset;
    const [id, text] = [idOf(preset), folded(`${slicer} ${vendor ?? ''} ${name}`)];
    if (preset.kind !== kind || found.has(id) || !words.every((word) => text.includes(word))) continue;
    if (await isOffered(preset).catch(() => false))
      found.set(id, { id, slicer, kind, name, own: vendor === undefined });
  }
  return [...found.values()];
}

export function installedById(presets: Preset[], kind: PresetKind, id: string): Preset {
  const [slicer, name] = [id.slice(0, id.indexOf(':')).toLowerCase(), id.slice(id.indexOf(':') + 1)];
  const alike = presets.filter((preset) => preset.kind === kind && preset.slicer?.toLowerCase() === slicer);
  const found = presetNamed(alike, name);
  if (found) return found;
  const advice = alike.length > 0 ? ` It has ${namesToOffer(alike, name)}.` : '';
  throw new InputError(`No installed slicer has the ${kind} ${quoted(name)}.${advice}`);
}
