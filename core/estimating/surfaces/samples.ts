import { InputError } from '../../basics/errors.ts';
import { mean } from '../../basics/statistics.ts';
import type { SpeedSample } from '../../data/calibration.ts';

/** Mean speed in mm/s. */
export type Surface = (turnDeg: number, segmentMm: number) => number;

/** The measurements at one turn, by rising length. */
export interface Series {
  turnDeg: number;
  segmentsMm: number[];
  speedsMmS: number[];
}

const distinct = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

/** By rising turn. Repeats are averaged. */
export function seriesByTurn(samples: SpeedSample[]): Series[] {
  return distinct(samples.map((sample) => sample.turnDeg)).map((turnDeg) => {
    const atTurn = samples.filter((sample) => sample.turnDeg === turnDeg);
    const segmentsMm = distinct(atTurn.map((sample) => sample.segmentMm));
    const speedsMmS = segmentsMm.map((segmentMm) =>
      mean(atTurn.filter((sample) => sample.segmentMm === segmentMm).map((sample) => sample.speedMmS)),
    );
    return { turnDeg, segmentsMm, speedsMmS };
  });
}

/** Both surfaces may rely on what this demands. */
export function checkCoverage(series: Series[]): void {
  const lengthsAt = (turnDeg: number): number => series.find((one) => one.turnDeg === turnDeg)?.segmentsMm.length ?? 0;
  const needs: [met: boolean, what: string][] = [
    [lengthsAt(0) >= 4, 'four segment lengths at a turn of 0°'],
    [lengthsAt(180) >= 2, 'two segment lengths at 180°'],
    [series.some((one) => one.turnDeg % 180 !== 0 && one.segmentsMm.length >= 2), 'two lengths at a turn in between'],
  ];
  const missing = needs.filter(([met]) => !met).map(([, what]) => what);
  if (missing.length > 0) {
    throw new InputError(
      `The calibration has too few measurements for a speed surface. Add ${missing.join(', and ')}.`,
    );
  }
}

/** The paper's s_max: the longest segment measured on a bent path. */
export function longestMeasuredMm(series: Series[]): number {
  return Math.max(...series.flatMap((one) => (one.turnDeg % 180 === 0 ? [] : one.segmentsMm)));
}
