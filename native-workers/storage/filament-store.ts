// The user's filaments: one JSON file each in the config folder, beside those that ship with Tiltwise.
import { InputError } from '../../core/basics/errors.ts';
import { quoted } from '../../core/basics/phrases.ts';
import type { FilamentFile } from '../../core/data/filament-file.ts';
import type { Material } from '../../core/data/material.ts';
import { builtInMaterial, MATERIAL_IDS } from '../../core/profiles/catalogue.ts';
import { filamentText, parseFilament, readFilament, type ReadFilament } from '../../core/profiles/filament-schema.ts';
import { folded, nearest } from '../../core/profiles/nearest.ts';
import { aboutFile } from '../../core/profiles/read-printer.ts';
import { writeFileAtomic } from './files.ts';
import { NamedFiles, ownPath, readText, removeStored } from './named-files.ts';

export interface StoredFilament extends ReadFilament {
  /** What `--material` takes. */
  id: string;
  /** Absent for a built-in filament. */
  path?: string;
}

const isBuiltIn = (name: string): boolean => MATERIAL_IDS.includes(folded(name));
const files = new NamedFiles('filament', isBuiltIn);

async function load(id: string): Promise<StoredFilament> {
  const path = files.pathOf(id);
  const text = await readText(path);
  return { id, path, ...(await aboutFile(path, () => readFilament(text))) };
}

/** Its file chooses no figure, so that a copy still takes each printer's own. */
function builtIn(id: string): StoredFilament {
  const material = builtInMaterial(id);
  return { id, file: { name: material.name, type: material.type }, material };
}

/** The built-in ones first. */
export async function listFilaments(): Promise<{ filaments: StoredFilament[]; warnings: string[] }> {
  const { loaded, warnings } = await files.loadAll(load);
  const builtIns = MATERIAL_IDS.filter((id) => !loaded.some((own) => own.id === id)).map(builtIn);
  return { filaments: [...builtIns, ...loaded], warnings };
}

/** By id or name, in any case and punctuation. It is only ever matched against the known ones, so it cannot name a path. */
export async function findFilament(name: string): Promise<StoredFilament> {
  const saved = await files.ids();
  const id = saved.find((known) => known === name) ?? saved.find((known) => folded(known) === folded(name));
  if (id) return load(id);
  if (isBuiltIn(name)) return builtIn(folded(name));
  const named = (await listFilaments()).filaments.find(({ file }) => folded(file.name) === folded(name));
  if (named) return named;
  const meant = nearest(name, [...MATERIAL_IDS, ...saved]);
  const advice = meant
    ? `Did you mean "${meant}"?`
    : `--material takes ${MATERIAL_IDS.join(', ')}, or a name from "tiltwise filaments".`;
  throw new InputError(`There is no filament called ${quoted(name)}. ${advice}`);
}

export async function findMaterial(name: string): Promise<Material> {
  return (await findFilament(name)).material;
}

export async function listMaterials(): Promise<{ id: string; material: Material }[]> {
  return (await listFilaments()).filaments.map(({ id, material }) => ({ id, material }));
}

/** Replaces `old`, or else adds a filament. Only one that was read can be replaced, so a damaged or newer file never is. */
export async function saveFilament(json: FilamentFile, old?: StoredFilament): Promise<StoredFilament> {
  const { name } = parseFilament(json).file;
  const read = parseFilament({ ...json, name: isBuiltIn(name) ? `My ${name}` : name });
  const id = old?.id ?? (await files.freeId(files.idFor(read.file.name)));
  const path = old ? ownPath(old) : files.pathOf(id);
  await writeFileAtomic(path, filamentText(read.file));
  return { id, path, ...read };
}

/** The user's filament that one of this name would be saved over. */
export async function savedAs(name: string): Promise<StoredFilament | undefined> {
  const id = files.idFor(name);
  return (await files.has(id)) ? findFilament(id) : undefined;
}

/** Sets some figures and keeps the rest. Every change to one built-in filament goes to the same copy. */
export async function updateFilament(old: StoredFilament, changes: Partial<FilamentFile>): Promise<StoredFilament> {
  const own = old.path === undefined ? await savedAs(old.id) : old;
  return saveFilament({ ...(own ?? old).file, ...changes }, own);
}

/** Adds imported filaments. One that the user already has, and may have tuned, is kept unless `replace` is set. */
export async function keepFilaments(
  imported: FilamentFile[],
  replace = false,
): Promise<{ ids: string[]; warnings: string[] }> {
  const ids: string[] = [];
  const warnings: string[] = [];
  for (const file of imported) {
    try {
      const old = await savedAs(file.name);
      ids.push((old && !replace ? old : await saveFilament(file, old)).id);
      if (old && !replace && filamentText(old.file) !== filamentText(parseFilament(file).file))
        warnings.push(`Your filament ${old.id} differs from the imported one, and was kept. --replace replaces it.`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(`The filament ${quoted(file.name)} was not saved. ${error.message}`);
    }
  }
  return { ids, warnings };
}

export async function removeFilament(name: string): Promise<string> {
  const stored = await findFilament(name);
  await removeStored(stored);
  return stored.id;
}
