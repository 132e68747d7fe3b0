import { printable } from '../../basics/phrases.ts';
import type { Motion } from '../../data/motion.ts';
import { hostDuration } from '../../gcode-writing/progress.ts';

const NAME = /^(?:(?:G-Code )?generated (?:by|with)|Sliced by) +(.+?)(?: on \d.*|,.*)?$|^(BambuStudio \S+)$/i;
const ELAPSED = /^TIME_ELAPSED:(\d+(?:\.\d*)?)$/;
const FLAVOUR = /^gcode_flavor *= *(klipper|reprapfirmware)$/;
/** These end every file with the filament used, with their settings, or by closing the block of moves. */
const WRITES_FOOTER = /^(PrusaSlicer|SuperSlicer|Slic3r|OrcaSlicer|Tiltwise)/;
const FOOTER = /^(total[ _])?filament[ _](used|length)|^\w+_config = (begin|end)$|^EXECUTABLE_BLOCK_END$/;
/** CuraEngine run alone leaves this in its header. */
const CURA_PLACEHOLDER_SECONDS = 6666;
const SECONDS_PER_UNIT: Record<string, number> = { d: 86_400, h: 3600, m: 60, s: 1 };

/** "1d 2h 3m 4s", "2 hours 3 minutes" or "12.5 minutes". */
export function parseDuration(text: string): number | undefined {
  const parts = [...text.matchAll(/(\d{1,9}(?:\.\d+)?) *([dhms])/g)];
  if (parts.length === 0) return undefined;
  return parts.reduce((seconds, [, count, unit]) => seconds + Number(count) * SECONDS_PER_UNIT[unit], 0);
}

/** A line that states the whole time. `pattern` matches its start, and gives the label and the value. */
interface Total {
  pattern: RegExp;
  format(seconds: number): string;
}

/** What is read as a claim can also be rewritten. */
export const TOTALS: Total[] = [
  {
    // The Slic3r family.
    pattern: /^(; *(?:estimated printing time(?: \(normal mode\))? *=|total estimated time:) *)([\ddhms ]*[dhms])/,
    format: hostDuration,
  },
  {
    // Cura, ideaMaker, Luban and Kiri:Moto.
    pattern:
      /^(; *(?:(?:PRINT\.)?TIME|Print Time|estimated_time\(s\)|--- print time): *)(\d+(?:\.\d*)?)(?=s? *(?:---)?$)/,
    format: (seconds) => String(Math.round(seconds)),
  },
  {
    // KISSlicer.
    pattern: /^(; *(?:Estimated|Calculated-during-export) Build Time: *)([\d.]+ minutes)/,
    format: (seconds) => `${(seconds / 60).toFixed(2)} minutes`,
  },
  {
    // Simplify3D, and Cura before version 2.
    pattern: /^(; *(?:Build|Print) time: *)((?:,? *\d+ (?:hour|minute|second)s?)+)/i,
    format(seconds) {
      const minutes = Math.round(seconds / 60);
      return `${Math.floor(minutes / 60)} hours ${minutes % 60} minutes`;
    },
  },
];

/** For Bambu printers: the time from the first layer on, then that with the start code. */
export const SPLIT_TOTAL = /^(; *model printing time: *)([\ddhms ]+)(; *total estimated time: *)([\ddhms ]*[dhms])/;

/** What a slicer's comments say about the file as a whole. */
export class SlicerClaims {
  name?: string;
  /** Only when it is certain: Marlin's flavour is also chosen for other firmware. */
  firmware?: Motion['firmware'];
  /** Where the slicer states the start code's time apart. `seconds` then begins at the first layer. */
  preparationSeconds?: number;
  private headlineSeconds?: number;
  private elapsedSeconds?: number;
  private layerCount = 0;
  private hasFooter = false;
  private isBlockOpen = false;

  get seconds(): number | undefined {
    const isPlaceholder = this.headlineSeconds === CURA_PLACEHOLDER_SECONDS;
    return (isPlaceholder ? this.elapsedSeconds : undefined) ?? this.headlineSeconds;
  }

  /** Whether something is missing that the slicer always writes. */
  looksCutShort(layersSeen: number): boolean {
    return layersSeen < this.layerCount || this.isBlockOpen || (WRITES_FOOTER.test(this.name ?? '') && !this.hasFooter);
  }

  read(comment: string): void {
    const found = (pattern: RegExp): string | undefined => pattern.exec(comment)?.findLast(Boolean);
    const name = found(NAME);
    if (name) this.name ??= printable(name);
    if (this.headlineSeconds === undefined) this.readTotal(`;${comment}`);
    this.elapsedSeconds = optionalNumber(found(ELAPSED)) ?? this.elapsedSeconds;
    this.layerCount = optionalNumber(found(/^LAYER_COUNT:(\d+)$/)) ?? this.layerCount;
    this.hasFooter ||= FOOTER.test(comment);
    if (comment.startsWith('EXECUTABLE_BLOCK_')) this.isBlockOpen = comment.endsWith('START');
    const flavour = found(FLAVOUR);
    if (flavour) this.firmware = flavour === 'klipper' ? 'klipper' : 'reprap';
  }

  private readTotal(text: string): void {
    const split = SPLIT_TOTAL.exec(text);
    if (split) {
      this.headlineSeconds = parseDuration(split[2]) ?? 0;
      this.preparationSeconds = Math.max(0, (parseDuration(split[4]) ?? 0) - this.headlineSeconds);
    }
    for (const { pattern } of TOTALS) {
      const value = pattern.exec(text)?.[2];
      if (value) this.headlineSeconds = parseDuration(value) ?? (Number(value) || 0);
    }
  }
}

function optionalNumber(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number(text);
}
