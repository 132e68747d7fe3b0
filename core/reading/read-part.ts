import { errorAt } from '../basics/errors.ts';
import { checkBytes, LIMITS } from '../basics/limits.ts';
import { printable } from '../basics/phrases.ts';
import type { LoadedPart, ReadOptions } from '../data/part.ts';
import { suggestUnit, unitHint } from '../data/units.ts';
import { narrowText } from '../decoding/decode.ts';
import { contourPart } from './contours/contour-part.ts';
import { formatOf } from './format.ts';
import { meshPart } from './meshes/mesh-part.ts';
import { readObj } from './meshes/obj.ts';
import { readAsciiStl, readBinaryStl } from './meshes/stl.ts';
import { read3mf } from './three-mf/read-3mf.ts';

function readContent(name: string, bytes: Uint8Array, options: ReadOptions): Omit<LoadedPart, 'name'> {
  checkBytes(bytes.length, LIMITS.fileBytes, 'It');
  switch (formatOf(name, bytes)) {
    case 'binary-stl':
      return meshPart(readBinaryStl(bytes), options);
    case 'ascii-stl':
      return meshPart(readAsciiStl(narrowText(bytes)), options);
    case 'obj':
      return meshPart(readObj(narrowText(bytes)), options);
    case '3mf':
      return meshPart(read3mf(bytes), options);
    case 'contours':
      return contourPart(bytes, options);
  }
}

/** Reads a mesh or a contour file. Every fault is an `InputError` that begins with the file's name. */
export function readPart(fileName: string, bytes: Uint8Array, options: ReadOptions = {}): LoadedPart {
  const name = printable(fileName.slice(Math.max(fileName.lastIndexOf('/'), fileName.lastIndexOf('\\')) + 1));
  try {
    const part = { name, ...readContent(name, bytes, options) };
    if (options.units) return part;
    const suggestedUnits = part.suggestedUnits ?? suggestUnit(part.sizeMm, part.volumeMm3);
    if (!suggestedUnits) return part;
    return { ...part, suggestedUnits, warnings: [unitHint(part.sizeMm, suggestedUnits), ...part.warnings] };
  } catch (error) {
    throw errorAt(name, error);
  }
}

/** As `readPart`, for hosts: a format may need a reader that is loaded first. */
export async function openPart(name: string, bytes: Uint8Array, options: ReadOptions = {}): Promise<LoadedPart> {
  return readPart(name, bytes, options);
}
