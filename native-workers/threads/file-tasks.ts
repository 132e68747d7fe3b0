// The app reads files on a worker, so that its window never freezes. The readers load only when first asked for.
import { errorAt } from '../../core/basics/errors.ts';
import type { GcodeEstimate } from '../../core/data/gcode-estimate.ts';
import type { Material } from '../../core/data/material.ts';
import type { LoadedPart, ReadOptions } from '../../core/data/part.ts';
import type { OpenedLayout, PartsOptions } from '../../core/data/plate.ts';
import type { Printer } from '../../core/data/printer.ts';
import type { NamedBytes } from '../bridge/bridge.ts';

async function bytesOf(source: FileSource): Promise<Uint8Array> {
  const { readInputFile } = await import('../storage/files.ts');
  return 'path' in source ? readInputFile(source.path) : source.bytes;
}

export const fileTasks = {
  async readPart({ source, options }: { source: FileSource; options: ReadOptions }): Promise<LoadedPart> {
    const { openPart } = await import('../../core/reading/read-part.ts');
    return openPart(source.name, await bytesOf(source), options);
  },

  async readParts({ source, options }: { source: FileSource; options: PartsOptions }): Promise<OpenedLayout> {
    const { openParts } = await import('../../core/reading/open-parts.ts');
    return openParts(source.name, await bytesOf(source), options);
  },

  async estimateGcode({
    source,
    ...job
  }: {
    source: FileSource;
    printer: Printer;
    material: Material;
  }): Promise<GcodeEstimate> {
    const { estimateGcode } = await import('../../core/estimating/estimate-gcode.ts');
    const bytes = await bytesOf(source);
    try {
      return estimateGcode(bytes, { ...job, model: 'all', preview: true });
    } catch (error) {
      throw errorAt(source.name, error);
    }
  },
};

export type FileSource = { name: string; path: string } | NamedBytes;
