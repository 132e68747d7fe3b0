// Has PrusaSlicer slice our 3MF and STL, and compares its G-code with ours for the same variant.
// Usage: npx tsx bench/check-handoff.ts ../shared   (needs a build, and Debian's prusa-slicer)
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { newObject, shapeOf, type PlateObject } from '../core/data/plate.ts';
import { AS_LOADED } from '../core/data/variant.ts';
import { plate3mf, type HandoffObject } from '../core/handoff/handoff-3mf.ts';
import { plateStl } from '../core/handoff/posed-stl.ts';
import { project3mf } from '../core/handoff/project-3mf.ts';
import { trialJob } from '../core/jobs/trial-job.ts';
import { builtInPrinter } from '../core/profiles/catalogue.ts';
import { readPart } from '../core/reading/read-part.ts';
import { CLI } from './programs.ts';

interface Layer {
  zMm: number;
  /** The ends of the outer walls' lines. */
  xs: number[];
  ys: number[];
  /** The length of the fill's lines, by whole degrees from X. */
  fillMm: number[];
}

const shared = process.argv[2] ?? '../shared';
const BRACKET = 'resources/samples/shelf-bracket.stl';
/** Both slicers keep the outer wall half a line inside the part, but round corners and thin tips differently. */
const OUTLINE_MM = 0.15;

/** An angle that no case has, so that ours must come from the 3MF. */
const PRESET_ANGLE = '--fill-angle=63';

const CASES = [
  { part: BRACKET, flags: '--rx 90 --rz 30 --slope 20 --layering merged' },
  { part: BRACKET, flags: '--ry 90 --slope 110 --layering cusp --max-cusp 0.1' },
  { part: BRACKET, flags: '--rx 180 --fill contour --layering local' },
  { part: join(shared, 'parts/fan-bracket.stl'), flags: '--rz 200 --slope 0' },
  { part: join(shared, 'parts/odd/open-teapot.stl'), flags: '--slope 45' },
  { part: join(shared, 'paper/pts/hole-and-island.pts'), flags: '--slope 75 --layering merged' },
];

function layersOf(path: string): Layer[] {
  const layers: Layer[] = [];
  let [type, x, y] = ['', 0, 0];
  for (const line of readFileSync(path, 'utf8').split('\n')) {
    if (line.startsWith(';Z:'))
      layers.push({ zMm: Number(line.slice(3)), xs: [], ys: [], fillMm: Array<number>(180).fill(0) });
    if (line.startsWith(';TYPE:')) type = line.slice(6);
    if (!/^G[01] /.test(line)) continue;
    const [fromX, fromY] = [x, y];
    x = Number(/ X(\S+)/.exec(line)?.[1] ?? x);
    y = Number(/ Y(\S+)/.exec(line)?.[1] ?? y);
    const layer = layers.at(-1);
    if (!layer || !/ [XY].* E[\d.]/.test(line)) continue;
    if (/^(External|Overhang) perimeter/.test(type)) {
      layer.xs.push(x);
      layer.ys.push(y);
    } else if (/^(Internal|Solid) infill/.test(type)) {
      const degrees = Math.round((Math.atan2(y - fromY, x - fromX) * 180) / Math.PI);
      layer.fillMm[(degrees + 180) % 180] += Math.hypot(x - fromX, y - fromY);
    }
  }
  return layers.filter(({ xs }) => xs.length > 0);
}

/** The box round the outer walls of each layer, measured from the middle of the whole part. */
function outlinesOf(layers: Layer[]): number[][] {
  const boxes = layers.map(({ xs, ys }) => [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)]);
  const middle = (low: number): number =>
    (Math.min(...boxes.map((box) => box[low])) + Math.max(...boxes.map((box) => box[low + 1]))) / 2;
  return boxes.map((box) => box.map((value, side) => value - middle(side & 2)));
}

function checkPose(ours: Layer[], theirs: Layer[]): number {
  const [ourBoxes, theirBoxes] = [ours, theirs].map(outlinesOf);
  const gapsMm = ours.flatMap(({ zMm }, i) => {
    const box = theirBoxes[theirs.findIndex((layer) => Math.abs(layer.zMm - zMm) < 0.11)];
    return box ? Math.max(...box.map((value, side) => Math.abs(value - ourBoxes[i][side]))) : Infinity;
  });
  const usualMm = gapsMm.sort((a, b) => a - b)[Math.floor(0.75 * gapsMm.length)];
  assert.ok(usualMm <= OUTLINE_MM, `the outlines are ${usualMm} mm apart`);
  return usualMm;
}

function checkLayers(ours: Layer[], theirs: Layer[]): void {
  // Either slicer may find nothing to print at a sharp tip.
  assert.ok(Math.abs(ours.length - theirs.length) <= 2, `${theirs.length} layers for our ${ours.length}`);
  const inner = theirs.filter(({ zMm }) => zMm >= ours[0].zMm && zMm <= ours[ours.length - 2].zMm);
  for (const { zMm } of inner)
    assert.ok(
      ours.some((layer) => Math.abs(layer.zMm - zMm) <= 0.002),
      `no layer of ours is at ${zMm}`,
    );
}

/** The commonest direction of the fill on the first layer and every second one after it. */
function slopeOf(layers: Layer[]): number {
  const even = layers.filter((_, i) => i % 2 === 0);
  const totalsMm = even[0].fillMm.map((_, degrees) => even.reduce((sum, { fillMm }) => sum + fillMm[degrees], 0));
  return totalsMm.indexOf(Math.max(...totalsMm));
}

function slicedByPrusa(folder: string, input: string, ...flags: string[]): Layer[] {
  const sliced = join(folder, 'theirs.gcode');
  const presets = ['--datadir', join(folder, 'data'), '--load', join(shared, 'peers/prusa.ini'), PRESET_ANGLE];
  execFileSync('prusa-slicer', ['--export-gcode', ...presets, '--no-support-material', ...flags, '-o', sliced, input], {
    stdio: 'pipe',
  });
  return layersOf(sliced);
}

function check(folder: string, part: string, flags: string): void {
  const [gcode, model, stl] = ['ours.gcode', 'part.3mf', 'part.stl'].map((name) => join(folder, name));
  const sliceOurs = (changed: string, ...outputs: string[]): void => {
    const printer = ['--printer', join(shared, 'peers/matched.printer.json')];
    const written = outputs.flatMap((output) => ['-o', output]);
    execFileSync(process.execPath, [CLI, 'slice', part, ...printer, ...changed.split(' '), ...written], {
      stdio: 'pipe',
    });
  };
  const prusa = (input: string): Layer[] => slicedByPrusa(folder, input);
  sliceOurs(flags, gcode, model, stl);
  // Local merging is handed over as merging of whole layers.
  if (flags.includes('local')) sliceOurs(flags.replace('local', 'merged'), gcode);
  const [own, theirs] = [layersOf(gcode), prusa(model)];
  checkLayers(own, theirs);
  const gapMm = Math.max(checkPose(own, theirs), flags.includes('layering') ? 0 : checkPose(own, prusa(stl)));
  const slope = /--slope (\d+)/.exec(flags)?.[1];
  if (slope) assert.equal(slopeOf(theirs), Number(slope));
  // The contour case is a rectangle from below, so rings round it run along X and not at the slope of 45°.
  else assert.equal(slopeOf(theirs.slice(0, 1)), 0);
  console.log(
    `${part} ${flags}: ${theirs.length} layers for our ${own.length}, outlines within ${gapMm.toFixed(2)} mm`,
  );
}

/** A plate's 3MF and a project must each print where the plate's STL lies, and the 3MF each object's own layers. */
function checkPlate(folder: string): void {
  const parts = [readPart(BRACKET, readFileSync(BRACKET))];
  const small = { ...newObject(0, 'bracket'), scalePercent: 40 };
  const objects: PlateObject[] = [
    { ...small, pose: { rx: 0, ry: 90, rz: 30 }, positionMm: [50, 60] },
    { ...small, pose: { rx: 90, ry: 0, rz: 0 }, positionMm: [150, 100], mirrored: true, scalePercent: 30 },
  ];
  const topsMm = (layerMm: number): number[] => Array.from({ length: 200 }, (_, i) => 0.2 + i * layerMm);
  const builds = [
    { layering: 'uniform', fill: 'gyroid', layerTopsMm: topsMm(0.25) },
    { layering: 'merged', fill: 'grid', layerTopsMm: [0.2, 0.35, ...topsMm(0.3).map((mm) => mm + 0.3)] },
  ] as const;
  const placed = objects.map((object, i): HandoffObject => ({
    part: shapeOf({ parts }, object),
    pose: { ...AS_LOADED, ...object.pose, ...builds[i] },
    positionMm: object.positionMm ?? [0, 0],
    layerTopsMm: [...builds[i].layerTopsMm],
  }));
  const job = trialJob(builtInPrinter());
  const settings = { printerId: '', materialId: 'pla', preset: 'default', settings: {}, search: {} } as const;
  const files = {
    'plate.3mf': plate3mf(placed, {
      ...job,
      settings: { ...job.settings, seam: 'back', brim: 'always', support: 'bed' },
    }).bytes,
    'project.3mf': project3mf({ parts, objects, ...settings }, job.printer.bed),
  };
  for (const [name, bytes] of Object.entries(files)) {
    writeFileSync(join(folder, name), bytes);
    const layers = slicedByPrusa(folder, join(folder, name), '--dont-arrange');
    placed.forEach((object, i) => {
      const isOwn = (xMm: number): boolean => Math.abs(xMm - object.positionMm[0]) < 50;
      const own = layers.filter(({ xs }) => xs.some(isOwn));
      const printed = [
        own.flatMap(({ xs }) => xs.filter(isOwn)),
        own.flatMap(({ xs, ys }) => ys.filter((_, k) => isOwn(xs[k]))),
      ];
      const { positionsMm } = readPart('a.stl', plateStl([object])).mesh;
      printed.forEach((valuesMm, axis) => {
        const meshMm = positionsMm.filter((_, k) => k % 3 === axis);
        for (const end of [Math.min, Math.max]) {
          assert.ok(Math.abs(end(...valuesMm) - end(...meshMm)) < 0.6, `${name}: object ${i + 1} is misplaced`);
        }
      });
      const isOurs = ({ zMm }: Layer): boolean => object.layerTopsMm.some((topMm) => Math.abs(topMm - zMm) <= 0.002);
      if (name === 'plate.3mf') assert.ok(own.slice(0, -1).every(isOurs), `object ${i + 1} has other layers`);
    });
    const hasBrim = readFileSync(join(folder, 'theirs.gcode'), 'utf8').includes(';TYPE:Skirt/Brim');
    assert.equal(hasBrim, name === 'plate.3mf', `${name}: brim`);
    console.log(`${name}: both objects are printed in place`);
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'tiltwise-handoff-'));
try {
  checkPlate(scratch);
  for (const { part, flags } of CASES) check(scratch, part, flags);
} finally {
  rmSync(scratch, { recursive: true });
}
