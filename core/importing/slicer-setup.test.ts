import { strToU8, zipSync } from 'fflate';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../basics/errors.ts';
import { endCode, startCode } from '../gcode-writing/sequences.ts';
import { resolveJob } from '../jobs/resolve-job.ts';
import { trialJob } from '../jobs/trial-job.ts';
import { parseFilament } from '../profiles/filament-schema.ts';
import INI from './fixtures/workshop.ini?raw';
import { imported } from './testing/imported.ts';
import { FILAMENTS, MACHINE, PROCESS, PROJECT } from './testing/orca.ts';
import { unpack } from './unpack.ts';

const BUILD = {
  layerCount: 5,
  firstLayerMm: 0.2,
  heightMm: 1,
  footprint: { minXMm: 40, minYMm: 40, maxXMm: 60, maxYMm: 60 },
};
const figuresOf = ({ bed, motion, speedsMmS, accelsMmS2, process, materials, startCode, filaments }) => ({
  bed,
  motion,
  speedsMmS,
  accelsMmS2,
  process,
  materials,
  startCode,
  filaments,
});
const unzipped = (entries) => {
  const zip = zipSync(Object.fromEntries(Object.entries(entries).map(([path, text]) => [path, strToU8(text)])));
  return Object.fromEntries(unpack('a.3mf', zip).map(({ name, text }) => [name, text]));
};

describe('an Orca or Bambu project', () => {
  it('gives the printer, the process and every filament', async () => {
    expect(await imported(unzipped({ 'Metadata/project_settings.config': JSON.stringify(PROJECT) }))).toMatchObject({
      name: 'Workshop P1S',
      bed: { x: 256, z: 250, excludedMm: [[0, 0, 18, 28]] },
      motion: { kinematics: 'corexy', maxVelocity: { x: 500, z: 20 }, printAccel: 10_000, travelAccel: 10_000 },
      speedsMmS: { outerWall: 200, innerWall: 300 },
      overhangSpeedsMmS: [10, 30, 50, 200],
      accelsMmS2: { outerWall: 5000, innerWall: 10_000, infill: 8000, bridge: 2500, firstLayer: 500 },
      process: { walls: 3, skinMm: 1, infillPercent: 15 },
      firstLayerWidthMm: 0.48,
      bambu: { modelId: 'C12' },
      materials: { PLA: { nozzleC: 220, bedC: 55, auxFanPercent: 70, startCode: 'M106 P3 S150' } },
      filaments: [
        { name: 'Shop PLA', type: 'PLA', flowRatio: 0.98 },
        { name: 'Shop PETG-CF', type: 'PETG-CF', nozzleC: 255, bedC: 70, maxFlowMm3S: 11.5, pressureAdvance: 0.04 },
      ],
    });
  });

  it("keeps a host's key, and a filled plastic's heat, out of the printer", async () => {
    const { file, materials } = await imported({ a: PROJECT });
    expect(JSON.stringify(file)).not.toContain('hunter2');
    expect(materials.PETG).toBeUndefined();
  });

  it('is the same from the comments of its G-code', async () => {
    const text = (value) => (/[ \n;]/.test(value) ? JSON.stringify(value) : value);
    const lines = Object.entries(PROJECT).map(([key, value]) => {
      if (!Array.isArray(value)) return `; ${key} = ${JSON.stringify(value).slice(1, -1)}`;
      return `; ${key} = ${/^\d/.test(value[0]) ? value.join() : value.map(text).join(';')}`;
    });
    const gcode = `G28\nM201 X1\n; CONFIG_BLOCK_START\n${lines.join('\n')}\n; CONFIG_BLOCK_END\n`;
    expect(figuresOf(await imported({ 'a.gcode': gcode }))).toEqual(figuresOf(await imported({ a: PROJECT })));
  });

  it('takes the bed temperature of its plate, and the standard nozzle of each filament', async () => {
    const variants = { filament_self_index: ['1', '1', '2', '2'], nozzle_temperature: ['220', '230', '255', '265'] };
    const { filaments } = await imported({ a: { ...PROJECT, ...variants, curr_bed_type: 'Cool Plate' } });
    expect(filaments.map(({ nozzleC, bedC }) => [nozzleC, bedC])).toEqual([
      [220, 35],
      [255, undefined],
    ]);
  });

  it("has Bambu's code filled for the filament in use, and nothing wrapped round it", async () => {
    const printer = await imported({ a: PROJECT });
    const { job } = resolveJob(
      {},
      { printer, material: parseFilament(printer.filaments[1]).material, preset: 'default' },
    );
    const [limits, rest] = startCode(job, BUILD).split('M190 S70\n');
    expect(limits.match(/^\w+/gm)).toEqual(['M201', 'M203', 'M204', 'M205']);
    expect(rest).toBe(
      'G28 X\nM620.1 E T275\nM109 S255\nM83\nG1 X18 Y1 Z0.2 F6000\nG1 X200 E15 F4600\nG29.1 Z-0.04\n' +
        'G90\nM83\nM204 S10000 T10000\nM900 K0.04\nG1 E-0.8 F2100\nG0 Z0.8 F600\n',
    );
    expect(endCode(job, BUILD)).toBe(
      ';TYPE:Custom\nM204 S10000 T10000\nG1 Z1.5\nM991 S0 P-1\nM140 S0\nM106 S0\nM104 S0\n',
    );
    await expect(imported({ a: PROJECT }, { plainCode: true })).rejects.toThrow('needs its own start and end code');
  });

  it('never gives Klipper a higher acceleration than the slicer sends', async () => {
    const { motion, objectLabels, bambu } = await imported({
      a: { ...PROJECT, printer_model: 'Voron', gcode_flavor: 'klipper', exclude_object: '1' },
    });
    expect([motion.maxAccel, objectLabels, bambu]).toEqual([10_000, 'EXCLUDE_OBJECT', undefined]);
  });

  it('gives a printer that works, or one message, whatever stands at any key', async () => {
    const junk = fc.constantFrom(
      '',
      '0',
      '-1',
      'nil',
      '1e999',
      '5%',
      '%',
      'x',
      '0x0',
      [],
      [''],
      [[1]],
      {},
      null,
      7,
      true,
    );
    await fc.assert(
      fc.asyncProperty(fc.dictionary(fc.constantFrom(...Object.keys(PROJECT)), junk, { maxKeys: 4 }), (changes) =>
        imported({ a: { ...PROJECT, ...changes } })
          .then((printer) => {
            printer.filaments.forEach(parseFilament);
            return !/NaN|undefined|Infinity/.test(startCode(trialJob(printer), BUILD));
          })
          .catch((error) => error instanceof InputError && !error.message.includes('\n')),
      ),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe('JSON presets', () => {
  const { machine_start_gcode, ...machine } = MACHINE;
  const PRESETS = {
    'mine.json': { name: 'Mine', printer_settings_id: 'Mine', inherits: 'Old name', z_hop: ['0.6'] },
    'p1s.json': { type: 'machine', name: 'P1S', renamed_from: 'Old name', inherits: 'base', include: ['start'] },
    'base.json': { ...machine, type: 'machine', name: 'base', instantiation: 'false', machine_start_gcode: 'G28' },
    'start.json': { name: 'start', instantiation: 'false', machine_start_gcode },
    'process.json': { ...PROCESS, name: 'Standard' },
    'pla.json': { ...FILAMENTS, name: 'Blue PLA', filament_type: ['PLA'] },
  };

  it('resolve the parent, then what is included, then their own keys', async () => {
    expect(await imported(PRESETS, { name: 'Mine' })).toMatchObject({
      retraction: { liftMm: 0.6, lengthMm: 0.8 },
      startCode: machine_start_gcode,
      process: { walls: 3 },
      filaments: [{ name: 'Blue PLA', bedC: 55 }],
      warnings: expect.stringContaining('Textured PEI Plate'),
    });
  });

  it('come in a bundle too', async () => {
    const bundle = Object.entries(PRESETS).map(([name, json]) => [`printer/${name}`, JSON.stringify(json)]);
    const printer = await imported(unzipped({ ...Object.fromEntries(bundle), 'bundle_structure.json': '{}' }));
    expect([printer.name, printer.retraction.liftMm]).toEqual(['Mine', 0.6]);
  });

  it.each(['base.json', 'start.json'])(
    'are refused without %s, whose place generic code would take',
    async (missing) => {
      const rest = Object.fromEntries(Object.entries(PRESETS).filter(([name]) => name !== missing));
      await expect(imported(rest)).rejects.toThrow(`builds on "${missing.replace('.json', '')}", which is not here`);
    },
  );

  it('are refused if they inherit in a ring', async () => {
    const ring = { ...PRESETS, 'base.json': { ...PRESETS['base.json'], inherits: 'P1S' } };
    await expect(imported(ring)).rejects.toThrow('inherits from itself');
  });
});

describe("PrusaSlicer's bundles", () => {
  const BUNDLE = String.raw`[printer:Enclosed]
${INI.replace(/^(filament_type|first_layer_temp|.*perimeter_speed|start_gcode).*\n/gm, '')}
printer_notes = NEW
gcode_label_objects = firmware
default_print_profile = Quick
default_filament_profile = "Shop ASA"; "Other"
start_gcode = M862.1 F{nozzle_high_flow[0]}\n{if chamber_minimal_temperature[initial_tool] != 0}M104 S{idle_temperature[0]}\nM191 S{chamber_minimal_temperature[0]}{endif}\nG28\nG29\nM221 S{if layer_height < 0.1}100{else}95{endif}
[print:*common*]
default_acceleration = 2000
infill_acceleration = 900
perimeter_speed = 80
[print:Quick]
inherits = *common*
perimeter_speed = 170
[print:Slow]
inherits = *common*
[filament:Other]
filament_type = PLA
[filament:Shop ASA]
filament_type = ASA
chamber_minimal_temperature = 40
start_filament_gcode = "M900 K0.04 ; old\n{if printer_notes=~/.*NEW.*/}\nM572 S{if nozzle_diameter[filament_extruder_id]==0.4}0.02{else}0{endif}\n{endif}\nM142 S40"
`;

  it("bring the printer's usual process and filament, with the filament's start code", async () => {
    const printer = await imported({ 'a.ini': BUNDLE });
    expect(printer).toMatchObject({ objectLabels: 'M486', speedsMmS: { innerWall: 170 }, accelsMmS2: { top: 900 } });
    const { job } = resolveJob(
      {},
      { printer, material: parseFilament(printer.filaments[0]).material, preset: 'default' },
    );
    expect(startCode(job, BUILD)).toMatch(
      /M862.1 F0\nM104 S100\nM191 S40\n[^]*G90\nM83\nM220 S100\nM221 S95\n[^]*M142 S40\nM572 S0.02\n/,
    );
    expect(startCode(trialJob(printer), BUILD)).not.toMatch(/M191|M572/);
  });

  it('take another process by name', async () => {
    expect((await imported({ 'a.ini': BUNDLE }, { process: 'slow' })).speedsMmS.innerWall).toBe(80);
    await expect(imported({ 'a.ini': BUNDLE }, { process: 'Fast' })).rejects.toThrow('one of: "Quick", "Slow"');
  });

  it('warn that plain code does not probe', async () => {
    expect((await imported({ 'a.ini': BUNDLE }, { plainCode: true })).warnings).toContain("The profile's has G29");
  });
});
