// Has check-gcode and check-finish judge plates against their exported STL, looks for objects that touch, and times each
// file again.
// Usage: npx tsx bench/check-plates.ts ../shared   (needs a build, and the tools' Python packages)
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plate } from '../core/data/plate-result.ts';
import { replay, touchingIn } from '../core/plating/testing/replay.ts';
import { inLanes, judge, judgeFinish, scratch, tiltwise } from './programs.ts';

const shared = process.argv[2] ?? '../shared';
const UNTURNED = { rx: 0, ry: 0, rz: 0 };

const CASES = [
  'optimise servo-holder support-free/print-in-place-hinge --together --printer creality-k1',
  'optimise gear support-free/mini-fan-spacer support-free/mini-y-belt-holder --together --printer prusa-mk3s',
  'optimise support-free/mini-knob --copies 3 --printer prusa-mk4',
  'optimise support-free/mini-fsenzor-lever --copies 8 --printer ender-3',
  'slice support-free/mini-y-belt-holder --copies 2 --rx 90 --brim always --layering local --printer voron-2.4-300',
];

async function check(words: string, lane: number): Promise<void> {
  const [command, ...rest] = words.split(' ');
  const flags = rest.slice(rest.findIndex((word) => word.startsWith('--')));
  const parts = rest.slice(0, -flags.length).map((name) => join(shared, 'parts', `${name}.stl`));
  const outputs = ['-o', scratch(`${lane}.gcode`), '-o', scratch(`${lane}.stl`)];
  const { plates } = tiltwise<{ plates: (Plate & { files: string[] })[] }>(command, ...parts, ...flags, ...outputs);
  for (const { plate, objects, seconds, layers, files } of plates) {
    const [gcode, stl] = files;
    const { beads, faults: ofMoves } = replay(readFileSync(gcode, 'utf8'));
    const printed = new Set(beads.map(({ object }) => object)).size;
    const estimate = tiltwise<{ seconds: number; layers: number }>('estimate', gcode, ...flags.slice(-2));
    const faults = [
      ...(await judge(shared, gcode, stl, UNTURNED, '--bed=300x300x300')).faults,
      ...(await judgeFinish(shared, gcode, stl, UNTURNED)).faults,
      ...ofMoves.slice(0, 1),
      ...touchingIn(beads).map((pair) => `${pair} touch`),
      printed !== objects.length && `${printed} objects in the file, ${objects.length} listed`,
      Math.abs(estimate.seconds / seconds - 1) > 0.002 && `${estimate.seconds} s in the file, ${seconds} s listed`,
      estimate.layers !== layers && `${estimate.layers} layers in the file, ${layers} listed`,
    ].filter(Boolean);
    if (faults.length > 0) process.exitCode = 1;
    console.log(`${words}, plate ${plate}: ${faults.join(', ') || 'no fault'}`);
  }
}

await inLanes(CASES, check);
