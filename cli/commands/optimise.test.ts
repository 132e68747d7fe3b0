import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { builtPath, resourcePath } from '../../native-workers/paths.ts';
import { tempFolder } from '../../native-workers/testing/temp-folder.ts';
import { writeBoxes } from '../testing/parts.ts';
import { runCli } from '../testing/run-cli.ts';

const MUSHROOM = resourcePath('samples/mushroom.stl');
const VARIANT_KEYS =
  'rx ry rz fill slope layering layers seconds filamentMm supportMm3 volumetricErrorMm3 printable'.split(' ');

function inFolder(sizeMm = [12, 10, 6]) {
  const cwd = tempFolder();
  writeBoxes(cwd, 'box.stl', sizeMm);
  const run = (line: string) => runCli(line.split(' '), { cwd });
  const json = (line: string) => JSON.parse(run(`${line} --json`).stdout);
  return { cwd, run, json, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

describe('optimise', () => {
  it('writes every format, and G-code that takes the time in the table', () => {
    const { json, read } = inFolder();
    const { variants, asLoaded } = json('optimize box.stl -o a.GCODE -o a.csv -o a.stl -o a.3mf');
    for (const variant of [asLoaded, ...variants])
      expect(Object.keys(variant)).toEqual(expect.arrayContaining(VARIANT_KEYS));
    expect(asLoaded).toMatchObject({ rx: 0, ry: 0, rz: 0, fill: 'zigzag', slope: 45, layering: 'uniform', layers: 30 });
    expect(variants[0].seconds).toBeLessThan(asLoaded.seconds);
    expect(json('estimate a.GCODE').seconds / variants[0].seconds).toBeCloseTo(1, 3);
    for (const mesh of ['a.stl', 'a.3mf']) expect(json(`info ${mesh}`).volumeMm3).toBeCloseTo(720, 2);

    const [header, first] = read('a.csv')
      .split('\r\n')
      .map((line) => line.split(','));
    expect(Number(first[header.indexOf('seconds')])).toBeCloseTo(variants[0].seconds, 2);
  });

  it('gives a winner that slice repeats byte for byte', () => {
    const { json, read } = inFolder();
    const [winner] = json('optimise box.stl --infill 35 -o best.gcode').variants;
    const flags = VARIANT_KEYS.slice(0, 6).map((key) => `--${key} ${winner[key]}`);
    expect(json(`slice box.stl --infill 35 ${flags.join(' ')} -o again.gcode`).seconds).toBeCloseTo(winner.seconds, 6);
    expect(read('again.gcode') === read('best.gcode')).toBe(true);
  });

  it('prints a table with the baseline, the saving and the allowance, and no progress into a pipe', () => {
    const { status, stdout, stderr } = runCli(['optimise', MUSHROOM]);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/^ ?1 +[XY] -?180°/m);
    expect(stdout).toMatch(/as loaded +zigzag 45° +uniform .* 0\.0 % .*baseline/);
    expect(stdout).toMatch(/faster than the part as loaded: pose saves/);
    expect(stdout).toContain('more for heating');
  });

  it("lists the paper's 160 variants and its table of angles, and calls its G-code a study", () => {
    const { stdout, stderr } = inFolder().run('optimise box.stl --preset paper --layer 0.5 --max-layer 1 -o a.gcode');
    expect(stdout.match(/ (uniform|merged) +\d+ /g).length).toBeGreaterThanOrEqual(160);
    expect(stdout).toMatch(/θy 0° +θy 30° +θy 60° +θy 90°\nθx 0°.*\nθx 30°.*\nθx 60°.*\nθx 90°/);
    expect(stderr).toContain('Check it before you print it');
  });

  it('keeps the chosen face down', () => {
    const { json } = inFolder();
    const [winner] = json('optimise box.stl --face-down -x --max-layer 0.2').variants;
    expect(winner.layers).toBe(60);
  });

  it.each([
    ['a part that fits in no pose', [400, 400, 400], '', /400/],
    ['limits that nothing keeps', undefined, ' --max-time 5s', /keeps your limits/],
  ])('exits 3 for %s, with JSON and a table but no G-code', (_, sizeMm, flags, reason) => {
    const { cwd, run } = inFolder(sizeMm);
    const { status, stdout, stderr } = run(`optimise box.stl --json -o a.gcode -o a.csv${flags}`);
    expect(status).toBe(3);
    expect(JSON.parse(stdout).asLoaded.rx).toBe(0);
    expect(stderr.match(/^error: .*/gm)).toEqual([expect.stringMatching(reason)]);
    expect(readdirSync(cwd)).toEqual(['a.csv', 'box.stl']);
  });

  it.each([
    ['optimise', /missing required argument/],
    ['optimise none.stl', /none\.stl: there is no such file/],
    ['optimise empty.stl', /empty/],
    ['optimise box.stl -o a.txt', /end it in \.gcode/],
    ['optimise box.stl -o ./box.stl', /it is the input file/],
    ['optimise box.stl -o none/a.gcode', /no such file or folder/],
    ['optimise box.stl --layer thin', /--layer.*must be a number/],
    ['optimise box.stl --layer 0', /--layer must be/],
    ['optimise box.stl --infil 5', /Did you mean --infill/],
    ['optimise box.stl --threads 0', /--threads.*whole number/],
    ['optimise box.stl --printer none', /no printer called/],
    ['optimise box.stl --object 2', /object/],
    ['optimise box.stl empty.stl', /need --out-dir/],
    ['optimise box.stl --out-dir out -o a.gcode', /cannot be used with/],
    ['slice box.stl --fill gyroid', /zigzag, contour/],
    ['slice box.stl --rx Infinity', /--rx.*must be a number/],
    ['serve none.stl', /no such file/],
    ['optimse box.stl', /Did you mean/],
  ])('exits 2 with one message for: %s', (line, message) => {
    const { cwd, run } = inFolder();
    writeFileSync(join(cwd, 'empty.stl'), '');
    expect(run(line)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(RegExp(`^error: .*${message.source}.*\n$`)),
    });
    expect(readdirSync(cwd)).toEqual(['box.stl', 'empty.stl']);
  });

  it.runIf(process.platform !== 'win32')('keeps the old file when the new one does not fit', () => {
    const { cwd, read } = inFolder();
    writeFileSync(join(cwd, 'a.gcode'), 'old');
    const command = [process.execPath, builtPath('cli.js'), 'optimise', 'box.stl', '-o', 'a.gcode'];
    const { status, stdout, stderr } = spawnSync('sh', ['-c', 'ulimit -f 8; exec "$@"', 'sh', ...command], {
      cwd,
      encoding: 'utf8',
    });
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(/^error: Cannot write a\.gcode/)]);
    expect([read('a.gcode'), readdirSync(cwd)]).toEqual(['old', ['a.gcode', 'box.stl']]);
  });
});

describe('slice', () => {
  it('applies the turns and the settings', () => {
    const { json } = inFolder();
    expect(json('slice box.stl --rx -90 --layer 0.25')).toMatchObject({ rx: -90, layers: 40, printable: true });
    // 720 mm³ of 1.75 mm filament, and a purge line that an empty box has as well.
    const [solid, hollow] = [100, 0].map((percent) => json(`slice box.stl --infill ${percent}`).filamentMm);
    expect(solid).toBeGreaterThan(0.95 * 299);
    expect(hollow).toBeLessThan(solid - 100);
  });

  it('exits 3 for a variant that would not print, and hands off its mesh but no G-code', () => {
    const cwd = tempFolder();
    const { status, stdout, stderr } = runCli(
      ['slice', MUSHROOM, '--support', 'none', '--json', '-o', 'a.gcode', '-o', 'a.stl'],
      { cwd },
    );
    expect([status, JSON.parse(stdout).printable, readdirSync(cwd)]).toEqual([3, false, ['a.stl']]);
    expect(stderr).toMatch(/would not print: .*support/);
  });
});
