import { describe, expect, it } from 'vitest';
import { resolveJob } from '../jobs/resolve-job.ts';
import { builtInMaterial } from '../profiles/catalogue.ts';
import { parsePrinter } from '../profiles/printer-schema.ts';
import { empiricalSeconds } from './empirical.ts';

const SPACING_MM = 0.45 - 0.2 * (1 - Math.PI / 4);

function jobWith(input = {}, { maxAccel = 1000, preset = 'default', calibration = undefined } = {}) {
  const motion = { firmware: 'klipper', maxVelocity: 500, maxAccel };
  const printer = parsePrinter({ name: 'Test', bed: { x: 200, y: 200, z: 200 }, motion, calibration });
  const settings = { speedMmS: 50, minLayerSeconds: 0, ...input };
  return resolveJob(settings, { printer, material: builtInMaterial('pla'), preset }).job;
}

const layer = (areas) => ({ wallLengthMm: 0, solidAreaMm2: 0, sparseAreaMm2: 0, thicknessMm: 0.2, ...areas });

describe('empiricalSeconds', () => {
  it('gives the plates their own outlines back: 21 strokes, each losing u / a', () => {
    const wallLengthMm = 40 + 120 + 200 + 120 + 140 + 40 * Math.PI;
    expect(empiricalSeconds(jobWith(), [layer({ wallLengthMm })])).toBeCloseTo(wallLengthMm / 50 + 21 * 0.05, 3);
  });

  it('predicts a plate that it was not fitted on', () => {
    // At 45°, a 35 mm square takes 35√2 / spacing lines, joined by strokes of spacing × √2 that never reach speed.
    const lines = (35 * Math.SQRT2) / SPACING_MM;
    const exact = 35 ** 2 / SPACING_MM / 50 + lines * (0.05 + 2 * Math.sqrt((SPACING_MM * Math.SQRT2) / 1000));
    expect(empiricalSeconds(jobWith(), [layer({ solidAreaMm2: 35 ** 2 })]) / exact).toBeCloseTo(1, 1);
  });

  it.each([20, 50, 100])('lays area × %d %% over the spacing, plus the joins, when ramps cost nothing', (percent) => {
    const job = jobWith({ infillPercent: percent }, { maxAccel: 1e6 });
    const pathMm = 50 * empiricalSeconds(job, [layer({ sparseAreaMm2: 1000 })]);
    // The joins follow half of the plates' 746 mm of outline, around 6,557 mm².
    expect(pathMm / ((10 * percent) / SPACING_MM + (1000 * 373) / 6557)).toBeCloseTo(1, 1);
  });

  it('spends nothing on the inside of a hollow part', () => {
    expect(empiricalSeconds(jobWith({ infillPercent: 0 }), [layer({ sparseAreaMm2: 1000 })])).toBe(0);
  });

  it('keeps to the flow cap, except in a study', () => {
    const layers = [layer({ wallLengthMm: 1000 })];
    const capped = jobWith({ speedMmS: 400 }, { maxAccel: 1e6 });
    expect(empiricalSeconds(capped, layers)).toBeCloseTo((1000 * 0.2 * SPACING_MM) / capped.material.maxFlowMm3S, 1);
    expect(empiricalSeconds(jobWith({ speedMmS: 400 }, { maxAccel: 1e6, preset: 'paper' }), layers)).toBeCloseTo(
      2.5,
      1,
    );
  });

  it('stretches a layer to the least layer time, but not below the least speed', () => {
    const job = jobWith({ minLayerSeconds: 10 });
    expect(empiricalSeconds(job, [layer({ wallLengthMm: 300 }), layer({ wallLengthMm: 300 })])).toBe(20);
    expect(empiricalSeconds(job, [layer({ wallLengthMm: 30 })])).toBeCloseTo(30 / job.material.minSpeedMmS, 9);
  });

  it('prefers a measured acceleration to the profile', () => {
    const calibration = { twoLine: { speedMmS: 150, accelMmS2: 400 } };
    const layers = [layer({ wallLengthMm: 200, solidAreaMm2: 500 })];
    const expected = empiricalSeconds(jobWith({}, { maxAccel: 400 }), layers);
    expect(empiricalSeconds(jobWith({}, { calibration }), layers)).toBeCloseTo(expected, 9);
  });
});
