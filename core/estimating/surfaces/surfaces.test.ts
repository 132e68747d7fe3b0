import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SURFACE_MODELS } from '../../data/job.ts';
import { builtInPrinter, PRINTER_IDS } from '../../profiles/catalogue.ts';
import { createBuildTimer } from '../build-timer.ts';
import { measuringCircles } from './circles.ts';
import { fitSurface } from './fit-surface.ts';
import { monotoneSpline } from './spline.ts';
import { surfaceNote } from './surface-planner.ts';

const printer = builtInPrinter();
const bed = { ...printer.bed, x: 300, y: 400 };
const grid = measuringCircles(200);
const sampled = (law) =>
  grid.map(({ turnDeg, segmentMm }) => ({ turnDeg, segmentMm, speedMmS: law(turnDeg, segmentMm) }));

/** The paper's shape: one line below the knee, and a power law above it that falls with the turn. */
const paperLaw = (turnDeg, s) => Math.min(10 + 60 * s, 60 * Math.exp(-turnDeg / 900) * s ** 0.2);
const powerLaw = (turnDeg, s) => 80 * Math.exp(-turnDeg / 100) * s ** (0.1 + turnDeg / 450);

function secondsOf(gcode, model, calibration, base = printer) {
  const timer = createBuildTimer({ printer: { ...base, calibration }, settings: { model, strokeCornerDeg: 30 } });
  timer.addGcode(`M83\n${gcode}`);
  return timer.finish().seconds;
}

describe('monotoneSpline', () => {
  it('passes through its points and never leaves the range of two neighbours', () => {
    const values = fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 5, maxLength: 5 });
    const xs = [0, 10, 20, 60, 180];
    const staysBetween = fc.property(values, fc.integer({ min: 0, max: 179 }), (ys, x) => {
      const curve = monotoneSpline(xs, ys);
      const i = xs.findLastIndex((knot) => knot <= x);
      expect(curve(xs[i])).toBeCloseTo(ys[i], 9);
      expect((curve(x) - ys[i]) * (curve(x) - ys[i + 1])).toBeLessThan(1e-9);
    });
    fc.assert(staysBetween, { seed: 1 });
  });
});

describe('fitSurface', () => {
  it('recovers a linear-power law, knee and all, between its measurements', () => {
    const surface = fitSurface('linear-power', sampled(paperLaw), bed);
    for (const turnDeg of [0, 7, 50, 150]) {
      for (const s of [0.15, 0.5, 0.75, 2, 12]) expect(surface(turnDeg, s)).toBeCloseTo(paperLaw(turnDeg, s), 6);
    }
  });

  it('reproduces with Coons patches a power law whose exponent depends on the turn', () => {
    const surface = fitSurface('coons', sampled(powerLaw), bed);
    for (const turnDeg of [0, 7, 50, 150]) {
      for (const s of [0.3, 1, 2, 12]) expect(surface(turnDeg, s)).toBeCloseTo(powerLaw(turnDeg, s), 6);
    }
  });

  it('draws the Coons patches through every measurement on their edges, and joins them at the knee', () => {
    const samples = sampled((turnDeg, s) => 5 + 400 / (4 + turnDeg) + Math.sqrt(100 * s));
    const surface = fitSurface('coons', samples, bed);
    const onEdges = samples.filter(({ turnDeg, segmentMm }) => turnDeg % 180 === 0 || segmentMm !== 4.2);
    expect(onEdges).toHaveLength(samples.length - 3);
    for (const { turnDeg, segmentMm, speedMmS } of onEdges)
      expect(surface(turnDeg, segmentMm)).toBeCloseTo(speedMmS, 9);
    expect(surface(75, 1 - 1e-9)).toBeCloseTo(surface(75, 1 + 1e-9), 5);
  });

  it.each(SURFACE_MODELS)(
    "%s follows a power curve from s_max to the straight speed at the bed's diagonal",
    (model) => {
      const surface = fitSurface(model, sampled(paperLaw), bed);
      expect(surface(90, Math.sqrt(17.4 * 500))).toBeCloseTo(Math.sqrt(paperLaw(90, 17.4) * paperLaw(0, 17.4)), 6);
      expect(surface(180, 900)).toBeCloseTo(paperLaw(0, 17.4), 6);
    },
  );

  it('names the measurements that it lacks', () => {
    const samples = sampled(paperLaw).filter((sample) => sample.turnDeg !== 180);
    expect(() => fitSurface('coons', samples, bed)).toThrow('Add two segment lengths at 180°.');
  });
});

describe.each(SURFACE_MODELS)('the %s estimator', (model) => {
  const calibration = { version: 1, samples: sampled(paperLaw) };

  it('sums s / f, taking a start from rest as a reversal', () => {
    const expected = 10 / paperLaw(180, 10) + 10 / paperLaw(0, 10) + 1 / paperLaw(90, 1);
    expect(secondsOf('G1 X10 F9000\nG1 X20\nG1 Y1', model, calibration) / expected).toBeCloseTo(1, 2);
  });

  it('keeps to the feed where that is slower, and for Z and retractions', () => {
    expect(secondsOf('G1 X10 F600\nG1 X11 Z1 F9000\nG1 E-1 F1200', model, calibration)).toBeCloseTo(
      1 + Math.SQRT2 / 150 + 0.05,
      9,
    );
  });

  it('with a measured acceleration, gives a slow move between stops its trapezoid', () => {
    // A machine that stops at every turn: f = √(a s) / 2.
    const samples = sampled((_, s) => Math.sqrt(1000 * s) / 2);
    const ramped = { version: 1, samples, twoLine: { speedMmS: 150, accelMmS2: 1000 } };
    expect(secondsOf('G1 X10 F1800', model, ramped)).toBeCloseTo(10 / 30 + 30 / 1000, 6);
    expect(secondsOf('G1 E-5 F1800', model, ramped)).toBeCloseTo(5 / 30 + 30 / 1000, 6);
  });

  it.each(PRINTER_IDS)('with no calibration, stays near the planner of %s', (id) => {
    const zigzag = Array.from({ length: 80 }, (_, i) => `G1 X${i % 4 < 2 ? 30 : 0} Y${(i + 1) >> 1} F4800`).join('\n');
    const time = (by) => secondsOf(zigzag, by, undefined, builtInPrinter(id));
    expect(Math.abs(time(model) / time('firmware') - 1)).toBeLessThan(0.085);
  });

  it('gives a finite time for segments far shorter than any measured', () => {
    const seconds = secondsOf('G1 X0.00001 F9000\nG1 X0.00002\nG1 Y0.00001', model, undefined);
    expect(seconds).toBeGreaterThan(0);
    expect(seconds).toBeLessThan(0.05);
  });
});

it('says when a planner stands in for the printer', () => {
  expect(surfaceNote(printer)).toMatch(/fitted to its own motion planner/);
  expect(surfaceNote({ ...printer, calibration: { version: 1, samples: sampled(paperLaw) } })).toBeUndefined();
});
