// Has check-gcode judge tilted, contour and solid variants, and times each file again.
// Usage: npx tsx bench/check-prints.ts ../shared   (needs a build, and check-gcode's Python packages)
import { basename, join } from 'node:path';
import type { Variant } from '../core/data/variant.ts';
import { inLanes, judge, scratch, tiltwise } from './programs.ts';

const shared = process.argv[2] ?? '../shared';

const VARIANTS = [
  ['fan-bracket', '--rx 30 --ry 30 --layering local'],
  ['fan-bracket', '--rx 60 --rz 20 --fill contour --infill 100'],
  ['extruder-idler', '--ry 60 --fill contour --layering local'],
  ['extruder-idler', '--layering local --infill 100'],
  ['extruder-idler', '--rx 180 --layering cusp --max-cusp 0.1'],
  ['fan-shroud', '--rx 90 --ry 30 --layering local --slope 0'],
  ['fan-shroud', '--fill contour --layering local --infill 100'],
  ['overhang-test', '--layering local --printer voron-2.4-300'],
  ['overhang-test', '--layering merged --infill 100'],
  ['servo-holder', '--rx 30 --ry 60 --layering local --infill 100'],
  ['servo-holder', '--fill contour --layering local --layer 0.1'],
  ['board-door', '--fill contour --layering merged --infill 100'],
];

let failures = 0;

async function check(part: string, flags: string[], gcode: string): Promise<void> {
  const variant = tiltwise<Variant>('slice', part, ...flags, '-o', gcode);
  const valueOf = (flag: string): string[] => (flags.includes(flag) ? [flag, flags[flags.indexOf(flag) + 1]] : []);
  const isSolid = valueOf('--infill')[1] === '100';
  const verdict = await judge(
    shared,
    gcode,
    part,
    variant,
    '--bed=300x300x300',
    ...valueOf('--layer'),
    ...(isSolid ? ['--solid'] : []),
  );
  const estimate = tiltwise<{ seconds: number; layers: number }>('estimate', gcode, ...valueOf('--printer'));
  const faults = [
    ...verdict.faults,
    variant.layering !== 'cusp' && verdict.stairStepRatio > 1.03 && 'rougher than uniform layers',
    Math.abs(estimate.seconds / variant.seconds - 1) > 0.002 &&
      `${estimate.seconds} s in the file, ${variant.seconds} s listed`,
    estimate.layers !== variant.layers && `${estimate.layers} layers in the file, ${variant.layers} listed`,
  ].filter(Boolean);
  failures += faults.length;
  console.log(
    `${basename(part)} ${flags.join(' ')}: volume ${verdict.volumeRatio}, ${faults.join(', ') || 'no fault'}`,
  );
}

await inLanes(VARIANTS, ([name, flags], lane) =>
  check(join(shared, `parts/${name}.stl`), flags.split(' '), scratch(`${lane}.gcode`)),
);
process.exitCode = failures > 0 ? 1 : 0;
