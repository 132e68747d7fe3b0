import type { Command } from 'commander';
import { listMaterials } from '../../native-workers/storage/filament-store.ts';
import { jsonOption } from '../options.ts';
import { formatTable, print, printJson } from '../output.ts';

async function list({ json }: { json?: boolean }): Promise<void> {
  const filaments = await listMaterials();
  if (json) return printJson(filaments.map(({ id, material }) => ({ id, ...material })));
  print(formatTable(filaments.map(({ id, material }) => [id, material.name, `${material.nozzleC} °C`])));
}

export function register(program: Command): void {
  const filaments = program.command('filaments').description('list the filaments that --material takes');
  filaments.command('list', { isDefault: true }).description('list them').addOption(jsonOption()).action(list);
}
