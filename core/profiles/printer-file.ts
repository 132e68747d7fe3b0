// A printer as it is stored: only the values that someone chose, so that the rest are known to be defaults.

export const PRINTER_VERSION = 1;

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

/** By a dotted key such as `motion.jerk.x`. */
export function valueAt(root: unknown, key: string): unknown {
  return key.split('.').reduce((node, part) => (isRecord(node) ? node[part] : undefined), root);
}

export function printerText(file: PrinterFile): string {
  return `${JSON.stringify({ version: PRINTER_VERSION, ...file }, null, 2)}\n`;
}
