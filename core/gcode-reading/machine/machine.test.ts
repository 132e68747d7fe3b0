import { describe, expect, it } from 'vitest';
import { estimate, machine, rampedSeconds, secondsOf } from '../../estimating/testing/machines.ts';

const marlin = machine('marlin-jerk');
const klipper = machine('klipper-cartesian');
const lengthOverFeed = (gcode, printer = marlin) => secondsOf(gcode, printer, 'constant');
const filamentOf = (gcode, printer = marlin) => estimate(gcode, { printer }).filamentMm;

describe('spelling', () => {
  it.each([
    'G1 X30 Y40 F600',
    'g1x30y40f600',
    'G01 X+30.0 Y40. F600',
    '\tG1\tX30  Y 40 F600 ; X99',
    'N12 G1 X30 Y40 F600*97',
    '(first) G1 X30 (not X99) Y40 F600',
    'G0 X3e1 Y4.0e+1 F600',
    'G1 X30 Y40 F600\nG1 X30 Y{machine_depth} Z{max_layer_z+2}',
    'M117 G1 X99\nG1 X30 Y40 F600\nG92.1',
  ])('%j is 50 mm at 10 mm/s', (gcode) => {
    expect(lengthOverFeed(gcode)).toBeCloseTo(5, 9);
  });

  it.each([
    ['G1 XNaN', 'not a finite number'],
    ['G1 X1 Y-inf', 'not a finite number'],
    ['G1 X1e999', 'not a finite number'],
    ['G1 X1,5', 'decimal comma'],
    [`G1 X${'9'.repeat(400)}`, 'too large'],
    [`G1 X1 F${'9'.repeat(400)}`, 'too large'],
    ['G4 P99999999999999', 'too large'],
  ])('refuses %j', (gcode, cause) => {
    expect(() => estimate(`G28\r\n${gcode}\r\n`)).toThrow(new RegExp(`^Line 2: .*${cause}`));
  });

  it('says when it skips a command that has something before it', () => {
    expect(estimate('%\nG1 X1\n> G1 X2\n').warnings).toEqual([expect.stringMatching(/^Line 3.*skipped/)]);
  });

  it('keeps the feed on F0, and says so once', () => {
    const { seconds, warnings } = estimate('G1 F600\nG1 X10 F0\nG1 X20 F0\n', { model: 'constant' });
    expect(seconds).toBeCloseTo(2, 9);
    expect(warnings).toEqual([expect.stringMatching(/^Line 2, "G1 X10 F0".*1 later line/)]);
  });
});

describe('coordinates', () => {
  it.each([
    ['inches', 'G20\nG1 X1 F60', 1],
    ['relative moves', 'G91\nG1 X10 F600\nG1 X10', 2],
    ['G92', 'G1 X10 F600\nG92 X0\nG1 X10', 2],
    ['homing one axis', 'G1 X30 Y40 F600\nG28 X\nG1 X0 Y50', 6],
    ['M220', 'M220 S50\nG1 X10 F600', 2],
    ['a clockwise quarter turn', 'G2 X100 Y100 I100 J0 F600', 5 * Math.PI],
    ['the long way round', 'G3 X100 Y100 I100 J0 F600', 15 * Math.PI],
    ['a full turn', 'G2 I100 F600', 20 * Math.PI],
    ['a positive radius', 'G3 X100 Y100 R100 F600', 5 * Math.PI],
    ['a negative radius', 'G2 X100 Y100 R-100 F600', 15 * Math.PI],
  ])('%s', (_, gcode, seconds) => {
    expect(lengthOverFeed(gcode)).toBeCloseTo(seconds, 2);
  });

  it('counts filament to the furthest that it was fed', () => {
    expect(filamentOf('M82\nG1 X10 E5\nG1 E3\nG92 E0\nG1 E2\nG1 X20 E3\nG10\nG10\nG11\nG1 E-4')).toBeCloseTo(6, 9);
  });

  it('applies M221, and M200 for volumes', () => {
    expect(filamentOf('M83\nM221 S50\nG1 X10 E4')).toBeCloseTo(2, 9);
    expect(filamentOf('M83\nM200 D2\nG1 X10 E4')).toBeCloseTo(4 / Math.PI, 9);
  });
});

describe('dialects', () => {
  it('start at different feeds', () => {
    expect([lengthOverFeed('G1 X100'), lengthOverFeed('G1 X100', klipper)]).toEqual([1.5, 4]);
  });

  it('differ on whether G90 ends M83', () => {
    const gcode = 'M83\nG90\nG1 X10 E1\nG1 X20 E1';
    expect([filamentOf(gcode), filamentOf(gcode, klipper)]).toEqual([1, 2]);
  });

  it('differ on G4 S', () => {
    expect([lengthOverFeed('G4 S2 P500'), lengthOverFeed('G4 S2 P500', klipper)]).toEqual([2, 0.5]);
  });

  it.each([
    ['M204 S500', 500, 100],
    ['M204 P400 T800', 400, 100],
    ['M204 P400\nM201 X10\nM203 X10', 1500, 100],
    ['set_velocity_limit ACCEL=3000 ACCEL_TO_DECEL=1 VELOCITY=50', 3000, 50],
    ['SET_VELOCITY_LIMIT ACCEL=nan VELOCITY=0', 1500, 100],
  ])('Klipper after %j', (command, accel, speed) => {
    expect(secondsOf(`${command}\nG1 X200 F6000`, klipper)).toBeCloseTo(rampedSeconds(200, accel, 0, speed, 0), 9);
  });

  it.each([
    ['M400', 2],
    ['M109 S200', 2],
    ['T1', 2],
    ['SET_PRESSURE_ADVANCE ADVANCE=0.04', 2],
    ['T0\nM104 S200\nM106\nG92 E0\nSET_PRESSURE_ADVANCE ADVANCE=0', 1],
  ])('Klipper runs a line with %j in it as %i', (command, runs) => {
    const seconds = secondsOf(`G1 X100 F6000\n${command}\nG1 X200`, klipper);
    expect(seconds).toBeCloseTo(runs * rampedSeconds(200 / runs, 1500, 0, 100, 0), 9);
  });

  it('Marlin applies a limit to later moves only', () => {
    const expected = rampedSeconds(100, 500, 1.5, 100, 1.5) + rampedSeconds(100, 250, 1.5, 50, 1.5);
    expect(secondsOf('G1 X100 F6000\nM203 X50\nM201 X250\nM400\nG1 X0', marlin)).toBeCloseTo(expected, 3);
  });

  it('Marlin raises a feed to the least that M205 sets', () => {
    expect(secondsOf('M205 T50\nG1 X100 F60', marlin)).toBeCloseTo(rampedSeconds(100, 500, 1.5, 50, 1.5), 3);
  });

  it('sets firmware retraction, and takes G10 P for no retraction', () => {
    expect(lengthOverFeed('M207 S2 F60\nM208 S1 F60\nG10 P0 S200\nG11\nG10\nG11')).toBeCloseTo(5, 9);
    expect(lengthOverFeed('SET_RETRACTION RETRACT_LENGTH=2 RETRACT_SPEED=1\nG10', klipper)).toBeCloseTo(2, 9);
  });

  it("leaves the printer's profile as it was", () => {
    const before = structuredClone(marlin);
    secondsOf('M201 X1\nM205 X1\nM207 S9', marlin);
    estimate('M201 X1\nG1 X1');
    expect(marlin).toEqual(before);
  });
});
