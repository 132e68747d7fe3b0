import { describe, expect, it } from 'vitest';
import { calibrationSchema } from '../profiles/calibration-schema.ts';
import { builtInPrinter } from '../profiles/catalogue.ts';
import { fitCalibration, reportCalibration } from './fit.ts';
import { readTimes } from './read-times.ts';
import { fillTable, perform, recordWav } from './testing/simulated-printer.ts';
import { fitTwoLines } from './two-line.ts';
import { validateCalibration } from './validate.ts';
import { writeRoutine } from './write-routine.ts';

const profile = builtInPrinter();
/** Klipper's lines are exact trapezoids, so the fit must give this acceleration back. */
const truth = { ...builtInPrinter('generic-klipper').motion, maxAccel: 1700 };

function tabled(routine) {
  const { gcode, table } = writeRoutine(routine, profile);
  return readTimes('times.csv', Buffer.from(fillTable(table, perform(gcode, truth))), routine, profile.bed);
}

const times = tabled('test');
const changed = (change) => ({ ...times, measurements: times.measurements.map((one) => ({ ...one, ...change(one) })) });
const strokes = (...pairs) => pairs.map(([lengthMm, seconds]) => ({ lengthMm, seconds }));

describe('fitTwoLines', () => {
  it("solves the paper's equations", () => {
    const fit = fitTwoLines(strokes([250, 250 / 60 + 60 / 400], [200, 200 / 60 + 60 / 400]));
    expect(fit.speedMmS).toBeCloseTo(60, 9);
    expect(fit.accelMmS2).toBeCloseTo(400, 6);
  });

  it.each([
    [strokes([250, 4], [250, 4.1]), 'two different lengths'],
    [strokes([250, 3], [200, 4]), 'no more time'],
    [strokes([250, 5], [200, 3.9]), 'none for speeding up'],
    [strokes([250, 2 * Math.sqrt(2.5)], [200, 2 * Math.sqrt(2)]), 'too short to reach a steady speed'],
  ])('refuses impossible lines %#', (lines, message) => {
    expect(() => fitTwoLines(lines)).toThrow(message);
  });
});

describe('fitCalibration', () => {
  it('finds the speed and acceleration of a simulated printer from a noisy recording', () => {
    const wav = recordWav(perform(writeRoutine('test', profile).gcode, truth), { rateHz: 8000 });
    const { calibration, surfaces } = fitCalibration(readTimes('room.wav', wav, 'test', profile.bed), profile);
    expect(calibration.twoLine.speedMmS / profile.speedsMmS.travel).toBeCloseTo(1, 2);
    expect(calibration.twoLine.accelMmS2 / 1700).toBeCloseTo(1, 1);
    const exact = fitCalibration(times, profile).calibration.samples;
    calibration.samples.forEach((sample, i) => expect(sample.speedMmS / exact[i].speedMmS).toBeCloseTo(1, 1));
    expect(surfaces.map(({ r2 }) => r2 > 0.98)).toEqual([true, true]);
    expect(calibrationSchema.parse(calibration)).toEqual(calibration);
  });

  it('reports MAE and R² as they are defined', () => {
    // Repeats 2 mm/s either side of a level surface: it explains none of their spread.
    const { samples } = fitCalibration(times, profile).calibration;
    const level = samples.flatMap((sample) => [48, 52].map((speedMmS) => ({ ...sample, speedMmS })));
    for (const { maeMmS, r2 } of reportCalibration({ version: 1, samples: level }, profile.bed).surfaces) {
      expect(maeMmS).toBeCloseTo(2, 9);
      expect(r2).toBeCloseTo(0, 9);
    }
  });

  it('fits two lines alone', () => {
    const lines = readTimes('lines.csv', Buffer.from('length,time\n250,2.7\n200,2.2'), 'test', profile.bed);
    expect(fitCalibration(lines, profile).calibration).toEqual({
      version: 1,
      twoLine: { speedMmS: 100, accelMmS2: 500 },
    });
  });

  it('warns when the times are those of a larger bed, or have lost their pause', () => {
    const slower = changed((one) => ({ seconds: 1.1 * one.seconds }));
    expect(fitCalibration(times, profile).warnings).toEqual([]);
    expect(fitCalibration(slower, profile).warnings).toEqual([expect.stringContaining('written for this printer')]);
    expect(readTimes('a.csv', Buffer.from('length,time\n250,2'), 'test', profile.bed).warnings[0]).toMatch(/no pause/);
  });

  it('keeps the surfaces, with a warning, when only the lines make no sense', () => {
    const report = fitCalibration(
      changed((one) => one.kind === 'line' && { seconds: 9 }),
      profile,
    );
    expect(Object.keys(report.calibration)).toEqual(['version', 'samples']);
    expect(report.warnings).toEqual([expect.stringContaining('No acceleration was fitted')]);
  });

  it.each([
    ['faster than the feed', (one) => ({ seconds: one.seconds / 2 }), 'cannot have done'],
    [
      'faster round sharper turns',
      (one) => one.turnDeg === 120 && { seconds: one.lengthMm / 140 },
      'no physical sense',
    ],
    [
      'slower on longer segments',
      (one) => one.turnDeg === 0 && one.segmentMm > 9 && { seconds: 20 },
      'no physical sense',
    ],
    ['too few', (one) => one.turnDeg === 0 && { kind: 'random' }, 'four segment lengths'],
  ])('refuses times that are %s', (_, change, message) => {
    expect(() => fitCalibration(changed(change), profile)).toThrow(message);
  });

  it('refuses samples that no surface comes near', () => {
    const { samples } = fitCalibration(times, profile).calibration;
    const scattered = samples.flatMap((sample) => [10, 90].map((speedMmS) => ({ ...sample, speedMmS })));
    expect(() => reportCalibration({ version: 1, samples: scattered }, profile.bed)).toThrow('by 40 mm/s on average');
  });
});

describe('validateCalibration', () => {
  const calibrated = { ...profile, calibration: fitCalibration(times, profile).calibration };
  const random = tabled('validation');

  it("predicts the random paths within the paper's 5.5 %", () => {
    const { paths, meanErrorPercent } = validateCalibration(random, calibrated);
    expect(paths).toHaveLength(6);
    expect(Math.max(...Object.values(meanErrorPercent))).toBeLessThan(5.5);
  });

  it('shows a printer that has become twice as slow', () => {
    const measurements = random.measurements.map((one) => ({ ...one, seconds: 2 * one.seconds }));
    expect(validateCalibration({ ...random, measurements }, calibrated).meanErrorPercent.coons / 100).toBeCloseTo(
      0.5,
      1,
    );
  });

  it("refuses the test's table", () => {
    expect(() => validateCalibration(times, calibrated)).toThrow('6 validation paths');
  });
});

it('refuses a stored calibration from a newer version', () => {
  expect(calibrationSchema.safeParse({ version: 2 }).error.issues[0].message).toMatch(/newer Tiltwise/);
});
