// Plates of eight against PrusaSlicer's with Prusa's MK4 presets, and twenty parts together against one by one.
// Usage: npx tsx bench/plates.ts ../shared [copies|twenty]   (needs a build, prusa-slicer and GNU time)
import { execFileSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { median } from '../core/basics/statistics.ts';
import type { Plate } from '../core/data/plate-result.ts';
import { markdownTable, scratch, stlParts, supportFreeParts, tiltwise, timedTiltwise } from './programs.ts';

const [shared = '../shared', only] = process.argv.slice(2);
const PRINTER = ['--printer', 'prusa-mk4'];
/** No side of a small part is longer. */
const SMALL_MM = 60;

interface Output {
  variants: { seconds: number }[];
  asLoaded: { seconds: number };
  plates: Plate[];
}

function copies(): void {
  const isSmall = (part: string): boolean => Math.max(...tiltwise<{ size: number[] }>('info', part).size) <= SMALL_MM;
  const rows = stlParts(shared, 'parts/support-free')
    .filter(isSmall)
    .map((part) => {
      const gcode = scratch('stock.gcode');
      const flags = ['--stock', 'mk4', '--copies', '8', '--no-support'];
      execFileSync(join(shared, 'peers/slice-with'), ['prusa', part, gcode, ...flags]);
      const stock = tiltwise<{ seconds: number }>('estimate', gcode, ...PRINTER).seconds;
      const { variants, asLoaded } = tiltwise<Output>('optimise', part, '--copies', '8', ...PRINTER);
      return { name: basename(part, '.stl'), seconds: [stock, asLoaded.seconds, variants[0].seconds] };
    });
  const shorter = rows.map(({ seconds: [stock, , winner] }) => 100 * (1 - winner / stock));
  console.log(
    markdownTable([
      ['eight of', 'stock s', 'as loaded s', 'winner s', 'shorter than stock'],
      ...rows.map(({ name, seconds }, i) => [
        name,
        ...seconds.map((own) => own.toFixed(0)),
        `${shorter[i].toFixed(1)} %`,
      ]),
      ['median', '', '', '', `${median(shorter).toFixed(1)} %`],
    ]),
  );
}

/** One by one is a batch, so that both pay for one start, and both write their G-code. */
function twenty(): void {
  const parts = supportFreeParts(shared)
    .filter((part) => !/benchy|board-door/.test(part))
    .slice(0, 20);
  const apart = timedTiltwise('optimise', ...parts, ...PRINTER, '--out-dir', scratch('apart'));
  const together = timedTiltwise<Output>('optimise', ...parts, ...PRINTER, '--together', '-o', scratch('plate.gcode'));
  const row = (name: string, key: 'cpuSeconds' | 'wallSeconds' | 'peakMb'): string[] => [
    name,
    ...[apart[key], together[key]].map((value) => value.toFixed(0)),
    (together[key] / apart[key]).toFixed(2),
  ];
  const head = [
    `${parts.length} parts, on ${together.output.plates.length} plate(s)`,
    'one by one',
    'together',
    'ratio',
  ];
  console.log(
    markdownTable([head, row('CPU s', 'cpuSeconds'), row('wall s', 'wallSeconds'), row('peak MiB', 'peakMb')]),
  );
}

if (only !== 'twenty') copies();
if (only !== 'copies') twenty();
