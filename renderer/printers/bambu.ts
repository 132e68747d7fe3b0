import type { ExportedFile } from '../../native-workers/bridge/bridge.ts';

export const BAMBU_CAVEAT =
  'Bambu Lab’s firmware is closed, so it is timed by Marlin’s rules. No file from Tiltwise has been run on one: watch the first print.';

/** Adds what the user must know before printing a Bambu Lab package. */
export function withPrinterNotes(file: ExportedFile): ExportedFile {
  if (!file.name.endsWith('.gcode.3mf')) return file;
  return { ...file, notes: [...file.notes, 'Copy it to the printer’s card.', BAMBU_CAVEAT] };
}
