// Decides whether a command's files are one part or a plate.
import { basename } from 'node:path';
import { InputError } from '../core/basics/errors.ts';
import { checkedFormat, projectZip } from '../core/reading/read-part.ts';
import { readInputFile } from '../native-workers/storage/files.ts';
import { checkedOutputs, partJobOf, setupOf, type OpenedPart } from './job.ts';
import type { Given } from './options.ts';
import { warn } from './output.ts';
import type { PlateFlags, PlateJob } from './plates/open-plate.ts';
import { withFineFaces } from './search-options.ts';

export interface InputFlags extends PlateFlags {
  together?: boolean;
  /** From 1. */
  object?: number | 'all';
}

/** A file that cannot be read is reported by whatever reads it next. */
function isProject(path: string, bytes: Uint8Array): boolean {
  try {
    return projectZip(checkedFormat(basename(path), bytes, {}), bytes) !== undefined;
  } catch {
    return false;
  }
}

/** The code for plates is loaded only for one, since start-up is a good part of a short job. */
export async function openInput(paths: string[], flags: InputFlags, given: Given): Promise<OpenedPart | PlateJob> {
  const [path] = paths;
  const isWhole = flags.object === 'all';
  const object = flags.object === 'all' ? undefined : flags.object;
  const plates = (): Promise<typeof import('./plates/open-plate.ts')> => import('./plates/open-plate.ts');
  if (flags.together ?? flags.copies) {
    const { openLayouts, plateJobOf } = await plates();
    return plateJobOf(await openLayouts(paths, flags, flags.object), flags, given);
  }
  const setup = await setupOf(flags);
  const bytes = await readInputFile(path);
  if (!isWhole && isProject(path, bytes)) {
    const { openLayout, plateJobOf } = await plates();
    return plateJobOf([[path, await openLayout(path, bytes, flags, object)]], flags, given);
  }
  const outputs = await checkedOutputs(flags, paths, setup);
  const opened = await partJobOf(path, bytes, setup, object);
  // The paper studies one body.
  if (opened.part.objects.length > 1 && flags.object === undefined && setup.preset !== 'paper') {
    const { openLayout, plateJobOf } = await plates();
    const layout = await openLayout(path, bytes, flags).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      opened.warnings.unshift(`${error.message} So its objects stay together, as one part.`);
    });
    if (layout && layout.objects.length > 1) return plateJobOf([[path, layout]], flags, given);
  }
  opened.warnings.push(...setup.warnings);
  warn(...opened.warnings);
  return withFineFaces({ ...opened, setup, outputs }, flags.faceClear);
}
