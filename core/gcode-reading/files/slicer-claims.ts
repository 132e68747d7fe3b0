import { printable } from '../../basics/phrases.ts';
import type { Motion } from '../../data/motion.ts';

const NAME = /^(?:(?:G-Code )?generated (?:by|with)|Sliced by) +(.+?)(?: on \d.*|,.*)?$|^(BambuStudio \S+)$/i;
const DURATION = /^estimated printing time(?: \(normal mode\))? *=(.*)|total estimated time:(.*)|^Build time:(.*)/i;
const SECONDS = /^(?:TIME|PRINT\.TIME|Print Time): *(\d+(?:\.\d*)?)$/;
const ELAPSED = /^TIME_ELAPSED:(\d+(?:\.\d*)?)$/;
const FLAVOUR = /^gcode_flavor *= *(klipper|reprapfirmware)$/;
/** These end every file with the filament used. */
const WRITES_FOOTER = /^(PrusaSlicer|SuperSlicer|Slic3r|OrcaSlicer|Tiltwise)/;
/** CuraEngine run alone leaves this in its header. */
const CURA_PLACEHOLDER_SECONDS = 6666;
const SECONDS_PER_UNIT: Record<string, number> = { d: 86_400, h: 3600, m: 60, s: 1 };

/** "1d 2h 3m 4s" or "2 hours 3 minutes". */
export function parseDuration(text: string): number | undefined {
  const parts = [...text.matchAll(/(\d{1,9}) *([dhms])/g)];
  if (parts.length === 0) return undefined;
  return parts.reduce((seconds, [, count, unit]) => seconds + Number(count) * SECONDS_PER_UNIT[unit], 0);
}

/** What a slicer's comments say about the file as a whole. */
export class SlicerClaims {
  name?: string;
  /** Only when it is certain: Marlin's flavour is also chosen for other firmware. */
  firmware?: Motion['firmware'];
  private headlineSeconds?: number;
  private elapsedSeconds?: number;
  private layerCount = 0;
  private hasFooter = false;

  get seconds(): number | undefined {
    const isPlaceholder = this.headlineSeconds === CURA_PLACEHOLDER_SECONDS;
    return (isPlaceholder ? this.elapsedSeconds : undefined) ?? this.headlineSeconds;
  }

  /** Whether something is missing that the slicer always writes. */
  looksCutShort(layersSeen: number): boolean {
    return layersSeen < this.layerCount || (WRITES_FOOTER.test(this.name ?? '') && !this.hasFooter);
  }

  read(comment: string): void {
    const found = (pattern: RegExp): string | undefined => pattern.exec(comment)?.findLast(Boolean);
    const name = found(NAME);
    if (name) this.name ??= printable(name);
    this.headlineSeconds ??= parseDuration(found(DURATION) ?? '') ?? optionalNumber(found(SECONDS));
    this.elapsedSeconds = optionalNumber(found(ELAPSED)) ?? this.elapsedSeconds;
    this.layerCount = optionalNumber(found(/^LAYER_COUNT:(\d+)$/)) ?? this.layerCount;
    this.hasFooter ||= /^(total )?filament (used|length)/.test(comment);
    const flavour = found(FLAVOUR);
    if (flavour) this.firmware = flavour === 'klipper' ? 'klipper' : 'reprap';
  }
}

function optionalNumber(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number(text);
}
