// Gets the settings out of whatever file holds them: a project, a bundle of presets, a sliced file or plain text.
import { errorAt, InputError } from '../basics/errors.ts';
import { checkBytes } from '../basics/limits.ts';
import { decodeText } from '../decoding/decode.ts';
import { isZip, Zip } from '../decoding/zip.ts';
import { MAX_TEXT_BYTES } from '../profiles/read-printer.ts';
import type { NamedText } from './draft.ts';

/** A slicer writes its settings at the top of its G-code, or at the bottom. */
const END_BYTES = 2 ** 20;
const PROJECTS = ['metadata/project_settings.config', 'metadata/slic3r_pe.config'];
const MAX_PRESETS = 2000;

function textOf(bytes: Uint8Array): string {
  if (bytes.length <= MAX_TEXT_BYTES) return decodeText(bytes);
  const text = [bytes.subarray(0, END_BYTES), bytes.subarray(-END_BYTES)].map(decodeText).join('\n');
  if (!/^; \w+ = /m.test(text)) checkBytes(bytes.length, MAX_TEXT_BYTES, 'It');
  return text;
}

function unzip(name: string, zip: Zip): NamedText[] {
  const { keys } = zip;
  const read = (key: string): string => textOf(zip.read(key) ?? new Uint8Array());
  const project = PROJECTS.find((key) => keys.includes(key)) ?? keys.find((key) => key.endsWith('.gcode'));
  if (project) return [{ name, text: read(project) }];
  const presets = keys.filter(
    (key) => /\.(json|ini)$/.test(key) && !/^(metadata|__macosx)\/|bundle_structure/.test(key),
  );
  if (presets.length === 0)
    throw new InputError("It holds no slicer's settings. Save it from the slicer as a project.");
  return presets.slice(0, MAX_PRESETS).map((key) => ({ name: key, text: read(key) }));
}

export function unpack(name: string, bytes: Uint8Array): NamedText[] {
  try {
    if (String.fromCharCode(...bytes.subarray(0, 4)) === 'GCDE')
      throw new InputError(
        'Binary G-code cannot be imported. Import the project, or choose File > Export > Export Config.',
      );
    return isZip(bytes) ? unzip(name, new Zip(bytes)) : [{ name, text: textOf(bytes) }];
  } catch (error) {
    throw errorAt(name, error);
  }
}
