import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fitClock } from './fit-clock.ts';

const job = (plannerSeconds, clockSeconds, printingSeconds?) => ({
  name: '',
  plannerSeconds,
  clockSeconds,
  printingSeconds,
});
const LENGTHS = [600, 900, 1500, 2400, 3600, 5400, 9000, 14_400, 30_000];

it('finds any preparation and factor, through noise and two paused jobs', () => {
  const property = fc.property(
    fc.integer({ min: 100, max: 900 }),
    fc.integer({ min: 85, max: 140 }),
    fc.array(fc.integer({ min: -15, max: 15 }), { minLength: 9, maxLength: 9 }),
    fc.uniqueArray(fc.nat(8), { minLength: 2, maxLength: 2 }),
    (preparation, percent, noise, paused) => {
      const jobs = LENGTHS.map((seconds, i) =>
        job(seconds, preparation + (percent / 100) * seconds + noise[i] + (paused.includes(i) ? 7200 : 0)),
      );
      const fit = fitClock(jobs, 0);
      expect(Math.abs(fit.correction.factor - percent / 100)).toBeLessThan(0.015);
      expect(Math.abs(fit.correction.preparationSeconds - preparation)).toBeLessThan(40);
      expect(fit.jobs.map(({ outlier }) => outlier)).toEqual(LENGTHS.map((_, i) => paused.includes(i)));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it("measures the error before against the printer's allowance", () => {
  const fit = fitClock(
    [1000, 2000, 3000, 4000, 5000].map((seconds) => job(seconds, 300 + 1.1 * seconds)),
    240,
  );
  expect(fit.errorBeforePercent).toBeCloseTo(10, 9);
  expect(fit.errorAfterPercent).toBeCloseTo(0, 9);
});

it('measures the error after on jobs that the fit has not seen', () => {
  // Each job is predicted by the other three, whose median is 100 s away. A fit to all four would be 50 s away.
  const fit = fitClock(
    [1200, 1200, 1300, 1300].map((clock) => job(1000, clock)),
    0,
  );
  expect(fit.errorAfterPercent).toBeCloseTo((100 / 12 + 100 / 13) / 2, 9);
});

it('fits a factor to jobs of one length only if the time of printing is known', () => {
  expect(fitClock(Array(4).fill(job(1000, 1400)), 0).correction).toEqual({ factor: 1, preparationSeconds: 400 });
  expect(fitClock(Array(4).fill(job(1000, 1400, 1100)), 0).correction).toEqual({
    factor: 1.1,
    preparationSeconds: 300,
  });
});

it.each([
  [3, 1.5],
  [0.4, 0.8],
])('holds a factor of %f at %f, and says so', (actual, factor) => {
  const fit = fitClock(
    LENGTHS.map((seconds) => job(seconds, actual * seconds)),
    0,
  );
  expect(fit).toMatchObject({ correction: { factor }, warnings: [expect.stringContaining('motion limits')] });
  expect(fit.correction.preparationSeconds).toBeGreaterThanOrEqual(0);
});

it('refuses too few jobs', () => {
  expect(() => fitClock([job(1, 2)], 0)).toThrow('It takes 4 finished jobs');
});
