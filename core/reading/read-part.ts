import { errorAt } from '../basics/errors.ts';
import { checkBytes, LIMITS } from '../basics/limits.ts';
import { printable } from '../basics/phrases.ts';
import type { LoadedPart, ReadOptions } from '../data/part.ts';
import { checkScale, scaledVector } from '../data/reshape.ts';
import { suggestUnit, unitHint } from '../data/units.ts';
import { narrowText } from '../decoding/decode.ts';
import { Zip } from '../decoding/zip.ts';
import { contourPart } from './contours/contour-part.ts';
import { formatOf, type Format } from './format.ts';
import type { MeshFile } from './meshes/mesh-file.ts';
import { meshPart } from './meshes/mesh-part.ts';
import { readObj } from './meshes/obj.ts';
import { readAsciiStl, readBinaryStl } from './meshes/stl.ts';
import { loadSubtract, type Subtract } from './meshes/subtract.ts';
import { PROJECT_PATH } from './three-mf/project-path.ts';
import { read3mf } from './three-mf/read-3mf.ts';

export interface OpenedMesh {
  file: MeshFile;
  /** The caller's, less what the format overrules. */
  options: ReadOptions;
  subtract?: Subtract;
}

export function shownName(fileName: string): string {
  return printable(fileName.slice(Math.max(fileName.lastIndexOf('/'), fileName.lastIndexOf('\\')) + 1));
}

export function checkedFormat(name: string, bytes: Uint8Array, { scalePercent = 100 }: ReadOptions): Format {
  checkScale(scalePercent);
  checkBytes(bytes.length, LIMITS.fileBytes, 'It');
  return formatOf(name, bytes);
}

function readMesh(format: Exclude<Format, 'contours'>, bytes: Uint8Array): MeshFile {
  switch (format) {
    case 'binary-stl':
      return readBinaryStl(bytes);
    case 'ascii-stl':
      return readAsciiStl(narrowText(bytes));
    case 'obj':
      return readObj(narrowText(bytes));
    case '3mf':
      return read3mf(new Zip(bytes));
    case 'step':
      throw new Error('A STEP file needs openPart.');
  }
}

/** Loads the libraries that this file needs, and no others. */
export async function openMesh(
  format: Exclude<Format, 'contours'>,
  bytes: Uint8Array,
  options: ReadOptions,
): Promise<OpenedMesh> {
  if (format === 'step') {
    const file = await (await import('./step/read-step.ts')).readStep(bytes);
    if (options.units)
      file.warnings.push('A STEP file states its own unit, so --units is ignored. --scale resizes it.');
    return { file, options: { ...options, units: 'mm' } };
  }
  const file = readMesh(format, bytes);
  return { file, options, subtract: file.objects.some(({ cut }) => cut) ? await loadSubtract() : undefined };
}

/** The archive, if it is a project of ours. */
export function projectZip(format: Format, bytes: Uint8Array): Zip | undefined {
  const zip = format === '3mf' ? new Zip(bytes) : undefined;
  return zip?.keys.includes(PROJECT_PATH.toLowerCase()) ? zip : undefined;
}

/** A part that is small only because it was scaled down, or that was scaled up to size, gets no hint. */
export function withUnitHint<P extends Omit<LoadedPart, 'objects'>>(
  part: P,
  { units, scalePercent = 100 }: ReadOptions,
): P {
  if (units) return part;
  const { sizeMm, volumeMm3 } = part;
  const unscaled = suggestUnit(scaledVector(sizeMm, 1e4 / scalePercent), volumeMm3 * (100 / scalePercent) ** 3);
  const suggestedUnits = part.suggestedUnits ?? (suggestUnit(sizeMm, volumeMm3) && unscaled);
  if (!suggestedUnits) return part;
  return { ...part, suggestedUnits, warnings: [unitHint(sizeMm, suggestedUnits), ...part.warnings] };
}

/** As `openPart`, but it loads no library: it cannot read STEP, and warns of negative volumes in place of cutting them. */
export function readPart(fileName: string, bytes: Uint8Array, options: ReadOptions = {}): LoadedPart {
  const name = shownName(fileName);
  try {
    const format = checkedFormat(name, bytes, options);
    const content = format === 'contours' ? contourPart(bytes, options) : meshPart(readMesh(format, bytes), options);
    return withUnitHint({ name, ...content }, options);
  } catch (error) {
    throw errorAt(name, error);
  }
}

/** Reads a file as one part. Every fault is an `InputError` that begins with the file's name. */
export async function openPart(fileName: string, bytes: Uint8Array, options: ReadOptions = {}): Promise<LoadedPart> {
  const name = shownName(fileName);
  try {
    const format = checkedFormat(name, bytes, options);
    if (format === 'contours') return withUnitHint({ name, ...contourPart(bytes, options) }, options);
    const zip = projectZip(format, bytes);
    if (zip) (await import('./three-mf/project-file.ts')).readProjectEntry(zip);
    const opened = await openMesh(format, bytes, options);
    return withUnitHint({ name, ...meshPart(opened.file, opened.options, opened.subtract) }, opened.options);
  } catch (error) {
    throw errorAt(name, error);
  }
}
