// "bracket_PLA_Prusa-MK4_1h05m.gcode": a card or a host lists files by name alone.
import { formatDuration } from '../../core/basics/format.ts';
import type { Job } from '../../core/data/job.ts';
import { stemOf } from '../storage/file-names.ts';

/** Together they stay under what `stemOf` keeps, so that naming the file again cuts nothing. */
const MAX_BYTES = { part: 120, material: 24, printer: 36 };

function cut(text: string, bytes: number): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read);
}

function word(name: string, bytes: number): string {
  return cut(name.replace(/[^\p{L}\p{M}\p{N}.+]+/gu, '-'), bytes).replace(/^[-.]+|[-.]+$/g, '');
}

/** A variant that was ruled out before it was built has no time. */
export function timeWord(seconds: number): string {
  return seconds > 0 && Number.isFinite(seconds) ? formatDuration(seconds).replace('min', 'm').replaceAll(' ', '') : '';
}

/** Without the ending. It always differs from the part's own name, which the Save dialog would offer to replace. */
export function exportStem(partName: string, { material, printer }: Job, last: string): string {
  const words = [word(material.name, MAX_BYTES.material), word(printer.name, MAX_BYTES.printer), last];
  return `${cut(stemOf(partName), MAX_BYTES.part)}_${words.filter(Boolean).join('_')}`;
}
