// The search against PrusaSlicer and CuraEngine, side by side. Prints the tables of docs/benchmarks.md.
// Usage: npm run bench -- [../shared] [--quick] [PART...]
// Needs Debian's prusa-slicer, cura-engine and time, and check-gcode's Python packages. --quick leaves out what needs
// the exhaustive search or the large mesh.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { median } from '../core/basics/statistics.ts';
import { AS_LOADED, type SearchResult } from '../core/data/variant.ts';
import { posedStl } from '../core/handoff/posed-stl.ts';
import { readPart } from '../core/reading/read-part.ts';
import { judge, markdownTable, peerSlice, scratch, stlParts, tiltwise, timedTiltwise } from './programs.ts';
import { subdivided } from './subdivide.ts';

const { values, positionals } = parseArgs({ options: { quick: { type: 'boolean' } }, allowPositionals: true });
const [shared = '../shared', ...chosen] = positionals;
const PRINTER = ['--printer', join(shared, 'peers/matched.printer.json')];
const MATCHED = [...PRINTER, ...'--speed 60 --first-layer-speed 60 --travel-speed 150 --min-layer-time 0'.split(' ')];

const RACES = 3;

type Row = Record<string, number>;

async function againstPrusa(part: string): Promise<{ row: Row; winnerSeconds: number }> {
  const [theirs, ours] = [scratch('prusa.gcode'), scratch('winner.gcode')];
  const races = Array.from({ length: RACES }, () => ({
    prusaWallSeconds: peerSlice(shared, 'prusa', part, theirs).slicerWallSeconds,
    ...timedTiltwise<SearchResult>('optimise', part, ...MATCHED, '-o', ours),
  }));
  const {
    variants: [winner],
    asLoaded,
    saving,
  } = races[0].output;
  const prusaSeconds = tiltwise<{ seconds: number }>('estimate', theirs, ...PRINTER).seconds;
  const [verdict, prusaVerdict] = await Promise.all([
    judge(shared, ours, part, winner),
    judge(shared, theirs, part, AS_LOADED),
  ]);
  const percent = (seconds = NaN): number => (100 * seconds) / asLoaded.seconds;
  const row = {
    'winner ÷ Prusa': winner.seconds / prusaSeconds,
    'as loaded ÷ Prusa': asLoaded.seconds / prusaSeconds,
    'pose %': percent(saving?.poseSeconds),
    'layering %': percent(saving?.layeringSeconds),
    'fill %': percent(saving?.fillSeconds),
    faults: verdict.faults.length,
    'stair steps': verdict.stairStepRatio,
    'volume ÷ Prusa': verdict.volumeRatio / prusaVerdict.volumeRatio,
    'search ÷ Prusa slice': median(races.map(({ wallSeconds, prusaWallSeconds }) => wallSeconds / prusaWallSeconds)),
  };
  return { row, winnerSeconds: winner.seconds };
}

function exhaustively(part: string, winnerSeconds: number): Row {
  const cura = peerSlice(shared, 'cura', part, scratch('cura.gcode'));
  // Two threads run before and after one, which cancels any drift in the machine's speed.
  const [before, one, after] = ['2', '1', '2'].map((threads) =>
    timedTiltwise<SearchResult>('optimise', part, ...MATCHED, '--exhaustive', '--threads', threads),
  );
  const twoThreads = (cost: 'wallSeconds' | 'cpuSeconds'): number => (before[cost] + after[cost]) / 2;
  const { variants } = after.output;
  return {
    variants: variants.length,
    'Cura slice ÷ CPU per variant': cura.slicerCpuSeconds / (twoThreads('cpuSeconds') / variants.length),
    'default ÷ exhaustive winner': winnerSeconds / variants[0].seconds,
    'two threads ÷ one': one.wallSeconds / twoThreads('wallSeconds'),
    'cores busy, one thread': one.cpuSeconds / one.wallSeconds,
    'cores busy, two': twoThreads('cpuSeconds') / twoThreads('wallSeconds'),
  };
}

function tableOf(rows: Map<string, Row>): string {
  const columns = Object.keys([...rows.values()][0]);
  const text = (column: string, value: number): string =>
    value.toFixed(
      /faults|variants|Cura/.test(column) ? 0 : column.endsWith('%') ? 1 : /exhaustive|stair/.test(column) ? 3 : 2,
    );
  const medians = Object.fromEntries(
    columns.map((column) => [column, median([...rows.values()].map((row) => row[column]))]),
  );
  const lines = [...rows, ['**median**', medians] as const].map(([name, row]) => [
    name,
    ...columns.map((column) => text(column, row[column])),
  ]);
  return markdownTable([['part', ...columns], ...lines]);
}

function largeMesh(): string {
  const [benchy, large] = [join(shared, 'parts/benchy.stl'), scratch('large.stl')];
  const part = readPart(benchy, readFileSync(benchy));
  const mesh = subdivided(part.mesh, 3);
  writeFileSync(large, posedStl({ ...part, mesh }, AS_LOADED));
  const [small, big] = [benchy, large].map((path) => timedTiltwise('optimise', path, ...MATCHED));
  const times = (big.wallSeconds / small.wallSeconds).toFixed(1);
  return `${mesh.triangles.length / 3} triangles: ${big.peakMb.toFixed(0)} MB at the peak, ${times} times benchy's time.`;
}

const [searches, exhaustives] = [new Map<string, Row>(), new Map<string, Row>()];
for (const part of stlParts(shared)) {
  const name = basename(part, '.stl');
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const { row, winnerSeconds } = await againstPrusa(part);
  searches.set(name, row);
  if (!values.quick) exhaustives.set(name, exhaustively(part, winnerSeconds));
  console.error(name, JSON.stringify({ ...row, ...exhaustives.get(name) }));
}
console.log(values.quick ? tableOf(searches) : [tableOf(searches), tableOf(exhaustives), largeMesh()].join('\n\n'));
