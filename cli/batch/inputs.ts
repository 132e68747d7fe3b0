import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../core/basics/errors.ts';
import { kindOf } from '../../native-workers/storage/file-names.ts';

function isPartName(name: string): boolean {
  return kindOf(name) === 'part' && !name.startsWith('.') && name !== 'summary.csv';
}

/** A folder stands for the parts directly in it. Any other path stays, to be read or reported in its turn. */
export async function listInputs(paths: string[]): Promise<string[]> {
  const inputs: string[] = [];
  for (const path of paths) {
    const names = await readdir(path).catch(() => undefined);
    inputs.push(
      ...(names
        ?.filter(isPartName)
        .sort()
        .map((name) => join(path, name)) ?? [path]),
    );
  }
  if (inputs.length === 0) throw new InputError(`There is no part in ${paths.join(' or ')}.`);
  return [...new Set(inputs)];
}
