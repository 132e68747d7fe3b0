import type { FilamentFile } from '../../core/data/filament-file.ts';
import { service } from '../bridge/host.ts';

/** Saves imported filaments. One that the user already has stays as it is. */
export async function keepFilaments(files: FilamentFile[]): Promise<{ ids: string[]; warnings: string[] }> {
  const { ids, warnings } = await service.keepFilaments(files);
  const advice = 'To take the imported one, delete yours and import again.';
  return { ids, warnings: warnings.map((warning) => warning.replace('--replace replaces it.', advice)) };
}
