// Klipper's running configuration, written out as the printer.cfg that the importer reads.
import { z } from 'zod';
import { InputError } from '../../core/basics/errors.ts';
import { rounded } from '../../core/basics/phrases.ts';
import { HOST_NAMES } from '../../core/data/print-host.ts';
import type { NamedText } from '../../core/importing/draft.ts';
import type { Host } from './host.ts';

const QUERY = '/printer/objects/query?configfile=settings&toolhead&print_stats';
/** A macro or a file can change these, and they then hold for the next print too. */
const LIVE_LIMITS = [
  'max_velocity',
  'max_accel',
  'square_corner_velocity',
  'minimum_cruise_ratio',
  'max_accel_to_decel',
];

const sectionSchema = z.record(z.string(), z.unknown());
const statusSchema = z.object({
  result: z.object({
    status: z.object({
      configfile: z.object({ settings: z.record(z.string(), sectionSchema) }),
      toolhead: sectionSchema.default({}),
      print_stats: sectionSchema.default({}),
    }),
  }),
});
type Section = z.infer<typeof sectionSchema>;

function valueText(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (!Array.isArray(value)) return String(value);
  return value.map(valueText).join(value.some(Array.isArray) ? '\n' : ', ');
}

/** Includes are resolved already. No text from the host can become one, which would read a file on this computer. */
function sectionText([title, section]: [string, Section]): string[] {
  if (/[[\]\p{Cc}]|^\s*include\s/iu.test(title)) return [];
  const lines = Object.entries(section)
    .filter(([key, value]) => /^\w+$/.test(key) && value !== null)
    .map(([key, value]) => `${key}: ${valueText(value).replace(/\r\n?|\n/g, '\n  ')}`);
  return [[`[${title}]`, ...lines].join('\n')];
}

export async function fetchKlipperConfig({
  info,
  connection,
}: Host): Promise<{ source: NamedText; warnings: string[] }> {
  if (info.kind !== 'moonraker') {
    throw new InputError(
      `${HOST_NAMES[info.kind]} does not know the firmware's motion limits. Import the printer's answer to M503, or a slicer's profile.`,
    );
  }
  const { status } = (await connection.ask(QUERY, statusSchema, "Klipper's configuration")).result;
  const { settings } = status.configfile;
  if (!settings.printer) throw new InputError(`Klipper at ${info.address} has not loaded its configuration.`);
  const printer = { ...settings.printer };
  const changes: string[] = [];
  // In mid-print the limits are only those of the line being laid.
  const isPrinting = status.print_stats.state === 'printing' || status.print_stats.state === 'paused';
  for (const key of LIVE_LIMITS) {
    const [live, configured] = [status.toolhead[key], printer[key]];
    if (typeof live !== 'number' || isPrinting) continue;
    printer[key] = live;
    if (typeof configured === 'number' && rounded(live) !== rounded(configured)) {
      changes.push(`${key} ${rounded(live)}, not ${rounded(configured)}`);
    }
  }
  const text = `${Object.entries({ ...settings, printer })
    .flatMap(sectionText)
    .join('\n\n')}\n`;
  const warnings = [
    isPrinting && 'The printer is in mid-print, so the limits are those of its configuration.',
    changes.length > 0 &&
      `The limits now in force were taken, which differ from the configuration: ${changes.join('; ')}. If the last print left them, restart Klipper and import again.`,
  ];
  return { source: { name: 'printer.cfg', text }, warnings: warnings.filter((warning) => warning !== false) };
}
