import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Feature } from '../data/moves.ts';
import { parseDuration } from '../gcode-reading/files/slicer-claims.ts';
import { retime } from './retime.ts';
import { bytesOf, estimate, machine, MACHINES } from './testing/machines.ts';

const printer = machine('klipper-cartesian');
const file = (name) => readFileSync(new URL(`fixtures/other-slicers/${name}.gcode`, import.meta.url), 'utf8');
const retimed = (text) => Buffer.concat(retime(bytesOf(text), printer).pieces).toString();
const areaMm2 = (diameterMm) => (Math.PI / 4) * diameterMm ** 2;
/** Ten squares of 40 mm at 30 mm/s, with 60 mm of filament. */
const BODY = file('end-code-none').replace(/^.*None.*\n/m, '');
const BODY_SECONDS = estimate(BODY, { printer }).seconds;

describe("a Bambu file's two times", () => {
  const statedIn = (text) =>
    /model printing time: (.*); total estimated time: (.*)/.exec(text).slice(1).map(parseDuration);

  it('keep the time of loading and unloading', () => {
    const after = retimed(file('toolchanges-bambu'));
    const [model, total] = statedIn(after);
    expect(Math.abs(model - (BODY_SECONDS + 10 * 57))).toBeLessThan(1);
    expect(total - model).toBe(240);
    expect(after).toContain(`M73 P0 R${Math.ceil(total / 60)}\n`);
    expect(retimed(after)).toBe(after);
  });

  it('count the start code once', () => {
    const after = retimed(file('bambu-start-moves'));
    const [model, total] = statedIn(after);
    expect(Math.abs(model - BODY_SECONDS)).toBeLessThan(1);
    expect(total - model).toBe(360);
    expect(after).toContain('M73 P0 R7\n');
    expect(after).toContain('M73 P100 R0\n');
  });

  it.each([
    ['toolchanges-bambu', 625, 240, 570],
    ['bambu-start-moves', 55, 360, 0],
  ])('are set beside our time for the same moves: %s', (name, seconds, preparationSeconds, toolChangeSeconds) => {
    const result = estimate(file(name), { printer });
    expect(result).toMatchObject({ slicer: { seconds, preparationSeconds }, toolChangeSeconds, warnings: [] });
    expect(Math.abs(result.slicer.comparableSeconds - seconds)).toBeLessThan(1.5);
  });

  it("leave the start code's own tool change to the preparation", () => {
    const text = file('toolchanges-bambu').replace('T0\n; CHANGE_LAYER\nT1', 'T1\n; CHANGE_LAYER');
    expect(Math.abs(statedIn(retimed(text))[0] - (BODY_SECONDS + 9 * 57))).toBeLessThan(1);
    expect(Math.abs(estimate(text, { printer }).slicer.comparableSeconds - (BODY_SECONDS + 9 * 57))).toBeLessThan(1);
  });
});

describe('tool changes', () => {
  const CHANGES = 'T0\nG1 X1\nT1\nG1 X2\nT1\nT2\nG1 X3\nT0\n';

  it.each([
    ['; filament_load_time = 1,2,4\n; filament_unload_time = 10,20,40', 77],
    ['; machine_tool_change_time = 5', 15],
    [
      '; filament_map = 1,2,2\n; machine_switch_extruder_time = 100\n; machine_load_filament_time = 10\n; machine_unload_filament_time = 1',
      221,
    ],
    ['', 0],
  ])('take the time that settings at the end give: %j', (settings, seconds) => {
    const text = `;TIME:1\n${CHANGES}${settings}\n`;
    const result = estimate(text, { printer });
    expect(result.toolChangeSeconds).toBe(seconds);
    expect(retimed(text)).toContain(`;TIME:${Math.round(result.seconds + seconds)}\n`);
  });

  it("are not Bambu's routine T commands", () => {
    const { untimed } = estimate('T0\nT1000\nG1 X1\nT0\nT1\nM400 U1\nT255\nT1100\nT65535\n');
    expect(untimed).toEqual([
      { kind: 'tool change', command: 'T1', count: 1 },
      { kind: 'pause', command: 'M400', count: 1 },
    ]);
  });

  it("hold Bambu's waits", () => {
    expect(estimate('M400 S3\nM400 P200\nM400\n').seconds).toBeCloseTo(3.2, 9);
  });
});

describe('filament', () => {
  it('is counted for each tool', () => {
    const { filamentMm, breakdown } = estimate(file('two-tools-absolute'));
    expect(filamentMm).toBeCloseTo(120, 6);
    expect(breakdown.features.find(({ name }) => name === 'Extrusion').filamentMm).toBeCloseTo(120, 6);
  });

  it.each(MACHINES)('is a volume where the flavour says so, on %s', (name) => {
    const { filamentMm, warnings } = estimate(file('volumetric-cura'), { printer: machine(name) });
    expect(filamentMm).toBeCloseTo(60, 2);
    expect(warnings).toHaveLength(name.startsWith('klipper') ? 1 : 0);
  });

  it.each([
    [`;FLAVOR:UltiGCode\n${BODY}`, 2.85],
    [`;FLAVOR:RepRap(Volumetric)\nM200 D2.85\n${BODY}`, 2.85],
    [`${BODY}; use_volumetric_e = 1\n`, 1.75],
    [`M200 D2.85\n${BODY}; use_volumetric_e = 1\n`, 2.85],
  ])('is a volume, converted once: %#', (text, diameterMm) => {
    const { filamentMm, grams } = estimate(text);
    expect(filamentMm).toBeCloseTo(60 / areaMm2(diameterMm), 6);
    expect(grams).toBeCloseTo(0.06 * 1.24, 6);
  });

  it.each([
    file('filament-285'),
    `; filament_diameter: 2.85,1.75\n${BODY}`,
    `;   filamentDiameters,2.85|1.75\n${BODY}`,
    `;Filament Diameter #1: 2.850\n;Filament Diameter #2: 1.750\n${BODY}`,
    `;FLAVOR:Griffin\n${BODY}`,
  ])("is weighed and drawn at the file's diameter: %#", (text) => {
    const { grams, preview } = estimate(text, { preview: true });
    expect(grams).toBeCloseTo(0.06 * areaMm2(2.85) * 1.24, 6);
    expect(preview.widthMm[0]).toBeCloseTo((1.5 * areaMm2(2.85)) / 40 / 0.2 + 0.2 * (1 - Math.PI / 4), 4);
  });

  it("takes each tool's density and price from the file, unless a material was chosen", () => {
    const text = `${file('two-tools-absolute')}; filament_density = 1,0\n; filament_cost = 10,50\n`;
    const cm3 = 0.06 * areaMm2(1.75);
    const { grams, cost } = estimate(text, { materialFromFile: true });
    expect(grams).toBeCloseTo(cm3 * (1 + 1.24), 6);
    expect(cost).toBeCloseTo(cm3 * (0.01 + 1.24 * 0.05), 6);
    expect(estimate(text).grams).toBeCloseTo(2 * cm3 * 1.24, 6);
  });
});

describe('odd lines', () => {
  it.each(['G1 XNone YNone F6000', 'G0 Yundefined', 'G1 Z null', 'G1 E-None F300'])('%j is skipped', (line) => {
    expect(estimate(`${BODY}${line}\n`, { printer })).toMatchObject({
      seconds: BODY_SECONDS,
      warnings: [expect.stringContaining('no number')],
    });
  });

  it('refuses a line of the part that has lost a value', () => {
    expect(() => estimate(`${BODY}G1 XNone Y5 E1\n`)).toThrow('not a finite number');
  });

  it.each([
    [file('move-far-off-bed'), /^Line \d+, "G0 X380 Y-900000 F12000", goes far outside[^]*in full\.$/],
    [`${BODY}G91\nG1 Z2000\n`, /"G1 Z2000", goes far outside/],
    [`${BODY}G1 X200 F1\n`, /"G1 X200 F1", takes over 10 minutes/],
    [`${BODY}G1 E-50000 F300\n`, /takes over 10 minutes/],
  ])('names a move that adds hours: %#', (text, warning) => {
    expect(estimate(text).warnings).toEqual([expect.stringMatching(warning)]);
    expect(retime(bytesOf(text), printer).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it('says nothing of a wiper or a tool dock', () => {
    expect(estimate(`${BODY}G1 X-48 Y330\n`).warnings).toEqual([]);
  });
});

it('tells a whole file from a cut one by any of its endings', () => {
  expect(estimate(file('complete-slic3r')).warnings).toEqual([]);
  const bambu = file('bambu-start-moves');
  expect(estimate(bambu.replace('BambuStudio', 'generated by OrcaSlicer')).warnings).toEqual([]);
  expect(estimate(bambu.slice(0, bambu.lastIndexOf('; CHANGE'))).warnings).toEqual([
    expect.stringContaining('truncated'),
  ]);
});

it.each([
  [';Print Time: 90', 90, ';Print Time: 7260'],
  [';estimated_time(s): 12.5', 12.5, ';estimated_time(s): 7260'],
  ['; --- print time: 90s ---', 90, '; --- print time: 7260s ---'],
  [';   Build time: 1 hour 23 minutes', 4980, ';   Build time: 2 hours 1 minutes'],
  [';Print time: 5 minutes', 300, ';Print time: 2 hours 1 minutes'],
  ['; Estimated Build Time:   12.50 minutes', 750, '; Estimated Build Time:   121.00 minutes'],
  [';PRINTING_TIME: 5\n;REMAINING_TIME: 9', undefined, ';PRINTING_TIME: 60\n;REMAINING_TIME: 7200'],
])('reads and rewrites %j', (before, seconds, after) => {
  const around = (line) => `G4 P60000\n${line}\nG4 P7200000\n`;
  expect(estimate(around(before)).slicer.seconds).toBe(seconds);
  expect(retimed(around(before))).toBe(around(after));
});

it("rewrites ideaMaker's file", () => {
  expect(retimed(file('retime-ideamaker'))).toContain(`;Print Time: ${Math.round(BODY_SECONDS)}\n`);
});

describe.each(MACHINES)('wipes, ramped lifts and changes of acceleration, on %s', (name) => {
  const layer = (z, mark) =>
    [
      `${mark}G1 X50 Y50 Z${z + 0.4} F6000\nG1 Z${z}\nG1 E0.8 F2100`,
      'M204 P500\nSET_VELOCITY_LIMIT ACCEL=500\n;TYPE:External perimeter',
      'G1 X90 E1.5 F1800\nG1 Y90 E1.5\nM204 P1000\nSET_VELOCITY_LIMIT ACCEL=1000\nG1 X50 E1.5\nG1 Y50 E1.5',
      `;WIPE_START\nG1 X52 E-0.6\n;WIPE_END\nG1 E-0.2\nG1 X60 Y60 Z${z + 0.4}\n`,
    ].join('\n');
  const start = 'M83\nM900 K0.05\nM572 S0.036\nSET_PRESSURE_ADVANCE ADVANCE=0.04\nG1 E-0.8\n';

  it.each(['', ';LAYER_CHANGE\n'])('add no layer, line or filament, with the mark %j', (mark) => {
    const text = start + [0.2, 0.4, 0.6].map((z) => layer(z, mark)).join('');
    const result = estimate(text, { printer: machine(name), preview: true });
    expect(result).toMatchObject({ filamentMm: expect.closeTo(18, 6), untimed: [], warnings: [] });
    expect(result.breakdown.layers.map(({ topMm }) => topMm)).toEqual([0.2, 0.4, 0.6]);
    expect([...result.preview.feature]).toEqual(Array(12).fill(Feature.outerWall));
  });
});
