// Holds the search to the poses, and the support, that an experienced person would choose for real parts.
// Usage: npx tsx bench/check-poses.ts ../shared   (needs a build)
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Pose } from '../core/data/pose.ts';
import type { SearchResult, Variant } from '../core/data/variant.ts';
import { posedStl } from '../core/handoff/posed-stl.ts';
import { readPart } from '../core/reading/read-part.ts';
import { judge, markdownTable, scratch, tiltwise } from './programs.ts';

const shared = process.argv[2] ?? '../shared';
const PRINTER = ['--printer', 'prusa-mk4'];
const partAt = (name: string): string => join(shared, 'parts', `${name}.stl`);
const faultAt = (name: string): string => join(shared, 'faults/poses', `${name}.stl`);

const FOLDER = join(shared, 'parts/support-free');
const SUPPORT_FREE = [
  ...readdirSync(FOLDER).flatMap((name) => (name.endsWith('.stl') ? join(FOLDER, name) : [])),
  ...['benchy', 'gear', 'fan-bracket', 'fan-shroud', 'extruder-idler', 'x-end-idler', 'board-door'].map(partAt),
];
const TURNS: Record<string, Pose> = {
  'on its side': { rx: 90, ry: 0, rz: 0 },
  'upside down': { rx: 180, ry: 0, rz: 0 },
  'at an odd angle': { rx: 37, ry: 112, rz: 20 },
};
const NEEDS_SUPPORT = [
  'resources/samples/mushroom.stl',
  ...['overhang-test', 'servo-holder', 'robot-arm', 'gripper'].map(partAt),
];

const optimise = (path: string, ...flags: string[]): SearchResult => tiltwise('optimise', path, ...PRINTER, ...flags);

function expect(isRight: boolean, what: string): void {
  if (isRight) return;
  console.log(`wrong: ${what}`);
  process.exitCode = 1;
}

/** check-gcode runs beside the next searches, each on a file of its own. */
async function passesCheck(gcode: string, path: string, pose: Pose): Promise<boolean> {
  const { faults } = await judge(shared, gcode, path, pose, '--bed=250x210x220');
  if (faults.length > 0) console.log(`${basename(gcode)}: ${faults.join(', ')}`);
  return faults.length === 0;
}

function turnedWinner(path: string, pose: Pose): Variant {
  const turned = scratch('turned.stl');
  writeFileSync(turned, posedStl(readPart(basename(path), readFileSync(path)), pose));
  return optimise(turned).variants[0];
}

const tallies = new Map<string, { target: number; missed: string[] }>();
function tally(measure: string, target: number, path: string, isMet: boolean): void {
  const missed = tallies.get(measure)?.missed ?? [];
  tallies.set(measure, { target, missed: isMet ? missed : [...missed, basename(path, '.stl')] });
}

const winners = new Map<string, Variant>();
for (const path of SUPPORT_FREE) {
  const gcode = scratch(`${basename(path)}.gcode`);
  const [winner] = optimise(path, '-o', gcode).variants;
  const checked = passesCheck(gcode, path, winner);
  winners.set(basename(path, '.stl'), winner);
  tally('the winner has no support', 20, path, winner.supportMm3 === 0);
  for (const [name, pose] of Object.entries(TURNS)) {
    tally(`the same, loaded ${name}`, 19, path, turnedWinner(path, pose).supportMm3 === 0);
  }
  const bare = scratch(`${basename(path)}-bare.gcode`);
  const [unsupported] = optimise(path, '--support', 'none', '-o', bare).variants;
  winners.set(`${basename(path, '.stl')} without support`, unsupported);
  tally('--support none gives G-code', 22, path, readFileSync(bare, 'utf8').includes(';TYPE:External perimeter'));
  tally('check-gcode finds no fault in the winner', 22, path, await checked);
}
const rows = [...tallies].map(([measure, { target, missed }]) => {
  expect(SUPPORT_FREE.length - missed.length >= target, measure);
  return [measure, String(SUPPORT_FREE.length - missed.length), String(target), missed.join(', ')];
});
console.log(markdownTable([[`of ${SUPPORT_FREE.length} parts`, 'met', 'target', 'missed'], ...rows]));

winners.set('bolt', optimise(faultAt('bolt')).variants[0]);
for (const name of ['bolt', 'x-end-idler', 'mini-y-belt-holder', 'benchy', 'benchy without support']) {
  const { rx, ry, supportMm3 } = winners.get(name)!;
  expect(rx === 0 && ry === 0 && supportMm3 === 0, `${name} stays as loaded, with no support`);
}

expect(turnedWinner(faultAt('bolt'), TURNS['on its side']).supportMm3 === 0, 'a bolt on its side is stood up');

for (const path of NEEDS_SUPPORT) {
  const gcode = scratch(`${basename(path)}.gcode`);
  const loaded = tiltwise<Variant>('slice', path, ...PRINTER, '--layering', 'local', '-o', gcode);
  const checked = passesCheck(gcode, path, loaded);
  const [winner] = optimise(path).variants;
  expect(loaded.supportMm3 > 0 && (await checked), `${basename(path)} as loaded has support, and passes check-gcode`);
  expect(winner.supportMm3 < loaded.supportMm3 / 2, `${basename(path)} is turned to need less support`);
}

for (const path of [faultAt('pinion'), partAt('fan-bracket'), join(FOLDER, 'mini-knob.stl')]) {
  const [pruned, full] = [[], ['--exhaustive']].map((flags) => optimise(path, ...flags).variants[0].seconds);
  expect(pruned <= 1.005 * full, `${basename(path)}: ${pruned} s is within 0.5 % of the exhaustive ${full} s`);
}
