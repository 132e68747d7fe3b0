// A printer as it is stored: only the values that someone chose, so that the rest are known to be defaults.
import type { FilamentFile } from './filament-file.ts';

export const PRINTER_VERSION = 1;
export const MAX_NAME_LENGTH = 80;

export interface PrinterFile {
  [key: string]: unknown;
  notes?: string;
  /** Where values came from, by dotted key. A group's entry holds for every value in the group. */
  sources?: Record<string, string>;
  /** Dotted keys, or groups, whose values could not be checked against the firmware's own configuration. */
  unverified?: string[];
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** By a dotted key such as `motion.jerk.x`, or `overhangSpeedsMmS.0` for an item of a list. */
export function valueAt(root: unknown, key: string): unknown {
  return key
    .split('.')
    .reduce(
      (node, part) => (isRecord(node) ? node[part] : Array.isArray(node) ? (node[Number(part)] as unknown) : undefined),
      root,
    );
}

export function printerText(file: PrinterFile): string {
  const { sources, unverified, ...values } = file;
  return `${JSON.stringify({ version: PRINTER_VERSION, name: file.name, ...values, sources, unverified }, null, 2)}\n`;
}

/** `motion.jerk.x`, then `motion.jerk`, then `motion`. */
function lineage(key: string): string[] {
  const parts = key.split('.');
  return parts.map((_, i) => parts.slice(0, parts.length - i).join('.'));
}

export interface Origin {
  /** Absent for a default. */
  source?: string;
  unverified: boolean;
}

export function originOf(file: PrinterFile, key: string): Origin {
  if (valueAt(file, key) === undefined) return { unverified: false };
  let unverified = false;
  for (const group of lineage(key)) {
    unverified ||= file.unverified?.includes(group) ?? false;
    const source = file.sources?.[group];
    if (source !== undefined) return { source, unverified };
  }
  return { source: 'Given in the file', unverified };
}

/** Sets a value and records where it came from. `undefined` puts the default back. */
export function setValue(file: PrinterFile, key: string, value: unknown, source?: string): void {
  const [name, ...groups] = key.split('.').reverse();
  let node: Record<string, unknown> = file;
  for (const group of groups.reverse()) node = isRecord(node[group]) ? node[group] : (node[group] = {});
  if (value === undefined) delete node[name];
  else node[name] = value;

  const isKept = (other: string): boolean => !lineage(other).includes(key);
  file.sources = Object.fromEntries(Object.entries(file.sources ?? {}).filter(([other]) => isKept(other)));
  if (value !== undefined && source !== undefined) file.sources[key] = source;
  file.unverified &&= file.unverified.filter(isKept);
}

export type PresetKind = 'printer' | 'process' | 'filament';

/** A preset of a slicer on this computer. */
export interface InstalledPreset {
  /** What an import takes, such as `orcaslicer:My printer`. */
  id: string;
  slicer: string;
  kind: PresetKind;
  name: string;
  /** The user's own, not a vendor's. */
  own: boolean;
}

export interface ImportOptions {
  /** The new printer's name. It also picks a printer out of a bundle. */
  name?: string;
  /** The slicer's presets to take with the printer, by name, in place of its usual ones. */
  process?: string;
  filament?: string;
  /** Supplies what the file does not say. */
  base?: PrinterFile;
  /** Overrides the file: X, Y and Z, or a round bed's diameter and Z. */
  bedMm?: number[];
  /** Leave a slicer profile's start and end code behind. */
  plainCode?: boolean;
}

export interface PrinterDraft {
  file: PrinterFile;
  /** Those that came with a slicer's set-up. */
  filaments: FilamentFile[];
  /** What was assumed, left out or needs a look, in plain sentences. */
  warnings: string[];
}
