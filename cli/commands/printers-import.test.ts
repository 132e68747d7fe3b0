import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import INI from '../../core/importing/fixtures/workshop.ini?raw';
import { FILAMENTS, MACHINE, PROCESS, PROJECT } from '../../core/importing/testing/orca.ts';
import { binaryStl, box } from '../../core/reading/testing/shapes.ts';
import { running } from '../../native-workers/hosts/testing/in-vitest.ts';
import { MoonrakerStandIn } from '../../native-workers/hosts/testing/moonraker.ts';
import { builtPath } from '../../native-workers/storage/paths.ts';
import { tempFolder } from '../../native-workers/testing/temp-folder.ts';
import { runCli } from '../testing/run-cli.ts';

function userWith(files) {
  const home = tempFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), content.constructor === Object ? JSON.stringify(content) : content);
  }
  const env = { TILTWISE_CONFIG_DIR: join(home, 'tiltwise'), XDG_CONFIG_HOME: home, HOME: home };
  const run = (...args) => runCli(args, { cwd: home, env });
  return { home, run, json: (...args) => JSON.parse(run(...args, '--json').stdout) };
}

describe.runIf(process.platform === 'linux')('the slicers on this computer', () => {
  const common = { type: 'machine', name: 'fdm_machine_common', instantiation: 'false' };
  const SLICERS = {
    'OrcaSlicer/system/AAA/machine/fdm_machine_common.json': { ...common, printable_height: '1' },
    'OrcaSlicer/system/BBL.json': { machine_list: [{ name: 'P1S 0.4/0.6', sub_path: 'machine/p1s.json' }] },
    'OrcaSlicer/system/BBL/machine/fdm_machine_common.json': { ...MACHINE, ...common },
    'OrcaSlicer/system/BBL/machine/p1s.json': {
      inherits: common.name,
      default_print_profile: 'Standard',
      default_filament_profile: ['Plain PLA'],
    },
    'OrcaSlicer/system/BBL/process/Standard.json': PROCESS,
    'OrcaSlicer/system/OrcaFilamentLibrary/filament/base/Plain PLA.json': { ...FILAMENTS, filament_type: ['PLA'] },
    'OrcaSlicer/user/1234/machine/Garage.json': {
      printer_settings_id: 'Garage',
      inherits: 'P1S 0.4/0.6',
      z_hop: ['0.6'],
    },
    'OrcaSlicer/user/1234/machine/Broken.json': '{',
    'OrcaSlicer/user/1234/process/Strong.json': { inherits: 'Standard', wall_loops: '6' },
    '.var/app/com.prusa3d.PrusaSlicer/config/PrusaSlicer/printer/Attic.ini': INI,
    'PrusaSlicer/vendor/Shop.ini': `[printer:*base*]\n${INI}\n[printer:Shop 0.4]\ninherits = *base*`,
  };

  it("are searched by words, the user's own first, without bases or broken files", () => {
    const { json } = userWith(SLICERS);
    const ids = (...words) => json('printers', 'find', ...words).map(({ id }) => id);
    expect(ids()).toEqual(['orcaslicer:Garage', 'prusaslicer:Attic', 'orcaslicer:P1S 0.4/0.6', 'prusaslicer:Shop 0.4']);
    expect(ids('prusa', '0.4')).toEqual(['prusaslicer:Shop 0.4']);
  });

  it("give a printer with its own vendor's parents, and the process asked for", () => {
    const { json } = userWith(SLICERS);
    expect(json('printers', 'import', 'orcaslicer:Garage', '--process', 'Strong').printer).toMatchObject({
      name: 'Garage',
      bed: { z: 250 },
      retraction: { liftMm: 0.6 },
      process: { walls: 6, infillPercent: 15 },
      materials: { PLA: { nozzleC: 220 } },
    });
    expect(json('printers', 'import', 'prusaslicer:Shop 0.4').printer.bed.z).toBe(205);
  });

  it('supply the parents of a preset that was exported alone', () => {
    const { json } = userWith({ ...SLICERS, 'exported.json': SLICERS['OrcaSlicer/user/1234/machine/Garage.json'] });
    expect(json('printers', 'import', 'exported.json').printer.bed.z).toBe(250);
  });
});

it('warns at import of what a trial print would run into', () => {
  const cfg = '[printer]\nmax_velocity: 300\nmax_accel: 3000\n[stepper_z]\nposition_min: 0.5\nposition_max: 200';
  const { status, stderr } = userWith({ 'printer.cfg': cfg }).run('printers', 'import', 'printer.cfg');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/A trial print would fail: .* Z0.2, below/)]);
});

it("takes Klipper's live limits from Moonraker, and remembers the host", async () => {
  const host = await running(MoonrakerStandIn, { toolhead: { max_accel: 4500 } });
  const env = { ...process.env, TILTWISE_CONFIG_DIR: tempFolder() };
  // Not `runCli`, as this process must be free to answer as the host.
  const json = async (...args) =>
    JSON.parse(
      (await promisify(execFile)(process.execPath, [builtPath('cli.js'), 'printers', ...args, '--json'], { env }))
        .stdout,
    );
  expect((await json('import', host.url, '--name', 'Live')).printer.motion.maxAccel).toBe(4500);
  expect((await json('host', '--printer', 'live')).address).toBe(host.url);
});

it('writes a .gcode.3mf for a Bambu Lab printer, and for no other', () => {
  const { home, run, json } = userWith({ 'project.json': PROJECT, 'a<b>.stl': binaryStl(box([10, 10, 1])) });
  run('printers', 'import', 'project.json');
  const printer = ['--printer', 'workshop-p1s'];
  const { seconds, layers } = json('slice', 'a<b>.stl', ...printer, '-o', 'a.gcode.3mf');
  const entries = unzipSync(readFileSync(join(home, 'a.gcode.3mf')));
  const text = (name) => strFromU8(entries[`Metadata/${name}`]);
  const gcode = text('plate_1.gcode');
  expect(text('plate_1.gcode.md5')).toBe(createHash('md5').update(gcode).digest('hex').toUpperCase());
  expect(gcode).toMatch(new RegExp(`^; HEADER_BLOCK_START\n(;.*\n)*; total layer number: ${layers}\n`));
  expect(gcode.match(/^M73 L.*\nM991.*/gm)).toEqual(
    Array.from({ length: layers }, (_, i) => `M73 L${i + 1}\nM991 S0 P${i}`),
  );
  expect(text('slice_info.config')).toContain('key="printer_model_id" value="C12"');
  expect(json('estimate', 'a.gcode.3mf', ...printer).seconds).toBeCloseTo(seconds, 1);
  expect(json('optimise', 'a<b>.stl', ...printer, '--out-dir', 'out').parts[0].output).toMatch(/\.gcode\.3mf$/);
  expect(run('slice', 'a<b>.stl', '-o', 'b.gcode.3mf')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is not one'),
  });
});
