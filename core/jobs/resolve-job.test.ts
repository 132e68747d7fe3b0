import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../basics/errors.ts';
import { SETTING_LIMITS } from '../data/setting-limits.ts';
import { builtInFile, builtInMaterial } from '../profiles/catalogue.ts';
import { parsePrinter } from '../profiles/printer-schema.ts';
import { resolveJob } from './resolve-job.ts';

function resolve(
  input = {},
  { id = 'generic-marlin', changes = {}, material = 'pla', preset = 'default', layerTopsMm } = {},
) {
  const printer = parsePrinter({ ...builtInFile(id), ...changes });
  const { job, warnings } = resolveJob(input, {
    printer,
    material: builtInMaterial(material),
    preset,
    part: layerTopsMm && { layerTopsMm },
  });
  return { ...job.settings, material: job.material, warnings };
}

const extrusionSpeeds = ({ speedsMmS }) =>
  new Set(Object.entries(speedsMmS).flatMap(([key, speed]) => (/firstLayer|travel/.test(key) ? [] : speed)));

describe('defaults', () => {
  it('are the documented ones', () => {
    expect(resolve()).toMatchObject({
      ...{ layerMm: 0.2, maxLayerMm: 0.3, lineWidthMm: 0.45, walls: 2, skinMm: 0.8, infillPercent: 20 },
      ...{ support: 'auto', brim: 'auto', seam: 'aligned', minLayerSeconds: 12, model: 'firmware' },
      ...{ study: false, ownLayers: false, warnings: [] },
    });
  });

  it('follow the nozzle, the printer and each other', () => {
    expect(resolve({}, { changes: { nozzleMm: 0.6 } })).toMatchObject({
      layerMm: 0.3,
      maxLayerMm: 0.45,
      lineWidthMm: 0.675,
    });
    expect(resolve({}, { id: 'prusa-mk3s' }).maxLayerMm).toBe(0.25);
    expect(resolve({ layerMm: 0.32 }).maxLayerMm).toBe(0.32);
    expect(resolve({ lineWidthMm: 0.25 }).maxLayerMm).toBe(0.25);
  });

  it("leave the first layer's and the travel speed alone under --speed", () => {
    const settings = resolve({ speedMmS: 900 });
    expect(extrusionSpeeds(settings)).toEqual(new Set([900]));
    expect(settings.speedsMmS).toMatchObject({ firstLayer: 25, travel: 150 });
  });
});

describe('the paper preset', () => {
  it('is solid and unsupported, at one speed', () => {
    const settings = resolve({}, { preset: 'paper' });
    expect(settings).toMatchObject({
      study: true,
      infillPercent: 100,
      support: 'none',
      brim: 'none',
      model: 'constant',
      minLayerSeconds: 0,
    });
    expect(extrusionSpeeds(settings)).toEqual(new Set([settings.speedsMmS.firstLayer]));
  });

  it('gives way to flags, and takes layers too thick to print', () => {
    const input = {
      layerMm: 0.5,
      maxLayerMm: 1,
      infillPercent: 0,
      support: 'auto',
      model: 'firmware',
      minLayerSeconds: 5,
    };
    expect(resolve(input, { preset: 'paper' })).toMatchObject({
      ...input,
      warnings: [expect.stringContaining('not to print')],
    });
    expect(resolve({ speedMmS: 40, firstLayerSpeedMmS: 10 }, { preset: 'paper' }).speedsMmS).toMatchObject({
      top: 40,
      firstLayer: 10,
    });
  });
});

describe('a contour file', () => {
  const layerTopsMm = [0.5, 1, 1.5, 2];

  it('keeps its usual spacing', () => {
    expect(resolve({}, { layerTopsMm: [0.3, 0.4, 0.5, 0.6] })).toMatchObject({
      ownLayers: true,
      layerMm: 0.1,
      warnings: [],
    });
    expect(resolve({}, { layerTopsMm, preset: 'paper' })).toMatchObject({
      ownLayers: true,
      layerMm: 0.5,
      maxLayerMm: 0.5,
    });
  });

  it('has slices that are too thick divided, with a warning', () => {
    expect(resolve({}, { layerTopsMm })).toMatchObject({
      ownLayers: true,
      layerMm: 0.25,
      maxLayerMm: 0.3,
      warnings: [expect.stringContaining('2 layers of 0.25 mm')],
    });
  });

  it('is sliced again under --layer', () => {
    expect(resolve({ layerMm: 0.1 }, { layerTopsMm })).toMatchObject({ ownLayers: false, layerMm: 0.1, warnings: [] });
  });
});

describe('materials', () => {
  it("take the printer's own figures and stay within its heaters", () => {
    expect(resolve({}, { id: 'prusa-mk4' })).toMatchObject({
      minLayerSeconds: 8,
      material: { firstLayerNozzleC: 230, bedC: 60 },
    });
    expect(resolve({}, { changes: { maxBedC: 95 }, material: 'abs' })).toMatchObject({
      material: { firstLayerBedC: 95, bedC: 95 },
      warnings: [expect.stringContaining('110 °C')],
    });
    expect(() => resolve({}, { changes: { maxNozzleC: 245 }, material: 'abs' })).toThrow('ABS needs 255 °C');
  });
});

describe('impossible settings', () => {
  it.each([
    [{ layerMm: 0 }, '--layer must be from 0.01 to 10 mm, not 0.'],
    [{ layerMm: 0.5 }, '--layer 0.5 is too thick for the 0.4 mm nozzle'],
    [{ maxLayerMm: 1 }, '--max-layer 1 is too thick'],
    [{ layerMm: 0.3, maxLayerMm: 0.2 }, '--max-layer 0.2 is below --layer 0.3'],
    [{ lineWidthMm: 2 }, '--line-width must be from 0.2 to 1.2 mm'],
    [{ lineWidthMm: 0.25, layerMm: 0.3 }, '--line-width 0.25 is below --layer 0.3'],
    [{ walls: 1.5 }, '--walls must be a whole number'],
    [{ infillPercent: 101 }, '--infill must be from 0 to 100 %'],
    [{ speedMmS: NaN }, '--speed must be'],
    [{ support: 'tree' }, '--support must be one of auto, bed, none'],
  ])('%j is refused by its flag', (input, message) => {
    expect(() => resolve(input)).toThrow(message);
  });

  it('never get through', () => {
    const value = fc.constantFrom(-1, 0, 0.05, 0.2, 0.3, 0.5, 1, 2, 60, 1e9, NaN);
    const inputs = fc.dictionary(fc.constantFrom(...Object.keys(SETTING_LIMITS)), value, { maxKeys: 3 });
    fc.assert(
      fc.property(inputs, (input) => {
        try {
          const { layerMm, maxLayerMm, lineWidthMm, speedsMmS } = resolve(input);
          return (
            layerMm > 0 &&
            layerMm <= maxLayerMm &&
            maxLayerMm <= Math.min(0.32, lineWidthMm) &&
            Object.values(speedsMmS).every((speed) => speed > 0)
          );
        } catch (error) {
          return error instanceof InputError && error.message.startsWith('--');
        }
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

it('says when a speed surface was fitted to the planner, not measured', () => {
  expect(resolve({ model: 'coons' }).warnings.join()).toMatch(/no measured speed surface/);
  expect(resolve({ model: 'trapezoid' }).warnings).toEqual([]);
});
