// Runs the engine on this thread, and reads its move stream back as plain objects.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Feature } from '../../data/moves.ts';
import { posedPositions } from '../../data/pose.ts';
import { AS_LOADED, DEFAULT_SEARCH } from '../../data/variant.ts';
import { resolveJob } from '../../jobs/resolve-job.ts';
import { builtInMaterial, builtInPrinter } from '../../profiles/catalogue.ts';
import { readPart } from '../../reading/read-part.ts';
import { search } from '../search.ts';
import { runStep } from '../steps.ts';
import { Workbench } from '../workbench.ts';

export const FILAMENT_MM2 = (Math.PI * 1.75 ** 2) / 4;

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const samplePart = (name) =>
  readPart(name, readFileSync(new URL(`../../../resources/samples/${name}`, import.meta.url)));

export const fixturePart = (name) =>
  readPart(`${name}.stl`, gunzipSync(readFileSync(new URL(`../fixtures/${name}.stl.gz`, import.meta.url))));

/** The part as if its file had been saved in another pose. */
export function turnedPart(part, rx, ry) {
  const positionsMm = Float32Array.from(posedPositions(part.mesh.positionsMm, { rx, ry, rz: 0 }));
  return { ...part, mesh: { ...part.mesh, positionsMm } };
}

export function benchOf(
  part,
  { printer = builtInPrinter(), material = builtInMaterial(), ...input } = {},
  preset = 'default',
) {
  return new Workbench(part, resolveJob({ minLayerSeconds: 0, ...input }, { printer, material, preset, part }).job);
}

export function optimise(part, chosen = {}, settings = {}) {
  const options = { ...DEFAULT_SEARCH, ...chosen };
  const bench = benchOf(part, settings, options.preset);
  return search(part, bench.job, options, async (name, input) => runStep(bench, options, name, input));
}

/** The variant, and its moves with the middle of the part at x = y = 0. `lines` are those that extrude. */
export function slice(part, spec = {}, settings = {}, preset = 'default') {
  const { variant, build, placement } = benchOf(part, settings, preset).evaluation({ ...AS_LOADED, ...spec });
  const moves = [];
  for (const layer of build.layers()) {
    for (let i = 0; i < layer.count; i++) {
      const to = [layer.xMm[i] - placement.shiftMm[0], layer.yMm[i] - placement.shiftMm[1]];
      const from = moves.at(-1)?.to ?? to;
      moves.push({
        from,
        to,
        lengthMm: Math.hypot(to[0] - from[0], to[1] - from[1]),
        angleDeg: Math.round((Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI + 360) % 180,
        layer: layer.index,
        topMm: layer.zMm[i],
        bottomMm: Number(Math.abs(layer.zMm[i] - layer.heightMm[i]).toFixed(4)),
        heightMm: Number(layer.heightMm[i].toFixed(4)),
        volumeMm3: layer.filamentMm[i] * FILAMENT_MM2,
        feedMmS: layer.feedMmS[i],
        accelMmS2: layer.accelMmS2[i],
        fanPercent: layer.fanPercent[i],
        feature: Object.keys(Feature)[layer.feature[i]],
      });
    }
  }
  return { variant, build, moves, lines: moves.filter(({ heightMm }) => heightMm > 0) };
}

export const only = (lines, ...features) => lines.filter(({ feature }) => features.includes(feature));

/** The lines that a level plane passes through. */
export const at = (lines, zMm) => lines.filter(({ bottomMm, topMm }) => bottomMm < zMm && zMm < topMm);

/** The area that the lines fill in a level plane. */
export const filledMm2 = (lines, zMm) => sum(at(lines, zMm).map(({ volumeMm3, heightMm }) => volumeMm3 / heightMm));

/** The direction that most of the lines' length takes. */
export function mainAngleDeg(lines) {
  const lengthsMm = Array(180).fill(0);
  for (const { angleDeg, lengthMm } of lines) lengthsMm[angleDeg] += lengthMm;
  return lengthsMm.indexOf(Math.max(...lengthsMm));
}
