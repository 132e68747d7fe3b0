// Holds `estimate` to what real slicers say of their own files: npx tsx bench/check-sliced-files.ts ../shared
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { estimateGcode } from '../core/estimating/estimate-gcode.ts';
import { builtInFile, builtInMaterial } from '../core/profiles/catalogue.ts';
import { parsePrinter } from '../core/profiles/printer-schema.ts';
import { errorPercent } from './reference-times.ts';

/** From each file's own header. They all set their motion limits, so any printer with Marlin's jerk will do. */
const FILES = [
  { name: 'mini_cube_ps2.8.1.bgcode', seconds: 221, layers: 31, toolChangeSeconds: 0 },
  { name: 'test-cube-petgcf.gcode.3mf', seconds: 338, layers: 50, toolChangeSeconds: 0 },
  { name: 'reference.gcode.3mf', seconds: 7312, layers: 100, toolChangeSeconds: 51 * (29 + 28) },
];
const LIMIT_PERCENT = 5;

const options = { printer: parsePrinter(builtInFile('prusa-mini')), material: builtInMaterial() };
for (const { name, ...stated } of FILES) {
  const bytes = readFileSync(join(process.argv[2] ?? '../shared', 'sliced-files', name));
  const { slicer, layers, toolChangeSeconds, warnings } = estimateGcode(bytes, options);
  const error = errorPercent(slicer.comparableSeconds ?? 0, stated.seconds);
  console.log(`${name}: ${error.toFixed(1)} % from the time that ${slicer.name} claims`);
  assert.deepEqual({ seconds: slicer.seconds, layers, toolChangeSeconds }, stated);
  assert.deepEqual(warnings, []);
  assert.ok(Math.abs(error) < LIMIT_PERCENT);
}
