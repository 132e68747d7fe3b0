import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempFolder } from '../../native-workers/testing/temp-folder.ts';
import { runCli } from '../testing/run-cli.ts';

const GCODE = ';TIME:60\nM109 S200\nM83\n;LAYER:0\nG1 Z0.2\n;TYPE:SKIN\nG1 X100 E4 F60\n';

function fileOf(content) {
  const path = join(tempFolder(), 'part.gcode');
  writeFileSync(path, content);
  return path;
}

it('estimate prints one JSON value', () => {
  const { status, stdout } = runCli(['estimate', fileOf(GCODE), '--json']);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ seconds: expect.closeTo(100, 0), filamentMm: 4, layers: 1 });
});

it('estimate sets the claim, the models, the features and the layers beside the time', () => {
  const { stdout } = runCli(['estimate', fileOf(GCODE), '--model', 'all', '--by-layer']);
  for (const row of [
    /claims 1 min 00 s \(-40/,
    /M109 \(heating\)/,
    /^coons +1 min 40 s/m,
    /^SKIN +1 min 40 s/m,
    /^ +1 +0\.200/m,
  ]) {
    expect(stdout).toMatch(row);
  }
});

it('retime rewrites the file in place', () => {
  const path = fileOf(GCODE);
  expect(runCli(['retime', path]).status).toBe(0);
  expect(readFileSync(path, 'utf8')).toBe(GCODE.replace('TIME:60', 'TIME:100'));
});

it.each(['estimate', 'retime'])('%s refuses a bad file with one message, and leaves it alone', (command) => {
  const path = fileOf(`${GCODE}G1 Xnan\n`);
  const stderr = 'error: part.gcode: Line 8: "G1 Xnan" has a value that is not a finite number.\n';
  expect(runCli([command, path])).toEqual({ status: 2, stdout: '', stderr });
  expect(readFileSync(path, 'utf8')).toBe(`${GCODE}G1 Xnan\n`);
});
