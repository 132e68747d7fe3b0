import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fillTable, perform } from '../../core/calibrating/testing/simulated-printer.ts';
import { builtInPrinter } from '../../core/profiles/catalogue.ts';
import { tempFolder } from '../../native-workers/testing/temp-folder.ts';
import { runCli } from '../testing/run-cli.ts';

const PROFILE = {
  name: 'Shed printer',
  notes: 'Keep this.',
  bed: { x: 200, y: 200, z: 150 },
  motion: { firmware: 'klipper', maxVelocity: 300, maxAccel: 9000 },
};
const truth = builtInPrinter('sovol-sv06');
const TWO_LINES = 'length,time\n250,2.7\n200,2.2\n';

function workshop(profile = PROFILE) {
  const cwd = tempFolder();
  const write = (name, content) => writeFileSync(join(cwd, name), content);
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  const run = (...args) => runCli(args, { cwd, env: { TILTWISE_CONFIG_DIR: join(cwd, 'config') } });
  const calibrate = (...args) => run('calibrate', ...args, '--printer', 'shed.json');
  const measure = (...flags) => {
    const blank = `blank${flags.length}.csv`;
    for (const name of ['run.gcode', blank]) calibrate(...flags, '-o', name);
    write('times.csv', fillTable(read(blank), perform(read('run.gcode'), truth.motion)));
  };
  write('shed.json', JSON.stringify(profile));
  return { write, read, run, calibrate, measure };
}

describe('tiltwise calibrate', () => {
  it('measures a printer, keeps the rest of its file, and validates the fit', () => {
    const { read, write, calibrate, measure } = workshop();
    measure();
    expect(calibrate('fit', 'times.csv', '--dry-run').stdout).toMatch(/MAE +R²\nLinear-power .*\nCoons /);
    expect(JSON.parse(read('shed.json'))).toEqual(PROFILE);
    const { calibration } = JSON.parse(calibrate('fit', 'times.csv', '--json').stdout);
    expect(JSON.parse(read('shed.json'))).toMatchObject({ ...PROFILE, calibration });

    measure('--validation');
    expect(JSON.parse(calibrate('validate', 'times.csv', '--json').stdout).meanErrorPercent.coons).toBeLessThan(5.5);

    write('lines.csv', TWO_LINES);
    calibrate('fit', 'lines.csv');
    const twoLine = { speedMmS: 100, accelMmS2: 500 };
    expect(JSON.parse(read('shed.json')).calibration).toEqual({ ...calibration, twoLine });
  });

  it('writes the test when given nothing, and saves a built-in printer as a copy', () => {
    const { read, write, run } = workshop();
    expect(run('calibrate').status).toBe(0);
    expect(read('calibration-test.gcode')).toMatch(/^M300 /m);
    write('lines.csv', TWO_LINES);
    expect(run('calibrate', 'fit', 'lines.csv', '--printer', 'ender-3').stderr).toContain('--printer my-ender-3');
    expect(JSON.parse(read('config/printers/my-ender-3.json')).calibration.twoLine.accelMmS2).toBe(500);
  });

  it.each([
    [PROFILE, ['fit', 'wrong.csv'], 'wrong.csv: The longer line'],
    [PROFILE, ['fit', 'absent.wav'], 'absent.wav'],
    [PROFILE, ['validate', 'lines.csv'], 'no speed surface'],
    [PROFILE, ['-o', 'shed.json'], '-o must end in'],
    [{ ...PROFILE, calibration: { version: 2 } }, ['fit', 'lines.csv'], 'newer Tiltwise'],
  ])('refuses case %# with one message, and leaves the printer alone', (profile, args, message) => {
    const { read, write, calibrate } = workshop(profile);
    write('lines.csv', TWO_LINES);
    write('wrong.csv', 'length,time\n250,2\n200,3\n');
    const { status, stdout, stderr } = calibrate(...args);
    expect([status, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringContaining(message)]]);
    expect(read('shed.json')).toBe(JSON.stringify(profile));
  });

  it('does not overwrite a table that may hold times', () => {
    const { read, write, calibrate } = workshop();
    write('times.csv', TWO_LINES);
    expect(calibrate('-o', 'times.csv').status).toBe(2);
    expect(read('times.csv')).toBe(TWO_LINES);
  });
});
