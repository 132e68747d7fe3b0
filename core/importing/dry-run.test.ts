import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { endCode, startCode } from '../gcode-writing/sequences.ts';
import { trialJob } from '../jobs/trial-job.ts';
import { builtInFile } from '../profiles/catalogue.ts';
import { dryRun } from './dry-run.ts';
import { imported } from './testing/imported.ts';

const LIMITS = '[printer]\nmax_velocity: 300\nmax_accel: 3000\n';
const HEATERS = '[extruder]\nmax_temp: 260\n[heater_bed]\nmax_temp: 120\n';
const CFG = `${LIMITS}${['x', 'y', 'z'].map((axis) => `[stepper_${axis}]\nposition_max: 200\n`).join('')}${HEATERS}`;
const [BED, NOZZLE] = ['{first_layer_bed_temperature}', '{first_layer_temperature}'];
const macro = (name, ...lines) => `[gcode_macro ${name}]\ngcode:\n  ${lines.join('\n  ')}\n`;

async function tried(text, options?) {
  const printer = await imported({ 'printer.cfg': text }, options);
  const at = printer.bed.origin === 'centre' ? -5 : 95;
  const footprint = { minXMm: at, minYMm: at, maxXMm: at + 10, maxYMm: at + 10 };
  const build = { layerCount: 5, firstLayerMm: 0.2, heightMm: 1, footprint };
  const gcode = startCode(trialJob(printer), build) + endCode(trialJob(printer), build);
  return { ...printer, gcode, faults: [...dryRun(gcode, printer.machine).values()] };
}

describe('a start macro', () => {
  it.each([
    [
      'hands its parameters on',
      macro('PRINT_START', '_WARM {rawparams}') +
        macro('_WARM', 'M190 S{params.BED|int}', 'G28', 'M109 S{params.EXTRUDER|int}', 'G1 E5'),
      `PRINT_START BED=${BED} EXTRUDER=${NOZZLE}`,
    ],
    [
      'has names of its own for them',
      macro(
        'PRINT_START',
        '{% set warm = params.PROBING|default(150) %} {% set hot = params.get("T_PRINT", 200)|float %}',
        'SET_HEATER_TEMPERATURE HEATER=heater_bed TARGET={params["PLATE"]}',
        'M109 S{warm}',
        'G28',
        'M104 S{hot}',
        'TEMPERATURE_WAIT SENSOR=extruder MINIMUM={hot - 2}',
        'G1 E5',
      ),
      `PRINT_START PLATE=${BED} T_PRINT=${NOZZLE}`,
    ],
    ['does not home', macro('START_PRINT', 'G90', 'G1 Z10'), 'G28\nSTART_PRINT'],
    [
      'homes in another macro',
      macro('START_PRINT', '_READY') + macro('_READY', '{% if x %}', 'G28', '{% endif %}'),
      'START_PRINT',
    ],
    [
      'has optional parameters',
      macro(
        'START_PRINT',
        'G28',
        '{% if params.LAYERS %}M117 {params.LAYERS}{% endif %}',
        '{% if "A" in params %}M117 {params.A}{% endif %}',
      ),
      'START_PRINT',
    ],
  ])('that %s is called as it needs', async (_, macros, code) => {
    const printer = await tried(CFG + macros, { bedMm: [200, 200, 200] });
    expect([printer.startCode, printer.faults, printer.warnings]).toEqual([code, [], '']);
  });

  it.each([
    macro('START_PRINT', 'G28', 'G92 E0', 'G1 X70 E8'),
    macro('START_PRINT', 'G28', 'QUAD_GANTRY_LEVEL', 'M104 S200', '_PRIME') + macro('_PRIME', 'G1 E{length}'),
  ])('that primes cold is heated first: %#', async (macros) => {
    const { gcode, faults } = await tried(CFG + macros);
    expect([gcode, faults]).toEqual([expect.stringMatching(/M190 S60\nM109 S215.*\nSTART_PRINT/), []]);
  });

  it.each([
    [macro('START_PRINT', 'G28', 'M109 S150', 'G1 E5'), {}, 'START_PRINT moves the filament before the nozzle is hot'],
    [
      macro('START_PRINT', 'G28', 'G1 X150', 'G91', 'G1 X60'),
      {},
      'START_PRINT moves to X210, beyond [stepper_x] position_max (200)',
    ],
    ['[stepper_z]\nposition_min: 0.5', {}, 'the file moves to X3 Y3 Z0.2, below [stepper_z] position_min (0.5)'],
    ['', { base: builtInFile('voron-2.4-300') }, 'the file calls PRINT_START, which the configuration does not define'],
  ])('that cannot be mended fails the dry run: %#', async (more, options, fault) => {
    expect((await tried(CFG + more, options)).faults[0]).toBe(fault);
  });

  it('that calls itself ends', async () => {
    expect((await tried(CFG + macro('PRINT_START', 'G28', 'PRINT_START {rawparams}'))).faults).toEqual([]);
  });
});

describe('a Klipper machine', () => {
  it('gets back what its end macro retracts, and labels objects only if it can', async () => {
    const printer = await tried(`${CFG}[exclude_object]\n${macro('PRINT_END', 'G92 E0', 'G1 E-5.0 F1800')}`);
    expect([printer.endRetractionMm, printer.objectLabels]).toEqual([5, 'EXCLUDE_OBJECT']);
    expect((await tried(CFG, { base: builtInFile('creality-k1') })).objectLabels).toBe('none');
  });

  it('with no bed heater is sent no bed temperature', async () => {
    expect((await tried(CFG.replace(/\[heater_bed\][^]*/, ''))).gcode).not.toMatch(/M1[49]0/);
  });

  it('with a cool nozzle prints at what it can reach', async () => {
    expect((await tried(CFG.replace('260', '215'))).gcode).toContain('M109 S210');
  });

  it("takes no advance or purge strip from another firmware's printer", async () => {
    const { gcode, faults } = await tried(CFG, { base: builtInFile('prusa-mini') });
    expect([gcode.match(/ADVANCE|M572|M569|S95/g), faults]).toEqual([null, []]);
  });

  it('prints at speeds that suit its limits', async () => {
    const speedsAt = async (accel, velocity = 500) =>
      (await tried(CFG.replace('3000', accel).replace('300\n', `${velocity}\n`))).speedsMmS;
    expect(await speedsAt(500)).toMatchObject({ outerWall: 45, infill: 80 });
    expect(await speedsAt(3000)).toMatchObject({ outerWall: 80, infill: 150 });
    expect(await speedsAt(20_000)).toMatchObject({ outerWall: 150, infill: 250 });
    expect(await speedsAt(20_000, 120)).toMatchObject({ outerWall: 120, infill: 120 });
  });

  it('stays within the travel of any axes', async () => {
    const low = fc.constantFrom(-6, 0, 2, 15);
    await fc.assert(
      fc.asyncProperty(low, low, async (x, y) => {
        expect((await tried(`${CFG}[stepper_x]\nposition_min: ${x}\n[stepper_y]\nposition_min: ${y}`)).faults).toEqual(
          [],
        );
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it("as a delta has the radius that Klipper's arms allow", async () => {
    const text = `${LIMITS}kinematics: delta\ndelta_radius: 160\n[stepper_a]\narm_length: 280\nposition_endstop: 360\n${HEATERS}`;
    const { bed, faults, machine } = await tried(text);
    expect([bed.x, faults]).toEqual([238, []]);
    expect(dryRun('G28\nG1 X120 Y0', machine).get('reach')).toContain('radius of 119 mm');
  });
});
