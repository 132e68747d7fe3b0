import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { newObject } from '../../core/data/plate.ts';
import { project3mf } from '../../core/handoff/project-3mf.ts';
import { builtInFile, builtInPrinter } from '../../core/profiles/catalogue.ts';
import { box, partOf } from '../../core/searching/testing/solids.ts';
import { tempFolder } from '../../native-workers/testing/temp-folder.ts';
import { writeBoxes } from '../testing/parts.ts';
import { runCli } from '../testing/run-cli.ts';

function inFolder() {
  const cwd = tempFolder();
  writeBoxes(cwd, 'a.stl', [10, 10, 4]);
  writeBoxes(cwd, 'b.stl', [20, 12, 2]);
  const run = (line: string) => runCli(line.split(' '), { cwd, env: { TILTWISE_CONFIG_DIR: join(cwd, 'config') } });
  const json = (line: string) => JSON.parse(run(`${line} --json`).stdout);
  const write = (name, content) => writeFileSync(join(cwd, name), content);
  return { cwd, run, json, write, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

describe('a plate', () => {
  it('is described under the keys of a part, and written in each format', () => {
    const { json, read } = inFolder();
    const result = json('optimise a.stl b.stl --together --copies 2 -o p.gcode -o p.stl -o p.3mf -o p.csv');
    const [plate] = result.plates;
    expect(plate).toMatchObject({ objects: [0, 1, 2, 3], files: ['p.gcode', 'p.stl', 'p.3mf'] });
    expect(result.objects.map(({ name }) => name)).toEqual(['a.stl', 'a.stl', 'b.stl', 'b.stl']);
    expect(result.variants).toMatchObject([{ rx: 0, seconds: plate.seconds, layers: plate.layers, printable: true }]);
    expect(result.asLoaded).toMatchObject({ layering: 'uniform', layers: 20 });
    expect(result.saving.seconds).toBeCloseTo(result.asLoaded.seconds - plate.seconds);
    expect(json('estimate p.gcode').seconds / plate.seconds).toBeCloseTo(1, 3);
    expect(json('info p.stl').volumeMm3).toBeCloseTo(2 * (400 + 480), 1);
    expect(read('p.csv').trim().split('\n')).toHaveLength(5);
  });

  it('goes on in further files', () => {
    const { cwd, run, write } = inFolder();
    write('small.json', JSON.stringify({ ...builtInFile('generic-marlin'), bed: { x: 40, y: 40, z: 40 } }));
    const { status, stdout } = run('slice b.stl --copies 5 --printer small.json -o set.gcode');
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^5 objects on 3 plates/)]);
    const written = readdirSync(cwd).filter((name) => name.startsWith('set'));
    expect(written).toEqual(['set-plate-2.gcode', 'set-plate-3.gcode', 'set.gcode']);
  });

  it('is what a file of separate objects makes, unless they are to stay one body', () => {
    const { cwd, json } = inFolder();
    writeBoxes(cwd, 'pair.stl', [10, 10, 2], [8, 8, 1]);
    expect(json('slice pair.stl').objects).toMatchObject([
      { name: 'box1', layers: 10 },
      { name: 'box2', layers: 5 },
    ]);
    expect(json('slice pair.stl --object all')).not.toHaveProperty('objects');
  });

  it("reopens from a project with the project's settings, under the flags", () => {
    const { json, run, write } = inFolder();
    const object = { ...newObject(0, 'peg'), pose: { rx: 90, ry: 0, rz: 0 }, poseLocked: true, placedByHand: true };
    const project = {
      ...{
        printerId: 'prusa-mk4',
        materialId: 'petg',
        preset: 'default',
        settings: { layerMm: 0.1 },
        search: { fill: 'grid' },
      },
      parts: [partOf(box([10, 3, 8]))],
      objects: [
        { ...object, positionMm: [40, 50] },
        { ...object, positionMm: [70, 60], plate: 2 },
      ],
    };
    write('saved.3mf', project3mf(project, builtInPrinter().bed));
    expect(run('slice saved.3mf').stdout).toMatch(/^2 objects on 2 plates in PETG on Prusa MK4/);
    expect(json('optimise saved.3mf --plate 2').objects).toMatchObject([
      { rx: 90, fill: 'grid', layers: 29, positionMm: [70, 60] },
    ]);
    expect(json('slice saved.3mf --layer 0.2').objects[0].layers).toBe(15);
    write('theirs.3mf', project3mf({ ...project, printerId: './small.json' }, builtInPrinter().bed));
    expect(run('slice theirs.3mf')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/not here. Add --printer/),
    });
    expect(run('slice theirs.3mf --printer ender-3').status).toBe(0);
  });

  it.each([
    ['optimise a.stl --copies 0', /whole number from 1 to 256/],
    ['optimise a.stl b.stl --together --copies 200', /400 objects; the limit is 256/],
    ['optimise a.stl b.stl --copies 2', /--together/],
    ['optimise a.stl --together --out-dir out', /cannot be used with/],
    ['optimise a.stl b.stl --together -o b.stl', /it is the input file/],
    ['optimise a.stl none.stl --together', /none\.stl/],
  ])('refuses %s', (line, message) => {
    expect(inFolder().run(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('advice', () => {
  it('gives the scale at which a part would fit', () => {
    const { cwd, run, json } = inFolder();
    writeBoxes(cwd, 'long.stl', [600, 4, 1]);
    const [, percent] = /--scale (\d+)/.exec(json('info long.stl').warnings.join());
    const refusal = { status: 3, stderr: expect.stringContaining(`--scale ${percent}`) };
    expect(run('optimise long.stl')).toMatchObject(refusal);
    expect(run('optimise a.stl long.stl --together -o p.gcode')).toMatchObject(refusal);
    expect(['p.gcode', 'p-plate-2.gcode'].map((name) => existsSync(join(cwd, name)))).toEqual([true, false]);
    expect(json(`info long.stl --scale ${percent}`).warnings).toEqual([]);
  });

  it('gives the time by the clock, once a printer has learnt it', () => {
    const { cwd, run, json, write } = inFolder();
    const learnt = { preparationSeconds: 100, factor: 1.5, motion: {} };
    mkdirSync(join(cwd, 'config'));
    write(
      'config/hosts.json',
      JSON.stringify({ version: 1, entries: [{ id: 'ender-3', address: 'http://127.0.0.1', learnt }] }),
    );
    for (const command of ['optimise b.stl', 'optimise b.stl --copies 2']) {
      const [{ seconds, clockSeconds }] = json(`${command} --printer ender-3`).variants;
      expect(clockSeconds).toBeCloseTo(100 + 1.5 * seconds, 1);
    }
    expect(run('optimise b.stl --printer ender-3').stdout).toMatch(/time +by the clock +saving/);
    expect(json('slice b.stl')).not.toHaveProperty('clockSeconds');
  });

  it('suggests copies of a part that waits to cool', () => {
    const { run } = inFolder();
    expect(run('optimise a.stl --printer prusa-mk4').stderr).toMatch(/Try --copies/);
    expect(run('optimise a.stl --printer prusa-mk4 --min-layer-time 0').stderr).not.toMatch(/--copies/);
  });
});
