import { PART_EXTENSIONS } from '../../core/reading/format.ts';
import type { FileEntry } from '../bridge/bridge.ts';

export const GCODE_EXTENSIONS = ['gcode', 'gco', 'g', 'bgcode', 'gz'];

/** Room is left under the usual 255 bytes for a suffix and an ending. */
const MAX_STEM_BYTES = 200;

/** Undefined for an ending that Tiltwise does not know. */
export function kindOf(name: string): FileEntry['kind'] | undefined {
  const endsIn = (endings: string[]): boolean => endings.some((ending) => name.toLowerCase().endsWith(`.${ending}`));
  if (endsIn([...GCODE_EXTENSIONS, 'gcode.3mf'])) return 'gcode';
  return endsIn(PART_EXTENSIONS) ? 'part' : undefined;
}

/** A file's name without its ending, fit to start a new file's name on any system. */
export function stemOf(name: string): string {
  const safe = name
    .replace(/\.[^.]*$/, '')
    .replace(/[\p{Cc}<>:"/\\|?*]/gu, '_')
    .replace(/^[. ]+|[. ]+$/g, '');
  const { read } = new TextEncoder().encodeInto(safe, new Uint8Array(MAX_STEM_BYTES));
  return safe.slice(0, read).replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, '$1_') || 'part';
}
