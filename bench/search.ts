// The default search against PrusaSlicer with Prusa's own SPEED presets. docs/benchmarks.md sums up its tables.
// Usage: npm run bench -- [../shared] [--quick] [--exhaustive] [PART...]
// Needs Debian's prusa-slicer and time. --quick leaves out the second peer and the large builds; --exhaustive adds how far
// the default winner is from the best of all variants.
import { chmodSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { median, sum } from '../core/basics/statistics.ts';
import { filamentAreaMm2 } from '../core/data/filament-cost.ts';
import type { GcodeEstimate } from '../core/data/gcode-estimate.ts';
import { AS_LOADED, type SearchResult } from '../core/data/variant.ts';
import { posedStl } from '../core/handoff/posed-stl.ts';
import { trialJob } from '../core/jobs/trial-job.ts';
import { builtInPrinter } from '../core/profiles/catalogue.ts';
import { readPart } from '../core/reading/read-part.ts';
import { markdownTable, scratch, stlParts, stockSlice, supportFreeParts, tiltwise, timedTiltwise } from './programs.ts';
import { subdivided } from './subdivide.ts';

const { values, positionals } = parseArgs({
  options: { quick: { type: 'boolean' }, exhaustive: { type: 'boolean' } },
  allowPositionals: true,
});
const [shared = '../shared', ...chosen] = positionals;
const MODELS = ['mk4', 'mk3s'] as const;
const SUPPORT_FREE = supportFreeParts(shared);

/** NaN where a measure does not apply. */
type Row = Record<string, number>;

/** A copy of the peers in which PrusaSlicer lays its infill every second layer. */
function combiningPeers(): string {
  const folder = scratch('combining');
  cpSync(join(shared, 'peers'), join(folder, 'peers'), { recursive: true });
  chmodSync(join(folder, 'peers'), 0o700);
  for (const model of MODELS) {
    const path = join(folder, `peers/stock-${model}.ini`);
    chmodSync(path, 0o600);
    writeFileSync(path, readFileSync(path, 'utf8').replace('infill_every_layers = 1', 'infill_every_layers = 2'));
  }
  return folder;
}

function partFilamentMm({ breakdown }: GcodeEstimate): number {
  return sum(breakdown.features.filter(({ name }) => /perimeter|fill/i.test(name)).map(({ filamentMm }) => filamentMm));
}

function race(part: string, model: (typeof MODELS)[number], combining: string | undefined): Row {
  const { printer, material } = trialJob(builtInPrinter(`prusa-${model}`));
  const flags = ['--printer', `prusa-${model}`];
  const [theirs, ours] = [scratch('stock.gcode'), scratch('winner.gcode')];
  const estimate = (gcode: string): GcodeEstimate => tiltwise('estimate', gcode, ...flags);
  const { slicerWallSeconds } = stockSlice(shared, model, part, theirs, AS_LOADED, !SUPPORT_FREE.includes(part));
  const { output, wallSeconds } = timedTiltwise<SearchResult>('optimise', part, ...flags, '-o', ours);
  const [winner] = output.variants;
  const stock = estimate(theirs);
  // The stock file is without the start code that lowers the MK3S's flow.
  const plastic = partFilamentMm(estimate(ours)) / (printer.flowPercent / 100) / partFilamentMm(stock);
  const row: Row = {
    'winner ÷ stock': winner.seconds / stock.seconds,
    'plastic ÷ stock': winner.rx === 0 && winner.ry === 0 ? plastic : NaN,
    'flow ÷ cap': (winner.filamentMm * filamentAreaMm2(printer)) / winner.seconds / material.maxFlowMm3S,
    'search ÷ stock slice': wallSeconds / slicerWallSeconds,
  };
  if (combining) {
    stockSlice(combining, model, part, theirs, winner, winner.supportMm3 > 0);
    row['winner ÷ combined infill'] = winner.seconds / estimate(theirs).seconds;
  }
  if (values.exhaustive) {
    row['winner ÷ exhaustive'] =
      winner.seconds / tiltwise<SearchResult>('optimise', part, ...flags, '--exhaustive').variants[0].seconds;
  }
  return row;
}

function tableOf(rows: Map<string, Row>): string {
  const columns = Object.keys([...rows.values()][0]);
  const summary = (of: (numbers: number[]) => number, among = [...rows.keys()]): Row =>
    Object.fromEntries(
      columns.map((column) => [column, of(among.map((part) => rows.get(part)![column]).filter(Number.isFinite))]),
    );
  const named: [string, Row][] = [
    ...[...rows].map(([part, row]): [string, Row] => [basename(part, '.stl'), row]),
    ['**median**', summary(median)],
    [
      'median of the support-free',
      summary(
        median,
        SUPPORT_FREE.filter((part) => rows.has(part)),
      ),
    ],
    ['least', summary((numbers) => Math.min(...numbers))],
    ['most', summary((numbers) => Math.max(...numbers))],
  ];
  const text = (row: Row, column: string): string =>
    Number.isFinite(row[column]) ? row[column].toFixed(column.includes('exhaustive') ? 3 : 2) : '';
  return markdownTable([
    ['part', ...columns],
    ...named.map(([name, row]) => [name, ...columns.map((column) => text(row, column))]),
  ]);
}

function largeBuilds(): string {
  const [benchy, idler] = ['benchy', 'x-end-idler'].map((name) => join(shared, `parts/${name}.stl`));
  const fine = scratch('fine.stl');
  const part = readPart(benchy, readFileSync(benchy));
  writeFileSync(fine, posedStl({ ...part, mesh: subdivided(part.mesh, 3) }, AS_LOADED));
  const tenfold = ['--scale', String(100 * Math.cbrt(10))];
  const cases: [string, string, string[]][] = [
    ['benchy at ten times the volume', benchy, [benchy, ...tenfold]],
    ['x-end-idler at ten times the volume', idler, [idler, ...tenfold]],
    ['benchy in nine times the triangles', benchy, [fine]],
  ];
  const rows = cases.map(([name, plain, args]) => {
    const [small, large] = [[plain], args].map((own) => timedTiltwise('optimise', ...own, '--printer', 'prusa-mk4'));
    return [
      name,
      (large.wallSeconds / small.wallSeconds).toFixed(1),
      (large.peakMb / small.peakMb).toFixed(1),
      large.peakMb.toFixed(0),
    ];
  });
  return markdownTable([['search of', 'time ÷ plain', 'memory ÷ plain', 'peak MB'], ...rows]);
}

const parts = [...stlParts(shared), ...stlParts(shared, 'parts/support-free')].filter(
  (part) => chosen.length === 0 || chosen.includes(basename(part, '.stl')),
);
const combining = values.quick ? undefined : combiningPeers();
for (const model of MODELS) {
  console.log(`## prusa-${model}\n\n${tableOf(new Map(parts.map((part) => [part, race(part, model, combining)])))}\n`);
}
if (!values.quick) console.log(largeBuilds());
