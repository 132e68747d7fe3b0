import { describe, expect, it } from 'vitest';
import { estimate, machine, rampedSeconds, secondsOf } from '../testing/machines.ts';

/** Di Angelo's machine. */
const printer = machine('marlin-jerk', {
  printAccel: 300,
  travelAccel: 1000,
  jerk: { x: 18, y: 18, z: 18, e: 18 },
  maxVelocity: { x: 100, y: 100, z: 10, e: 100 },
});

describe('constant', () => {
  it('is L / v_xy + Lz / v_z', () => {
    const layer = (z) => `G1 Z${z} F300\nG1 X30 Y40 E1 F3000\nG1 X0 Y0 E1`;
    expect(secondsOf(`M83\n${layer(0.5)}\n${layer(1)}`, printer, 'constant')).toBeCloseTo(200 / 50 + 1 / 5, 9);
  });
});

describe('trapezoid', () => {
  it('is k t1 + cruise / u + rapid / v', () => {
    const t1 = 60 / 300;
    const result = estimate('M83\nG1 X100 E3 F3600\nG1 Y50 E2\nG1 X0 F6000', { printer, model: 'trapezoid' });
    const seconds = 4 * t1 + (150 - 2 * 60 * t1) / 60 + 100 / 100;
    expect(result.seconds).toBeCloseTo(seconds, 9);
    expect(result.accelerationShare).toBeCloseTo((4 * t1) / seconds, 9);
  });

  it('gives a short stroke a triangle', () => {
    expect(secondsOf('M83\nG1 X3 E1 F3600', printer, 'trapezoid')).toBeCloseTo(2 * Math.sqrt(3 / 300), 9);
  });

  it('ends a stroke only at a turn sharper than the setting', () => {
    const bend = 'M83\nG1 X100 E1 F3600\nG1 X130 Y30 E1';
    const cruise = (100 + 30 * Math.SQRT2) / 60;
    expect(secondsOf(bend, printer, 'trapezoid', 45)).toBeCloseTo(cruise + 0.2, 9);
    expect(secondsOf(bend, printer, 'trapezoid', 44)).toBeCloseTo(cruise + 0.4, 9);
  });

  it('prefers the two-line calibration to the profile', () => {
    const calibrated = { ...printer, calibration: { twoLine: { speedMmS: 50, accelMmS2: 100 } } };
    expect(secondsOf('M83\nG1 X100 E1 F3600', calibrated, 'trapezoid')).toBeCloseTo(100 / 50 + 50 / 100, 9);
  });
});

describe('lookahead', () => {
  const seconds = (gcode) => secondsOf(gcode, printer, 'lookahead');

  it('jumps by the jerk from rest, and prints with its own acceleration', () => {
    expect(seconds('G1 X100 F6000')).toBeCloseTo(rampedSeconds(100, 1000, 18, 100, 18), 9);
    expect(seconds('G1 X100 E1 F6000')).toBeCloseTo(rampedSeconds(100, 300, 18, 100, 18), 9);
  });

  it('slows only the faster move where the sign is the same', () => {
    const expected = rampedSeconds(100, 1000, 18, 100, 30 + 18) + rampedSeconds(100, 1000, 30, 30, 18);
    expect(seconds('G1 X100 F6000\nG1 X200 F1800')).toBeCloseTo(expected, 9);
  });

  it('scales both moves at a reversal', () => {
    const expected = rampedSeconds(100, 1000, 18, 100, 12) + rampedSeconds(100, 1000, 6, 50, 18);
    expect(seconds('G1 X100 F6000\nG1 X0 F3000')).toBeCloseTo(expected, 9);
  });

  it('makes a triangle of a short move', () => {
    expect(seconds('G1 X2 F6000')).toBeCloseTo((2 * (Math.sqrt(18 ** 2 + 2000) - 18)) / 1000, 9);
  });

  it('checks the next junction again after a move too short to speed up in, and the last before one too short to brake in', () => {
    const reach = Math.sqrt(18 ** 2 + 2000);
    const expected = (2 * (reach - 18)) / 1000 + rampedSeconds(100, 1000, reach + 18, 100, reach + 18);
    expect(seconds('G1 X1 F6000\nG1 X101\nG1 X102')).toBeCloseTo(expected, 9);
  });

  it('keeps to the top speed of each axis', () => {
    expect(seconds('G1 Z50 F6000')).toBeCloseTo(5, 9);
  });
});
