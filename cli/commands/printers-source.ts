// What `printers import` and `filaments import` read.
import { buffer } from 'node:stream/consumers';
import type { PresetKind } from '../../core/data/printer-file.ts';
import type { NamedText } from '../../core/importing/draft.ts';
import type { ImportSource } from '../../core/importing/import-printer.ts';
import { unpack } from '../../core/importing/unpack.ts';
import { installedSource, pickedSource } from '../../native-workers/service/printer-service-import.ts';
import { readInputFile } from '../../native-workers/storage/files.ts';
import { isPresetId, presetsBeside } from '../../native-workers/storage/installed-slicers.ts';
import { readIncludeFromDisk } from '../../native-workers/storage/printer-includes.ts';
import { note } from '../output.ts';

async function textsAt(path: string): Promise<NamedText[]> {
  if (path !== '-') return unpack(path, await readInputFile(path));
  if (process.stdin.isTTY) note('Paste the text, then press Ctrl-D (on Windows, Ctrl-Z and Enter).');
  return unpack('standard input', await buffer(process.stdin));
}

/** Files, standard input, or the id of an installed slicer's preset. */
export async function readSource(kind: PresetKind, paths: string[]): Promise<ImportSource> {
  if (paths.length === 1 && isPresetId(paths[0])) return installedSource(kind, paths[0]);
  const texts: NamedText[] = [];
  for (const path of paths) texts.push(...(await textsAt(path)));
  const presetPaths = paths.filter((path) => /\.json$/i.test(path));
  const source = pickedSource(texts, async () => (await Promise.all(presetPaths.map(presetsBeside))).flat());
  return { ...source, readInclude: readIncludeFromDisk };
}
