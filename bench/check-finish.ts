// Has check-finish and check-gcode judge the winners, and times each file again. A fault of finish is excused only if
// PrusaSlicer's file with Prusa's MK3S presets has the same one in that pose.
// Usage: npx tsx bench/check-finish.ts ../shared   (needs a build, prusa-slicer, and the tools' Python packages)
import { basename } from 'node:path';
import type { SearchResult } from '../core/data/variant.ts';
import { inLanes, judge, judgeFinish, scratch, stlParts, stockSlice, tiltwise } from './programs.ts';

const shared = process.argv[2] ?? '../shared';

const parts = [...stlParts(shared), ...stlParts(shared, 'faults/finish')];
const named = (name: string): string => parts.find((part) => basename(part, '.stl') === name)!;
const OTHERS = [
  ['benchy', '--printer ender-3'],
  ['cup', '--printer ender-3'],
  ['fan-shroud', '--printer voron-2.4-300'],
  ['servo-holder', '--printer voron-2.4-300 --material petg'],
  ['extruder-idler', '--printer prusa-mk4 --material petg'],
  ['extruder-idler', '--printer prusa-mk4 --fill gyroid'],
  ['cone', '--printer prusa-mk4 --fill cubic'],
  ['fan-bracket', '--printer prusa-mk4 --fill grid'],
  ['hollow', '--printer prusa-mk4 --fill contour'],
];

async function check(part: string, flags: string[], lane: number): Promise<void> {
  const [gcode, stock] = [scratch(`${lane}.gcode`), scratch(`${lane}-stock.gcode`)];
  const [winner] = tiltwise<SearchResult>('optimise', part, ...flags, '-o', gcode).variants;
  const { faults: ours } = await judgeFinish(shared, gcode, part, winner);
  const tilt = { ...winner, rz: 0 };
  if (ours.length > 0) stockSlice(shared, 'mk3s', part, stock, tilt, winner.supportMm3 > 0);
  const excused = ours.length > 0 ? (await judgeFinish(shared, stock, part, tilt)).faults : [];
  const shape = await judge(shared, gcode, part, winner, '--bed=300x300x300');
  const estimate = tiltwise<{ seconds: number; layers: number }>('estimate', gcode, ...flags.slice(0, 2));
  const faults = [
    ...ours.filter((fault) => !excused.includes(fault)),
    ...shape.faults,
    shape.stairStepRatio > 1.03 && 'rougher than uniform layers',
    Math.abs(estimate.seconds / winner.seconds - 1) > 0.002 &&
      `${estimate.seconds} s in the file, ${winner.seconds} s listed`,
    estimate.layers !== winner.layers && `${estimate.layers} layers in the file, ${winner.layers} listed`,
  ].filter(Boolean);
  if (faults.length > 0) process.exitCode = 1;
  const alike = ours.filter((fault) => excused.includes(fault)).map((fault) => ` (${fault}, as in the stock file)`);
  console.log(`${basename(part)} ${flags.join(' ')}: ${faults.join(', ') || 'no fault'}${alike.join('')}`);
}

await inLanes(
  [
    ...['prusa-mk3s', 'prusa-mk4'].flatMap((printer) => parts.map((part) => ({ part, flags: ['--printer', printer] }))),
    ...OTHERS.map(([name, flags]) => ({ part: named(name), flags: flags.split(' ') })),
  ],
  ({ part, flags }, lane) => check(part, flags, lane),
);
