import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { PROJECT } from '../../core/importing/testing/orca.ts';
import { binaryStl, box } from '../../core/reading/testing/shapes.ts';
import { tempFolder } from '../../native-workers/testing/temp-folder.ts';
import { runCli } from '../testing/run-cli.ts';

function newUser() {
  const home = tempFolder();
  const env = { TILTWISE_CONFIG_DIR: home, XDG_CONFIG_HOME: home, HOME: home };
  const run = (line, input?) => runCli(line.split(' '), { cwd: home, env, input });
  return { home, run, json: (line, input?) => JSON.parse(run(`${line} --json`, input).stdout) };
}

describe('tiltwise filaments', () => {
  it("changes a temperature without cloning the printer, and keeps the printer's other figures", () => {
    const { home, run } = newUser();
    writeFileSync(join(home, 'tile.stl'), binaryStl(box([10, 10, 1])));
    expect(run('filaments set pla --nozzle 205').stderr).toContain('--material my-pla');
    run('filaments set pla --price 31,5');
    expect(JSON.parse(readFileSync(join(home, 'filaments/my-pla.json'), 'utf8'))).toEqual({
      version: 1,
      name: 'My PLA',
      type: 'PLA',
      nozzleC: 205,
      pricePerKg: 31.5,
    });
    run('slice tile.stl --printer prusa-mk4 --material my-pla -o tile.gcode');
    expect(readFileSync(join(home, 'tile.gcode'), 'utf8')).toMatch(/M109 S205\n[^]*M572 S0.036\n/);
    expect(readdirSync(home)).not.toContain('printers');
  });

  it('imports those of a project, and keeps one that the user has tuned', () => {
    const { run, json } = newUser();
    const project = JSON.stringify(PROJECT);
    expect(json('filaments import -', project)).toEqual(['shop-pla', 'shop-petg-cf']);
    run('filaments set shop-pla --flow-ratio 0.93');
    expect(run('printers import -', project).stderr).toContain('shop-pla differs from the imported one, and was kept');
    expect(json('filaments import - --name Twin', run('filaments export shop-pla').stdout)).toEqual(['twin']);
    expect(json('filaments show twin')).toMatchObject({ flowRatio: 0.93, nozzleC: 220 });
  });

  it.each(['{"name": "Mine", ', '{"version": 99}'])('never overwrites the saved file %s', (text) => {
    const { home, run } = newUser();
    mkdirSync(join(home, 'filaments'));
    writeFileSync(join(home, 'filaments/mine.json'), text);
    expect(run('filaments')).toMatchObject({ status: 0, stderr: expect.stringContaining('mine.json') });
    expect(run('filaments add Mine --type PLA').status).toBe(2);
    expect(readFileSync(join(home, 'filaments/mine.json'), 'utf8')).toBe(text);
  });

  it.each([
    ['add Tough --type PC', 'give its nozzleC and bedC'],
    ['set pla --nozzle 20', 'nozzleC must be at least 100'],
    ['remove pla', 'ships with Tiltwise'],
    ['show pteg', 'Did you mean "petg"?'],
  ])('refuses "%s" with one message', (line, message) => {
    const { status, stderr } = newUser().run(`filaments ${line}`);
    expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringContaining(message)]]);
  });
});
