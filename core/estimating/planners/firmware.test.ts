import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createBuildTimer } from '../build-timer.ts';
import references from '../fixtures/reference-seconds.json';
import { fixture, machine, MACHINES, rampedSeconds, secondsOf, timing } from '../testing/machines.ts';

const SQUARE = 'G1 X100 F6000\nG1 Y100\nG1 X0\nG1 Y0';

function collinear(count, stepMm) {
  return Array.from({ length: count }, (_, i) => `G1 X${((i + 1) * stepMm).toFixed(6)} F6000`).join('\n');
}

function squareSeconds(accel, rest, corner) {
  return 2 * rampedSeconds(100, accel, rest, 100, corner) + 2 * rampedSeconds(100, accel, corner, 100, corner);
}

describe("against the firmware's own planner", () => {
  const cases = Object.entries(references).flatMap(([file, times]) =>
    Object.entries(times).map(([name, seconds]) => ({ file, name, seconds })),
  );
  it.each(cases)('$file on $name', ({ file, name, seconds }) => {
    const error = Math.abs(secondsOf(fixture(file), machine(name)) / seconds - 1);
    expect(error).toBeLessThan(name.startsWith('klipper') ? 0.0001 : file.endsWith('arcs') ? 0.001 : 0.0002);
  });
});

describe('Klipper', () => {
  const klipper = machine('klipper-cartesian');

  it('takes a right angle at the square corner velocity', () => {
    expect(secondsOf(SQUARE, klipper)).toBeCloseTo(squareSeconds(1500, 0, 5), 9);
  });

  it('cruises for the minimum share of a short move', () => {
    expect(secondsOf('G1 X2 F6000', klipper)).toBeCloseTo(rampedSeconds(2, 1500, 0, Math.sqrt(1500), 0), 9);
  });

  it('looks ahead over a ramp of thousands of moves', () => {
    expect(secondsOf(collinear(20_000, 0.001), klipper)).toBeCloseTo(rampedSeconds(20, 1500, 0, 100, 0), 6);
  });

  it('settles moves as it goes, even on a path with no corner', () => {
    const timer = createBuildTimer(timing(klipper));
    timer.addGcode(collinear(10_000, 1));
    expect(timer.seconds).toBeGreaterThan(99);
    expect(timer.finish().seconds).toBeCloseTo(rampedSeconds(10_000, 1500, 0, 100, 0), 6);
  });
});

describe('Marlin', () => {
  it('takes a right angle at the jerk, and ends at 120 steps a second', () => {
    expect(secondsOf(SQUARE, machine('marlin-jerk'))).toBeCloseTo(squareSeconds(500, 1.5, 10), 3);
  });

  it('is slowed by a short buffer on a finely cut line, and not by a long one', () => {
    const line = rampedSeconds(100, 500, 1.5, 100, 1.5);
    expect(secondsOf(collinear(500, 0.2), machine('marlin-jerk', { bufferSize: 128 }))).toBeCloseTo(line, 2);
    expect(secondsOf(collinear(500, 0.2), machine('marlin-jerk'))).toBeGreaterThan(1.5 * line);
  });

  it('reverses at the whole jerk by the classic rule, and at half by the scaled one', () => {
    const reversal = 'G1 X100 F6000\nG1 X0';
    expect(secondsOf(reversal, machine('marlin-jerk'))).toBeCloseTo(2 * rampedSeconds(100, 500, 1.5, 100, 10), 3);
    const halfStepSpeed = Math.sqrt(500 / 80 / 2);
    const scaled = 2 * rampedSeconds(100, 500, halfStepSpeed, 100, 5);
    expect(secondsOf(reversal, machine('marlin-jerk', { jerkRule: 'scaled' }))).toBeCloseTo(scaled, 3);
  });

  it('limits the motors of a CoreXY, of which one does all the work on a diagonal', () => {
    const coreXy = machine('marlin-jerk', { kinematics: 'corexy', maxVelocity: { x: 100, y: 100, z: 5, e: 25 } });
    expect(secondsOf('G1 X100 Y100 F12000', coreXy)).toBeCloseTo(rampedSeconds(200, 500, 1.5, 100, 1.5), 3);
    expect(secondsOf('G1 X100 F12000', coreXy)).toBeCloseTo(rampedSeconds(100, 500, 1.5, 100, 1.5), 3);
  });
});

describe('RepRapFirmware', () => {
  it('takes a right angle at the jerk', () => {
    expect(secondsOf(SQUARE, machine('reprap'))).toBeCloseTo(squareSeconds(1000, 0, 10), 9);
  });

  it('stops between a travel and a printing move, unless the jerk policy is 1', () => {
    const path = 'M83\nG1 X100 F6000\nG1 X200 E1';
    expect(secondsOf(path, machine('reprap'))).toBeCloseTo(2 * rampedSeconds(100, 1000, 0, 100, 0), 9);
    expect(secondsOf(`M566 P1\n${path}`, machine('reprap'))).toBeCloseTo(rampedSeconds(200, 1000, 0, 100, 0), 9);
  });

  it('applies M204 only to moves in X or Y', () => {
    const timed = (move) => secondsOf(`M83\nM204 P20 T10\n${move}`, machine('reprap'));
    expect(timed('G1 E-5 F2400')).toBeCloseTo(rampedSeconds(5, 1000, 0, 40, 0), 9);
    expect(timed('G1 Z5 F600')).toBeCloseTo(rampedSeconds(5, 100, 0, 10, 0), 9);
    expect(timed('G1 X50 E1 F600')).toBeCloseTo(rampedSeconds(50, 20, 0, 10, 0), 9);
    expect(timed('G1 X50 E-1 F600')).toBeCloseTo(rampedSeconds(50, 10, 0, 10, 0), 9);
  });

  it("applies jerk to a CoreXY's axes, and speed and acceleration to its motors", () => {
    const corexy = machine('reprap', { kinematics: 'corexy' });
    expect(secondsOf(SQUARE, corexy)).toBeCloseTo(squareSeconds(1000, 0, 10), 9);
    expect(secondsOf('G1 X100 Y100 F60000', corexy)).toBeCloseTo(rampedSeconds(200, 1000, 0, 200, 0), 9);
  });

  it.each([
    ['a retraction and a lift', 'G1 E-2 F600', 'G1 Z2 F600'],
    ['a wipe and a travel', 'G1 X20 E-1 F3000', 'G1 X40'],
  ])('stops between %s', (_, first, second) => {
    const timed = (joint) => secondsOf(`M83\n${first}\n${joint}\n${second}`, machine('reprap'));
    expect(timed('')).toBeCloseTo(timed('M400'), 9);
  });

  it('reads M203 and M566 in mm/min', () => {
    expect(secondsOf('M203 X3000\nG1 X100 F6000', machine('reprap'))).toBeCloseTo(
      rampedSeconds(100, 1000, 0, 50, 0),
      9,
    );
    expect(secondsOf(`M566 X1200 Y1200\n${SQUARE}`, machine('reprap'))).toBeCloseTo(squareSeconds(1000, 0, 20), 9);
  });
});

it.each(MACHINES)('%s takes longer than the feed allows, and less than a stop at every corner', (name) => {
  const printer = machine(name);
  const step = fc.record({ x: fc.integer({ min: -20, max: 20 }), y: fc.integer({ min: 1, max: 20 }) });
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 300 }), (steps) => {
    const path = (joint) => `G91\n${steps.map(({ x, y }) => `G1 X${x} Y${y} F3000`).join(joint)}`;
    const seconds = secondsOf(path('\n'), printer);
    expect(seconds).toBeGreaterThan(steps.reduce((sum, { x, y }) => sum + Math.hypot(x, y) / 50, 0));
    expect(seconds).toBeLessThanOrEqual(secondsOf(path('\nM400\n'), printer) + 1e-9);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
