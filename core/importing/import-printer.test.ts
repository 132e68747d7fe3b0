import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../basics/errors.ts';
import { originOf } from '../data/printer-file.ts';
import { startCode } from '../gcode-writing/sequences.ts';
import { trialJob } from '../jobs/trial-job.ts';
import { builtInFile } from '../profiles/catalogue.ts';
import M503 from './fixtures/m503.txt?raw';
import LIMITS from './fixtures/voron/limits.cfg?raw';
import MACROS from './fixtures/voron/macros/print.cfg?raw';
import VORON from './fixtures/voron/printer.cfg?raw';
import INI from './fixtures/workshop.ini?raw';
import { imported } from './testing/imported.ts';

const BUILD = {
  layerCount: 5,
  firstLayerMm: 0.2,
  heightMm: 1,
  footprint: { minXMm: 40, minYMm: 40, maxXMm: 60, maxYMm: 60 },
};
const LEAST_CFG = '[printer]\nmax_velocity: 300\nmax_accel: 3000\n';

describe("Klipper's printer.cfg", () => {
  const files = { 'print.cfg': MACROS, 'limits.cfg': LIMITS, 'printer.cfg': VORON };

  it('is read with its includes, saved block and old key names', async () => {
    const printer = await imported(files);
    expect(printer).toMatchObject({
      name: 'My Klipper printer',
      bed: { x: 350, y: 355, z: 310, origin: 'corner' },
      motion: {
        kinematics: 'corexy',
        maxVelocity: 400,
        maxAccel: 6000,
        minimumCruiseRatio: 0.75,
        squareCornerVelocity: 5,
        maxZVelocity: 20,
      },
      nozzleMm: 0.6,
      maxNozzleC: 285,
      startCode: 'PRINT_START BED_TEMP={first_layer_bed_temperature} EXTRUDER_TEMP={first_layer_temperature}',
      endCode: 'PRINT_END',
    });
    expect(printer.motion.maxExtrudeOnlyVelocity).toBeCloseTo((400 * 4 * 0.36) / (Math.PI * 0.875 ** 2), 5);
    expect(printer.warnings).toMatch(/also needs CHAMBER\.[^]*missed: mainsail.cfg\./);
  });

  it('says where each limit came from', async () => {
    const { file } = await imported(files);
    expect(originOf(file, 'motion.maxVelocity').source).toBe('limits.cfg, line 2: [printer] max_velocity');
    expect(originOf(file, 'motion.maxAccel').source).toBe('printer.cfg, line 7: [printer] max_accel');
    expect(originOf(file, 'motion.squareCornerVelocity').source).toBeUndefined();
  });

  it('prefers the new key to the old, and a set value to a saved one, as Klipper does', async () => {
    const text = `${LEAST_CFG}minimum_cruise_ratio: 0.2\nmax_accel_to_decel: 100\n#*# [printer]\n#*# max_accel = 9`;
    expect((await imported({ 'a.cfg': text })).motion).toMatchObject({ minimumCruiseRatio: 0.2, maxAccel: 3000 });
  });

  it('gives a delta a round bed, up to its cone, and an axis that straddles zero a centre origin', async () => {
    const delta = `${LEAST_CFG}kinematics: delta\nprint_radius: 90\ndelta_radius: 150\n[stepper_a]\narm_length: 250\nposition_endstop: 300`;
    expect((await imported({ 'a.cfg': delta })).bed).toEqual({
      x: 180,
      y: 180,
      z: 250,
      shape: 'round',
      origin: 'centre',
    });
    const axes = ['x', 'y'].map((axis) => `[stepper_${axis}]\nposition_min: -110\nposition_max: 100\n`).join('');
    expect((await imported({ 'a.cfg': LEAST_CFG + axes })).bed).toMatchObject({ x: 200, y: 200, origin: 'centre' });
  });

  it('levels a machine that has no start macro', async () => {
    const { startCode } = await imported({ 'a.cfg': `${LEAST_CFG}[z_tilt]\n[bltouch]\n[bed_mesh]` });
    expect(startCode).toMatch(/G28\nZ_TILT_ADJUST\nG28 Z\nBED_MESH_CALIBRATE$/);
  });

  it.each([
    [
      { 'printer.cfg': VORON },
      'no max_velocity under [printer]. It may be in an included file that is not here: mainsail.cfg, limits.cfg',
    ],
    [{ 'printer.cfg': '[include b.cfg]', 'b.cfg': '[include printer.cfg]' }, 'printer.cfg includes itself'],
    [
      { 'a.cfg': LEAST_CFG.replace('3000', '3,000') },
      'a.cfg, line 3: [printer] max_accel must be a number, not "3,000".',
    ],
    [{ 'a.cfg': LEAST_CFG.replace('3000', '-1') }, 'a.cfg, line 3: [printer] max_accel cannot be used'],
    [{ 'a.cfg': `${LEAST_CFG}max_z_accel 100` }, 'a.cfg, line 4: expected "key: value"'],
  ])('is refused in case %#', async (texts, message) => {
    await expect(imported(texts)).rejects.toThrow(message);
  });
});

describe("Marlin's M503 report", () => {
  it('is read as pasted from a terminal', async () => {
    const printer = await imported({ 'm503.txt': M503 });
    expect(printer.motion).toMatchObject({
      maxVelocity: { x: 500, y: 450, z: 5, e: 25 },
      maxAccel: { x: 700, y: 600, z: 100, e: 5000 },
      stepsPerMm: { x: 80, y: 80, z: 400, e: 93 },
      ...{ printAccel: 500, retractAccel: 1000, travelAccel: 650, junctionDeviation: 0.08 },
      firmwareRetraction: { length: 3, speed: 45 },
    });
    expect(printer.startCode).toMatch(/G28\nM420 S1/);
    expect(
      (await imported({ 'm503.txt': M503.replaceAll('\n', ' ').replace('Send: M503', '').toLowerCase() })).motion,
    ).toEqual(printer.motion);
  });

  it('has no bed, which is then marked as assumed unless it is given', async () => {
    const { file, warnings } = await imported({ 'm503.txt': M503 });
    expect([originOf(file, 'bed.x').unverified, warnings]).toEqual([true, expect.stringContaining('bed.x = 220')]);
    expect(await imported({ 'm503.txt': M503 }, { bedMm: [180, 300] })).toMatchObject({
      bed: { y: 180, z: 300, shape: 'round' },
      warnings: '',
    });
  });

  it("replaces a base printer's limits and cornering, and keeps the rest", async () => {
    const printer = await imported({ 'm503.txt': M503 }, { base: builtInFile('prusa-mk3s') });
    expect(printer).toMatchObject({
      name: 'My Prusa MK3S',
      bed: { x: 250 },
      startCode: expect.stringContaining('G80'),
      warnings: '',
    });
    expect([printer.motion.jerk, printer.motion.junctionDeviation]).toEqual([undefined, 0.08]);
  });

  it.each([
    ['Filament settings: Disabled\nM200 D3.00\nM200 D0', 1.75, false],
    ['M200 S0 D3.00', 1.75, false],
    ['M200 D3.00\nM200 D0.00', 1.75, false],
    ['M200 S1 D2.85', 2.85, true],
    ['M200 D2.85', 2.85, true],
  ])('takes the diameter only from a setting that is on: %j', async (lines, diameterMm, isVolumetric) => {
    const printer = await imported({ 'a.txt': M503.replace(/.*Filament settings.*\n.*/, lines) });
    expect([printer.filamentDiameterMm, printer.startCode.startsWith('M200 D0')]).toEqual([diameterMm, isVolumetric]);
    expect(printer.warnings.includes('a setting that is off')).toBe(!isVolumetric);
  });

  it("takes an MK3S's normal limits, not its stealth ones, and Marlin 1.0's letters", async () => {
    const limits =
      'M203 X200 Y200 Z12 E120\nM203 X100 Y100 Z12 E120\nM201 X1000 Y1000 Z200 E5000\nM201 X960 Y960 Z200 E5000\n';
    const { motion } = await imported({ 'a.txt': `${limits}M204 S1250 T800\nM205 S0 T0 B0 X10 Z0.4 E4.5` });
    expect(motion).toMatchObject({
      maxVelocity: { x: 200 },
      maxAccel: { y: 1000 },
      travelAccel: 1250,
      retractAccel: 800,
      jerk: { x: 10, y: 10, z: 0.4, e: 4.5 },
    });
  });

  it.each([
    [M503.replace(/.*M201.*/, ''), 'no M201 line'],
    [M503.replace(/.*M205.*/, ''), 'no M205 line'],
    [M503.replace('G21', 'G20'), 'in inches'],
    [`${M503}M566 X900 Y900`, 'RepRapFirmware'],
  ])('is refused in case %#', async (text, message) => {
    await expect(imported({ 'a.txt': text })).rejects.toThrow(message);
  });
});

describe("PrusaSlicer's .ini", () => {
  it('is read in normal mode, with its speeds and filament', async () => {
    expect(await imported({ 'config.ini': INI })).toMatchObject({
      name: 'Workshop printer',
      bed: { x: 250, y: 210, z: 205 },
      motion: {
        maxVelocity: { x: 200, y: 180 },
        maxAccel: { x: 2000 },
        printAccel: 1250,
        travelAccel: 1400,
        retractAccel: 1100,
        jerk: { y: 7 },
      },
      retraction: { lengthMm: 1.2, speedMmS: 40, liftMm: 0.4 },
      speedsMmS: { innerWall: 70, outerWall: 35 },
      materials: { PETG: { firstLayerNozzleC: 232 } },
      thumbnails: [
        { format: 'qoi', widthPx: 16 },
        { format: 'png', heightPx: 300 },
      ],
      ...{ maxLayerMm: 0.32, writeLimits: true, warnings: '' },
    });
  });

  it('brings its start code, whose purge replaces ours', async () => {
    const code = startCode(trialJob(await imported({ 'config.ini': INI })), BUILD);
    expect(code).toContain('M83\nM140 S60\nM109 S215\nG28\nG29\nG1 Z0.2 F720\nG1 X60 E9 F1000 ; purge\n');
    expect(code.match(/^G1 X.* E/gm)).toHaveLength(1);
  });

  it('is of no use with a placeholder that cannot be filled, unless its code is left out', async () => {
    const texts = { 'config.ini': INI.replace('G28', 'M141 S[oven_temperature]') };
    await expect(imported(texts).then(trialJob)).rejects.toThrow('"oven_temperature" is not a known placeholder');
    expect(trialJob(await imported(texts, { plainCode: true })).printer.purge).toBe('front');
  });

  it('marks limits that the slicer never sends, and never sends assumed ones', async () => {
    const { file, writeLimits } = await imported({ 'a.ini': INI.replace('emit_to_gcode', 'ignore') });
    expect([writeLimits, originOf(file, 'motion.maxAccel.x').unverified]).toEqual([false, true]);
    expect((await imported({ 'a.ini': INI.replace(/machine_max_jerk_x.*/, '') })).writeLimits).toBe(false);
  });

  it('takes names in any case, and says when a filament of no known kind is left out', async () => {
    const { materials, warnings } = await imported({
      'a.ini': INI.replace('PETG', 'petg').replace('marlin2', 'Marlin2'),
    });
    expect([materials.PETG.firstLayerNozzleC, warnings]).toEqual([232, '']);
    expect((await imported({ 'a.ini': INI.replace('PETG', 'PEEK') })).warnings).toContain('"My PEEK" was left out');
  });

  it('finds round beds and centre origins', async () => {
    const bedOf = async (shape) =>
      (await imported({ 'a.ini': INI.replace(/bed_shape.*/, `bed_shape = ${shape}`) })).bed;
    const circle = Array.from({ length: 72 }, (_, i) =>
      [Math.cos, Math.sin].map((f) => (90 * f((i * Math.PI) / 36)).toPrecision(6)).join('x'),
    );
    expect(await bedOf(circle.join())).toMatchObject({ x: 180, y: 180, shape: 'round', origin: 'centre' });
    expect(await bedOf('-100x-75,100x-75,100x75,-100x75')).toMatchObject({
      x: 200,
      y: 150,
      shape: 'rectangle',
      origin: 'centre',
    });
  });

  it('follows inheritance in a bundle, and asks which printer is meant', async () => {
    const bundle = {
      'a.ini': `[printer:*common*]\n${INI}\n[printer:Small]\ninherits = *common*\n[printer:Wide]\ninherits = Small\nnozzle_diameter = 0.8\n`,
    };
    expect(await imported(bundle, { name: 'Wide' })).toMatchObject({ name: 'Wide', nozzleMm: 0.8, bed: { x: 250 } });
    await expect(imported(bundle)).rejects.toThrow(
      'The bundle holds 2 printers. Give the name of one: "Small", "Wide".',
    );
  });
});

it('gives a printer that works, or one message, for any damage to a file', async () => {
  const junk = fc.constantFrom(
    '',
    '\n',
    '0',
    '-',
    '1e999',
    '=',
    ':',
    '[',
    ']',
    '{',
    '}',
    '%',
    ',',
    'x',
    '\\',
    '\0',
    ' ',
    '[include *]',
    '__proto__',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), junk), { maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(LIMITS + VORON + MACROS, M503, INI), edits, async (text, changes) => {
      for (const [at, length, added] of changes)
        text = text.slice(0, at % text.length) + added + text.slice((at % text.length) + length);
      return imported({ file: text })
        .then((printer) => !/NaN|undefined|Infinity/.test(startCode(trialJob(printer), BUILD)))
        .catch((error) => error instanceof InputError && !error.message.includes('\n'));
    }),
    { seed: 1, numRuns: 600 },
  );
});
