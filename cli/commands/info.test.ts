import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { asciiStl, box } from '../../core/reading/testing/shapes.ts';
import { stepSample } from '../../core/reading/testing/step.ts';
import { resourcePath } from '../../native-workers/storage/paths.ts';
import { tempFolder } from '../../native-workers/testing/temp-folder.ts';
import { runCli } from '../testing/run-cli.ts';

function fileWith(name, content) {
  const path = join(tempFolder(), name);
  writeFileSync(path, content);
  return path;
}

const TWO_SOLIDS = asciiStl(box([2, 1, 0.5]), 'lid') + asciiStl(box([1, 1, 1], [3, 0, 0]), 'knob');

test('gives a mesh its triangles, objects and unit hint, with warnings apart from the JSON', async () => {
  const { status, stdout, stderr } = await runCli(['info', fileWith('two.stl', TWO_SOLIDS), '--json']);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    size: [4, 1, 1],
    volumeMm3: expect.closeTo(2),
    triangles: 24,
    objects: ['lid', 'knob'],
    suggestedUnits: 'in',
    warnings: [expect.stringContaining('--units in'), expect.stringContaining('--object')],
  });
  expect(stderr).toContain('--units in');
});

test('applies --units and --object', async () => {
  const { stdout, stderr } = await runCli(['info', fileWith('two.stl', TWO_SOLIDS), '--units', 'in', '--object', '2']);
  expect(stdout).toMatch(/Size +25.4 × 25.4 × 25.4 mm\nVolume +16,387 mm³\nTriangles +12\n/);
  expect(stderr).toBe('');
});

test('applies --scale, and then drops a unit hint that no longer holds', async () => {
  const { stdout } = await runCli(['info', fileWith('two.stl', TWO_SOLIDS), '--scale', '1000%', '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ size: [40, 10, 10], warnings: [expect.stringContaining('--object')] });
});

test.each([
  ['--scale', '0', 'from 0.1 to 100,000 %'],
  ['--plate', '2', 'It holds 1 plate, so there is no plate 2.'],
])('refuses %s %s', async (flag, value, cause) => {
  const result = await runCli(['info', fileWith('two.stl', TWO_SOLIDS), flag, value]);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test("reads STEP, and keeps its reader's complaints off both streams", async () => {
  const text = stepSample('cube-units/cube-mm.step').toString();
  const good = await runCli(['info', fileWith('cube.step', text), '--scale', '10', '--json']);
  expect([JSON.parse(good.stdout).size, good.stderr]).toEqual([[100, 100, 100], '']);
  const bad = await runCli(['info', fileWith('cube.step', text.replace('DATA;', 'DATUM;')), '--json']);
  expect(bad).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/^error: cube.step: .*\n$/) });
});

test('gives a contour file its layers', async () => {
  const { stdout } = await runCli(['info', join(resourcePath('samples'), 'hole-and-island.pts'), '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ size: [40, 30, 8], layers: 40, volumeMm3: expect.closeTo(6894, 0) });
});

test('answers a truncated file with one line and exit code 2', async () => {
  const result = await runCli(['info', fileWith('cut.stl', TWO_SOLIDS.slice(0, 200)), '--json']);
  expect(result).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^error: cut.stl: Line \d+: .*\n$/),
  });
});
