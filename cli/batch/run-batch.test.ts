import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { builtPath } from '../../native-workers/storage/paths.ts';
import { tempFolder } from '../../native-workers/testing/temp-folder.ts';
import { writeBoxes } from '../testing/parts.ts';
import { runCli } from '../testing/run-cli.ts';
import { Ledger } from './ledger.ts';
import { writeSummary } from './summary.ts';

const SMALL = [10, 10, 2];
const LARGER = [20, 10, 2];

function farm() {
  const cwd = tempFolder();
  const out = join(cwd, 'out');
  const run = (...args: string[]) => {
    const { status, stdout, stderr } = runCli(['optimise', ...args, '--out-dir', 'out', '--json'], { cwd });
    return { status, stderr, parts: stdout ? JSON.parse(stdout).parts : undefined };
  };
  const lines = (name) => readFileSync(join(out, name), 'utf8').trim().split(/\r?\n/);
  return { cwd, out, run, lines };
}

describe('a batch', () => {
  it('carries on past bad parts, and sums them all up', () => {
    const { cwd, out, run, lines } = farm();
    writeFileSync(join(cwd, 'a-broken.stl'), 'solid');
    writeBoxes(cwd, 'b-huge.stl', [400, 400, 400]);
    writeBoxes(cwd, '=c.STL', SMALL);
    writeFileSync(join(cwd, 'notes.txt'), 'not a part');
    const { status, parts } = run('.');
    expect(status).toBe(2);
    expect(parts.map((row) => row.status)).toEqual(['done', 'failed', 'unprintable']);
    expect(readdirSync(out)).toEqual(['.tiltwise', '=c.gcode', 'summary.csv']);

    const [header, done, ...others] = lines('summary.csv').map((line) => line.split(','));
    expect(done.slice(0, 4)).toEqual(["'=c.STL", '', 'done', "'=c.gcode"]);
    for (const key of ['seconds', 'grams', 'cost'])
      expect(Number(done[header.indexOf(key)])).toBeCloseTo(parts[0][key], 2);
    expect(others.map((cells) => cells[2])).toEqual(['failed', 'unprintable']);
    expect(run('b-huge.stl').status).toBe(3);
  });

  it('skips a part only while its input, settings and output are unchanged', () => {
    const { cwd, out, run } = farm();
    const skipped = (...flags) => run('a.stl', ...flags).parts[0].skipped;
    writeBoxes(cwd, 'a.stl', SMALL);
    expect([skipped(), skipped('--threads', '1')]).toEqual([false, true]);
    writeBoxes(cwd, 'a.stl', LARGER);
    expect(skipped()).toBe(false);
    writeFileSync(join(out, 'a.gcode'), 'cut short');
    expect([skipped(), skipped('--walls', '3'), skipped('--walls', '3', '--rank', 'filament')]).toEqual([
      false,
      false,
      false,
    ]);

    writeFileSync(join(cwd, 'a.stl'), '');
    expect(run('a.stl').stderr).toContain('a.gcode is from an earlier run');
  });

  it('forgets a mistyped path', () => {
    const { cwd, run, lines } = farm();
    expect([run('wrong/a.stl').status, lines('summary.csv')[1]]).toEqual([2, expect.stringContaining('no such file')]);
    writeBoxes(cwd, 'a.stl', SMALL);
    run('a.stl');
    expect(lines('summary.csv').slice(1)).toEqual([expect.stringMatching(/^a\.stl,,done,a\.gcode,/)]);
  });

  it('takes each object in turn', () => {
    const { cwd, run } = farm();
    writeBoxes(cwd, 'pair.stl', SMALL, LARGER);
    const { parts } = run('pair.stl', '--object', 'each');
    expect(parts.map((row) => row.output)).toEqual(['pair-object-1.gcode', 'pair-object-2.gcode']);
    expect(parts[1].grams).toBeGreaterThan(parts[0].grams);
  });

  it('refuses impossible settings once', () => {
    const { cwd, run } = farm();
    const { status, stderr } = run(writeBoxes(cwd, 'a.stl', SMALL), writeBoxes(cwd, 'b.stl', SMALL), '--infill', '200');
    expect([status, stderr.match(/error/g).length]).toEqual([2, 1]);
  });

  it('shares a folder between simultaneous jobs whose parts have one name', async () => {
    const { cwd, run, lines } = farm();
    const inputs = ['part.stl', 'part.stl', 'PART.stl'].map((name, index) => {
      mkdirSync(join(cwd, `${index}`));
      return writeBoxes(join(cwd, `${index}`), name, [10 + 5 * index, 10, 2]);
    });
    const flags = ['--out-dir', 'out', '--summary', 'jsonl', '--threads', '1'];
    await Promise.all(
      inputs.map((input) =>
        promisify(execFile)(process.execPath, [builtPath('cli.js'), 'optimise', input, ...flags], { cwd }),
      ),
    );
    const rows = lines('summary.jsonl').map((line) => JSON.parse(line));
    expect(rows.map((row) => row.output.toLowerCase())).toEqual(['part.gcode', 'part-2.gcode', 'part-3.gcode']);
    expect(rows.map((row) => row.part).sort()).toEqual(inputs);
    expect(run('2', '1', '0').parts.map((row) => row.skipped)).toEqual([true, true, true]);
  });
});

describe('the records', () => {
  it('give each of many simultaneous sources a name of its own, for good', async () => {
    const out = tempFolder();
    const claimAll = () =>
      Promise.all([...'abcdefgh'].map(async (source) => (await new Ledger(out).claim('part', source)).name));
    const names = await claimAll();
    expect(new Set(names).size).toBe(8);
    expect(await claimAll()).toEqual(names);
  });

  it("refuse a newer version's folder", async () => {
    const out = tempFolder();
    await new Ledger(out).claim('part', 'a');
    writeFileSync(join(out, '.tiltwise/part/record.json'), '{"version": 2}');
    await expect(new Ledger(out).claim('part', 'a')).rejects.toThrow('newer version');
  });

  it('reach the summary even when they arrive while it is written', async () => {
    const out = tempFolder();
    const states = [[{ part: 'a' }], [{ part: 'a' }, { part: 'b' }]];
    await writeSummary(out, 'jsonl', () => (states.length > 1 ? states.shift() : states[0]));
    expect(readFileSync(join(out, 'summary.jsonl'), 'utf8')).toBe('{"part":"a"}\n{"part":"b"}\n');
  });
});
