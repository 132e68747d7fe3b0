import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { tempFolder } from '../../native-workers/testing/temp-folder.ts';
import { runCli } from '../testing/run-cli.ts';

const fixture = (name) => fileURLToPath(new URL(`../../core/importing/fixtures/${name}`, import.meta.url));
const M503 = readFileSync(fixture('m503.txt'), 'utf8');

function newUser() {
  const home = tempFolder();
  const run = (args, input?) =>
    runCli(['printers', ...args], {
      cwd: home,
      env: { TILTWISE_CONFIG_DIR: home, XDG_CONFIG_HOME: home, HOME: home },
      input,
    });
  return { home, run, json: (args, input?) => JSON.parse(run([...args, '--json'], input).stdout) };
}

describe('tiltwise printers', () => {
  it('lists the built-in printers, and shows which figures are defaults or not verified', () => {
    const { run, json } = newUser();
    expect(json([])).toHaveLength(13);
    const { stdout } = run(['show', 'Elegoo Neptune 4']);
    expect(stdout).toMatch(/motion\.maxAccel +10000 +OrcaSlicer.*\(not verified\)/);
    expect(stdout).toMatch(/motion\.squareCornerVelocity +5 +default/);
  });

  it('imports a printer.cfg with its includes from disk, then finds, exports and removes it', () => {
    const { run, json } = newUser();
    expect(run(['import', fixture('voron/printer.cfg'), '--name', 'Big Voron']).stderr).toContain(
      '--printer big-voron',
    );
    const { printer, origins } = json(['show', 'big-voron']);
    expect(printer).toMatchObject({ motion: { maxVelocity: 400 }, endCode: 'PRINT_END' });
    expect(origins['motion.maxVelocity'].source).toBe('limits.cfg, line 2: [printer] max_velocity');
    expect(json(['import', '-', '--name', 'Twin'], run(['export', 'big-voron']).stdout).printer).toEqual({
      ...printer,
      name: 'Twin',
    });
    expect(run(['remove', 'Big Voron']).status).toBe(0);
    expect(json(['list']).flatMap(({ id, builtIn }) => (builtIn ? [] : id))).toEqual(['twin']);
  });

  it('reads UTF-16 with Windows line ends, and writes a file with -o', () => {
    const { home, json } = newUser();
    writeFileSync(join(home, 'REPORT.TXT'), `\ufeff${M503.replaceAll('\n', '\r\n')}`, 'utf16le');
    const { printer } = json(['import', 'REPORT.TXT', '--bed', '235x235x250', '-o', 'mine.json']);
    expect(printer).toMatchObject({ bed: { x: 235 }, motion: { junctionDeviation: 0.08 } });
    writeFileSync(join(home, 'mine.json'), `\ufeff${readFileSync(join(home, 'mine.json'), 'utf8')}`, 'utf16le');
    expect(json(['show', 'mine.json']).printer).toEqual(printer);
    expect(readdirSync(home)).not.toContain('printers');
  });

  it('replaces a printer only when asked', () => {
    const { run, json } = newUser();
    run(['import', '-', '--base', 'ender-3'], M503);
    const faster = M503.replace('P500', 'P900');
    expect(run(['import', '-', '--base', 'ender-3'], faster)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--replace'),
    });
    expect(json(['import', '-', '--base', 'ender-3', '--replace'], faster)).toMatchObject({
      id: 'my-creality-ender-3',
      printer: { motion: { printAccel: 900 } },
    });
  });

  it.each(['{"name": "Mine", ', '{"version": 99}'])('never overwrites the saved file %s', (text) => {
    const { home, run } = newUser();
    mkdirSync(join(home, 'printers'));
    writeFileSync(join(home, 'printers/mine.json'), text);
    expect(run([])).toMatchObject({ status: 0, stderr: expect.stringContaining('mine.json') });
    expect(run(['import', '-', '--name', 'Mine', '--replace'], M503).status).toBe(2);
    expect(readFileSync(join(home, 'printers/mine.json'), 'utf8')).toBe(text);
  });

  it.each([
    [['show', 'prusa-mk5'], 'Did you mean "prusa-mk4"?'],
    [['show', fixture('voron/printer.cfg')], 'tiltwise printers import'],
    [['remove', 'ender-3'], 'ships with Tiltwise'],
    [['import', 'missing.cfg'], 'missing.cfg'],
    [['import', '-'], 'This is not a Klipper printer.cfg', 'solid cube'],
    [['import', '-', '--bed', '220'], '235x235x250'],
    [['import', '-'], '--plain-code', 'bed_shape = 0x0,200x0,200x200,0x200\nstart_gcode = M141 S[chamber]'],
    [['improt'], 'improt'],
  ])('refuses %j with one message', (args, message, input = '') => {
    const { status, stdout, stderr } = newUser().run(args, input);
    expect({ status, stdout, lines: stderr.trim().split('\n') }).toEqual({
      status: 2,
      stdout: '',
      lines: [expect.stringContaining(message)],
    });
  });
});
