import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MATERIAL_IDS, PRINTER_IDS } from '../profiles/catalogue.ts';
import { endCode, startCode } from './sequences.ts';
import { dryRun } from './testing/dry-run.ts';
import { jobOn } from './testing/jobs.ts';

function outline([minXMm, minYMm, maxXMm, maxYMm] = [70, 70, 110, 110], heightMm = 20) {
  return { layerCount: 100, firstLayerMm: 0.2, heightMm, footprint: { minXMm, minYMm, maxXMm, maxYMm } };
}

function isInside({ X, Y, Z }, { x, y, z, shape, origin }) {
  const [dx, dy] = origin === 'centre' ? [X, Y] : [X - x / 2, Y - y / 2];
  return (
    Z >= 0 &&
    Z <= z &&
    (shape === 'round' ? Math.hypot(dx, dy) <= x / 2 : Math.abs(dx) <= x / 2 && Math.abs(dy) <= y / 2)
  );
}

const purgeOf = (code) => dryRun(code).moves.find((move) => move.E > 0 && move.flatMm > 0);
const commandsOf = (code) => code.split('\n').map((line) => line.split(';')[0].trim());

describe.each(PRINTER_IDS)('%s', (id) => {
  it.each(MATERIAL_IDS)('heats, homes, purges and shuts down with %s, inside its build volume', (material) => {
    const job = jobOn(id, {}, { material });
    const { bed, retraction, nozzleMm } = job.printer;
    const build = outline(undefined, bed.z - 0.5);
    const { moves, end } = dryRun(startCode(job, build));
    expect(moves.filter((move) => !move.homed || (move.E > 0 && !move.hot))).toEqual([]);
    expect(end).toMatchObject({ absolute: true, relativeE: true, flow: job.printer.flowPercent, speed: 100, fan: 0 });
    expect(end).toMatchObject({ nozzleC: job.material.firstLayerNozzleC, bedC: job.material.firstLayerBedC });
    expect(moves.findLast((move) => move.E !== 0).E).toBe(-retraction.lengthMm);

    const whole = dryRun(startCode(job, build) + endCode(job, build));
    // Prusa's sheets have a lip in front of the printable area.
    const onLip = (move) => id.startsWith('prusa') && move.Y >= -9 && isInside({ ...move, Y: 0 }, bed);
    expect(whole.moves.filter((move) => !isInside(move, bed) && !onLip(move))).toEqual([]);
    expect(whole.end).toMatchObject({ nozzleC: 0, bedC: 0, fan: 0, flow: 100 });

    const purge = purgeOf(startCode(job, build));
    if (id === 'creality-k1') return expect(purge).toBeUndefined();
    const sectionMm2 = (purge.E * Math.PI * 0.875 ** 2) / purge.flatMm;
    expect(purge.type).toBe('Custom');
    expect(end.Z).toBeGreaterThan(purge.Z + 0.3);
    expect(sectionMm2).toBeLessThan((job.printer.motion.firmware === 'klipper' ? 4 : 6.01) * nozzleMm ** 2);
    expect(sectionMm2 * purge.flatMm).toBeGreaterThan(47);
    expect(sectionMm2 * purge.flatMm).toBeLessThan(51);
    expect(moves.filter((move) => move.E > 0 && move.flatMm === 0 && move.Z < 2)).toEqual([]);
    expect((sectionMm2 * purge.F) / 60).toBeLessThanOrEqual(job.material.maxFlowMm3S + 0.01);
  });
});

describe('the purge line', () => {
  it('stays on any bed, and off any build that leaves 2 mm at one edge', () => {
    const size = fc.integer({ min: 30, max: 600 });
    const margins = fc.array(fc.constantFrom(0, 0.5, 2, 4, 10), { minLength: 4, maxLength: 4 });
    const kind = fc.record({
      shape: fc.constantFrom('rectangle', 'round'),
      origin: fc.constantFrom('corner', 'centre'),
    });
    fc.assert(
      fc.property(
        size,
        size,
        kind,
        margins,
        fc.constantFrom('front', 'left'),
        (x, depth, kind, [left, front, right, back], edge) => {
          const y = kind.shape === 'round' ? x : depth;
          const job = jobOn('generic-klipper', { bed: { x, y, z: 100, ...kind }, purge: edge });
          const [x0, y0] = kind.origin === 'centre' ? [-x / 2, -y / 2] : [0, 0];
          const box = [x0 + left, y0 + front, x0 + x - right, y0 + y - back];
          const purge = purgeOf(startCode(job, outline(box)));
          expect([purge.from, purge].every((point) => isInside(point, job.printer.bed))).toBe(true);
          const crosses = purge.X > box[0] && purge.from.X < box[2] && purge.Y > box[1] && purge.from.Y < box[3];
          if (kind.shape === 'rectangle' && Math.max(left, front, right, back) >= 2) expect(crosses).toBe(false);
          if (crosses) expect([purge.Z, purge.width]).toEqual([0.2, 0.45]);
        },
      ),
      { seed: 1, numRuns: 200 },
    );
  });

  it('keeps out of excluded corners and strips', () => {
    const purgeWith = (...excludedMm) =>
      purgeOf(startCode(jobOn(undefined, { bed: { x: 220, y: 220, z: 99, excludedMm } }), outline()));
    expect(purgeWith([0, 0, 18, 28]).from).toMatchObject({ X: 21, Y: 3 });
    expect(purgeWith([0, 0, 220, 10], [0, 0, 6, 220]).from).toMatchObject({ X: 9, Y: 13 });
  });

  it('lays the same volume from thicker filament', () => {
    const [thin, thick] = [1.75, 2.85].map((filamentDiameterMm) =>
      purgeOf(startCode(jobOn(undefined, { filamentDiameterMm }), outline())),
    );
    expect(thin.E / thick.E).toBeCloseTo((2.85 / 1.75) ** 2, 4);
  });
});

describe('the machine', () => {
  const startOf = (id, changes, material) => commandsOf(startCode(jobOn(id, changes, { material }), outline()));
  const endOf = (id) => commandsOf(endCode(jobOn(id), outline()));
  const withAdvance = { materials: { PLA: { pressureAdvance: 0.03 } } };
  const axes = { x: 100, y: 100, z: 10, e: 20 };

  it.each([
    ['prusa-mk3s', {}, 'pla', ['M900 K0.05']],
    ['prusa-mk3s', {}, 'petg', ['M900 K0.08']],
    ['prusa-mk4', {}, 'pla', ['M572 S0.036']],
    ['prusa-mini', {}, 'pla', ['M572 S0.27']],
    ['voron-2.4-300', {}, 'pla', []],
    ['voron-2.4-300', withAdvance, 'pla', ['SET_PRESSURE_ADVANCE ADVANCE=0.03']],
    [
      undefined,
      { ...withAdvance, motion: { firmware: 'reprap', maxVelocity: axes, maxAccel: axes, jerk: axes } },
      'pla',
      ['M572 D0 S0.03'],
    ],
  ])('sets pressure advance in case %#', (id, changes, material, commands) => {
    expect(startOf(id, changes, material).filter((line) => /^(M900|M572 [SD]|SET_PRESSURE)/.test(line))).toEqual(
      commands,
    );
  });

  it('takes a MINI out of quiet mode after probing, even with start code that forgets to', () => {
    const order = (lines) => lines.filter((line) => /^(G2[89]|M569|M204 T)/.test(line));
    expect(order(startOf('prusa-mini'))).toEqual(['M204 T1250', 'G28', 'G29', 'M569 S0 X Y', 'M204 T4000']);
    expect(order(startOf('prusa-mini', { startCode: 'M569 S0 X Y\nG28' })).slice(-2)).toEqual(['G28', 'M569 S0 X Y']);
    expect(endOf('prusa-mini')).toContain('M569 S1 X Y');
  });

  it('retracts before an MK4 probes, and heats and primes off the printable area', () => {
    const lines = startOf('prusa-mk4');
    expect(
      lines.slice(
        0,
        lines.findIndex((line) => line.startsWith('G29')),
      ),
    ).toContain('G1 E-2 F2400');
    expect(lines).toContain('M142 S36');
    expect(dryRun(lines.slice(0, lines.indexOf('M109 S230')).join('\n')).end.Y).toBe(-4);
    expect(dryRun(lines.join('\n')).moves.find((move) => move.E > 0)).toMatchObject({ E: 2.7, Y: -4 });
  });

  it("makes up for a Voron's end macro, and for start code that ends retracted", () => {
    const fedMm = (...job) => dryRun(startOf(...job).join('\n')).moves.flatMap(({ E }) => E || []);
    expect(fedMm('voron-2.4-300')[0]).toBe(5.75);
    const own = { purge: 'none', startCode: 'M82\nG92 E0\nG1 X50 E10\nG1 E9.5' };
    expect(fedMm(undefined, own)).toEqual([10, -0.5, -0.3]);
  });

  it('puts the acceleration back only where the file changed it', () => {
    expect(endOf('voron-2.4-300')).toContain('SET_VELOCITY_LIMIT ACCEL=3000');
    expect(endOf('ender-3')).toContain('M204 P500');
    expect(endOf('generic-klipper').join()).not.toContain('ACCEL');
  });
});

describe('motion limits', () => {
  const limitsOf = (job) =>
    commandsOf(startCode(job, outline())).filter((line) => /^(M20[1345]|M566|SET_VELOCITY)/.test(line));

  it('are written only where the vendor writes them', () => {
    expect(PRINTER_IDS.filter((id) => limitsOf(jobOn(id)).length > 0)).toEqual(
      PRINTER_IDS.filter((id) => id.startsWith('prusa')),
    );
    expect(limitsOf(jobOn('prusa-mk4'))).toEqual([
      'M201 X4000 Y4000 Z200 E2500',
      'M203 X300 Y300 Z40 E100',
      'M204 P4000 T4000 R2500',
      'M205 X8 Y8 Z2 E10',
    ]);
  });

  it("take each firmware's commands and units", () => {
    expect(limitsOf(jobOn('ender-3', { writeLimits: true }))).toContain('M205 J0.08');
    expect(limitsOf(jobOn('ender-3-v3-ke', { writeLimits: true }))).toEqual([
      'SET_VELOCITY_LIMIT VELOCITY=500 ACCEL=8000 SQUARE_CORNER_VELOCITY=5 ACCEL_TO_DECEL=2500 MINIMUM_CRUISE_RATIO=0.6875',
    ]);
    const axes = { x: 100, y: 100, z: 10, e: 20 };
    const motion = { firmware: 'reprap', maxVelocity: axes, maxAccel: axes, jerk: axes };
    expect(limitsOf(jobOn(undefined, { motion, writeLimits: true }))).toContain('M203 X6000 Y6000 Z600 E1200');
  });
});

describe("a printer's own code", () => {
  const startWith = (code, more = {}) => startCode(jobOn(undefined, { startCode: code, ...more }), outline());

  it.each(['', 'G28', 'My start code', 'G1 X5 Y5 Z0.3 E10 F600', 'M109 S150\nG28\nM221 S95\nM220 S50\nG91\nM82'])(
    'is completed: %j',
    (code) => {
      const { moves, end } = dryRun(startWith(code, { purge: 'none' }));
      expect(moves.filter((move) => !move.homed || (move.E !== 0 && !move.hot))).toEqual([]);
      expect(end).toMatchObject({ nozzleC: 215, bedC: 60, absolute: true, relativeE: true, flow: 100, speed: 100 });
    },
  );

  it('is not homed or heated twice', () => {
    const commands = commandsOf(
      startWith('M190 S[first_layer_bed_temperature]\nG28\nM109 S{first_layer_temperature[0]}'),
    );
    expect(commands.filter((line) => /^(G28|M109|M190)/.test(line))).toEqual(['M190 S60', 'G28', 'M109 S215']);
  });

  it('lets a macro home and heat first, then makes sure of the temperatures', () => {
    const commands = commandsOf(
      startCode(jobOn('generic-klipper', { startCode: 'PRINT_START BED={first_layer_bed_temperature}' }), outline()),
    );
    expect(commands.filter((line) => /^(G28|M109|M190|PRINT)/.test(line))).toEqual([
      'PRINT_START BED=60',
      'M190 S60',
      'M109 S215',
    ]);
  });

  it('never waits for a bed that cannot heat', () => {
    const job = jobOn(undefined, { maxBedC: 0 });
    expect(startCode(job, outline()) + endCode(job, outline())).not.toMatch(/M1[49]0/);
  });

  it('ends lifted and cold, whatever it leaves out', () => {
    const { moves, end } = dryRun(
      `M104 S200\nM140 S60\nM106 S255\n${endCode(jobOn(undefined, { endCode: 'G1 X0 ; M104 S0' }), outline())}`,
    );
    expect(moves.map(({ Z }) => Z)).toEqual([20, 22, 22]);
    expect(end).toMatchObject({ nozzleC: 0, bedC: 0, fan: 0 });
  });

  it('sends a delta home, and leaves its motors on', () => {
    const motion = { firmware: 'klipper', kinematics: 'delta', maxVelocity: 300, maxAccel: 3000 };
    const commands = commandsOf(endCode(jobOn(undefined, { motion }), outline())).filter(Boolean);
    expect(commands).toEqual(['G1 Z20 F600', 'G0 Z22 F600', 'M104 S0', 'M140 S0', 'M107', 'G28']);
  });

  it("takes OrcaSlicer's and Cura's names for temperatures", () => {
    expect(startWith('M117 [nozzle_temperature_initial_layer] {material_bed_temperature}')).toContain('M117 215 60');
  });

  it('sees the build, and its own placeholders', () => {
    const code = startWith(
      'M555 X{first_layer_print_min[0]} W{first_layer_print_size[0]} L[total_layer_count] C{chamber}',
      { placeholders: { chamber: 40 } },
    );
    expect(code).toContain('M555 X70 W40 L100 C40');
  });

  it('is refused before any search if a placeholder cannot be filled', () => {
    expect(() => startWith('{constructor}')).toThrow('"constructor" is not a known placeholder');
    expect(() => jobOn(undefined, { endCode: 'M141 S[oven_temperature]' })).toThrow(
      'Line 1 of the end code of Generic Marlin has [oven_temperature]',
    );
  });
});
