import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { builtInPrinter } from '../profiles/catalogue.ts';
import { planRoutine } from './plan.ts';
import { writeRoutine } from './write-routine.ts';

const printer = builtInPrinter();
const commandsOf = (gcode) => gcode.split('\n').filter((line) => line !== '' && !line.startsWith(';'));
const pointsOf = (gcode) => [...gcode.matchAll(/^G1 X(\S+) Y(\S+)/gm)].map(([, x, y]) => [Number(x), Number(y)]);

describe.each(['test', 'validation'])('the %s G-code', (routine) => {
  it('stays 10 mm inside any bed, and below its top', () => {
    const size = fc.integer({ min: 60, max: 1000 });
    const beds = fc.record({
      x: size,
      y: size,
      z: fc.integer({ min: 5, max: 500 }),
      origin: fc.constantFrom('corner', 'centre'),
    });
    const staysInside = fc.property(beds, (bed) => {
      const { gcode } = writeRoutine(routine, { ...printer, bed: { ...bed, shape: 'rectangle' } });
      const [centreX, centreY] = bed.origin === 'centre' ? [0, 0] : [bed.x / 2, bed.y / 2];
      const reachMm = pointsOf(gcode).reduce((most, [x, y]) => Math.max(most, Math.hypot(x - centreX, y - centreY)), 0);
      // Within the inscribed circle, which holds for a round bed too.
      expect(reachMm).toBeGreaterThan(10);
      expect(reachMm).toBeLessThan(Math.min(bed.x, bed.y) / 2 - 9.99);
      expect([...gcode.matchAll(/ Z(\S+)/g)].map(([, z]) => Number(z))).toEqual([Math.min(10, bed.z / 2)]);
    });
    fc.assert(staysInside, { seed: 1, numRuns: 6, examples: [[{ x: 60, y: 60, z: 5, origin: 'centre' }]] });
  });

  it('homes and lifts before it moves, and never heats or extrudes', () => {
    const commands = commandsOf(writeRoutine(routine, printer).gcode);
    const harmless =
      /^(G1 X[\d.]+ Y[\d.]+( F\d+)?|G1 Z10 F600|G4 P\d+|G2[18]|G90|M1(04|40) S0|M(84|107|400)|M220 S100|M(117|300) .*)$/;
    expect(commands.filter((command) => !harmless.test(command))).toEqual([]);
    expect(commands.filter((command) => /^G(1|28)\b/.test(command)).slice(0, 2)).toEqual(['G28', 'G1 Z10 F600']);
  });

  it('waits for the head to stop before every beep', () => {
    const { gcode, summary } = writeRoutine(routine, printer);
    expect(gcode.match(/^M400\nG4 P250\nM300 /gm)).toHaveLength(summary.beeps);
    expect(gcode.match(/^M300 /gm)).toHaveLength(summary.beeps);
  });
});

describe('the paths', () => {
  const turnsOf = (points) =>
    points.slice(2).map(([x, y], i) => {
      const [[ax, ay], [bx, by]] = [points[i], points[i + 1]];
      const cross = (bx - ax) * (y - by) - (by - ay) * (x - bx);
      return Math.abs((Math.atan2(cross, (bx - ax) * (x - bx) + (by - ay) * (y - by)) * 180) / Math.PI);
    });

  it('have the turn and the segment that they are listed under', () => {
    for (const { pointsMm, turnDeg, segmentMm, lengthMm } of planRoutine('test', printer.bed).paths.slice(1)) {
      expect(lengthMm / (pointsMm.length - 1)).toBeCloseTo(segmentMm, 9);
      expect(Math.max(...turnsOf(pointsMm).map((turn) => Math.abs(turn - turnDeg)))).toBeLessThan(1e-6);
    }
  });

  it('for validation are six of 2400 mm, with gentle and sharp turns', () => {
    const paths = planRoutine('validation', printer.bed).paths.slice(1);
    expect(paths.map(({ lengthMm }) => Math.floor(lengthMm / 100))).toEqual(Array(6).fill(24));
    const sharpShare = ({ pointsMm }) => turnsOf(pointsMm).filter((turn) => turn > 60).length / pointsMm.length;
    expect(paths.map((path) => Math.round(10 * sharpShare(path)))).toEqual([0, 10, 0, 10, 0, 10]);
  });
});

describe('writeRoutine', () => {
  it('warns that Klipper has no M300', () => {
    expect(writeRoutine('test', builtInPrinter('generic-klipper')).summary.warnings[0]).toMatch(/no M300/);
    expect(writeRoutine('test', printer).summary.warnings).toEqual([]);
  });

  it('runs under the limits that exported files set', () => {
    expect(writeRoutine('test', { ...printer, writeLimits: true }).gcode).toMatch(/^M201 /m);
  });

  it("keeps a printer's name inside its comment", () => {
    expect(writeRoutine('test', { ...printer, name: 'A\nM104 S300' }).gcode).not.toMatch(/^M104 S300/m);
  });

  it('refuses a bed that is too small', () => {
    expect(() => writeRoutine('test', { ...printer, bed: { ...printer.bed, y: 50 } })).toThrow('needs 60 mm');
  });
});

it('homes a MINI gently, then takes it out of quiet mode before the limits rise', () => {
  const { gcode } = writeRoutine('test', builtInPrinter('prusa-mini'));
  expect(gcode.match(/^(G28|M569.*|M204.*)$/gm)).toEqual([
    'M204 T1250',
    'G28',
    'M569 S0 X Y',
    'M204 P4000 T4000 R1250',
    'M569 S1 X Y',
  ]);
});
