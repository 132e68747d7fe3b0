import { fitLine, sum } from '../../basics/statistics.ts';
import { longestMeasuredMm, type Series, type Surface } from './samples.ts';
import { monotoneSpline, type Curve } from './spline.ts';

function fitPower(segmentsMm: number[], speedsMmS: number[]): Curve {
  const { slope, intercept } = fitLine(segmentsMm.map(Math.log), speedsMmS.map(Math.log));
  return (segmentMm) => Math.exp(intercept) * segmentMm ** slope;
}

/** L(s), and the length above which a power law fits the straight paths better. */
function fitBelowKnee({ segmentsMm, speedsMmS }: Series): { line: Curve; kneeMm: number } {
  const splits = segmentsMm.slice(2, -1).map((kneeMm, i) => {
    const split = i + 2;
    const { slope, intercept } = fitLine(segmentsMm.slice(0, split), speedsMmS.slice(0, split));
    // Whatever the line does further down, it must not predict a standstill.
    const line: Curve = (s) => Math.max(intercept + slope * s, (speedsMmS[0] * Math.min(1, s / segmentsMm[0])) / 2);
    const power = fitPower(segmentsMm.slice(split), speedsMmS.slice(split));
    return { line, kneeMm, misfit: sum(segmentsMm.map((s, j) => ((j < split ? line : power)(s) - speedsMmS[j]) ** 2)) };
  });
  return splits.reduce((best, split) => (split.misfit < best.misfit ? split : best));
}

/** P(s) through the measurements above the knee, or else the longest two. */
function fitAboveKnee({ segmentsMm, speedsMmS }: Series, kneeMm: number): Curve {
  const first = Math.min(segmentsMm.filter((s) => s < kneeMm).length, segmentsMm.length - 2);
  return fitPower(segmentsMm.slice(first), speedsMmS.slice(first));
}

/**
 * Medina-Sanchez's linear-power surface: the line L(s) for short segments, then a power law from where the two cross.
 * Taking the lesser of the two gives the paper's knee wherever there is one, and still holds where corners are slower
 * than L at every length, as they are under today's firmware.
 */
export function linearPowerSurface(series: Series[]): Surface {
  const { line, kneeMm } = fitBelowKnee(series[0]);
  const fitted = series.filter((one) => one.segmentsMm.length >= 2);
  const powers = fitted.map((one) => fitAboveKnee(one, kneeMm));
  const acrossTurns = (segmentMm: number): Curve =>
    monotoneSpline(
      fitted.map((one) => one.turnDeg),
      powers.map((power) => Math.log(power(segmentMm))),
    );
  const longestMm = longestMeasuredMm(series);
  const [logNear, logFar] = [acrossTurns(longestMm / 10), acrossTurns(longestMm)];
  return (turnDeg, segmentMm) => {
    const far = logFar(turnDeg);
    return Math.min(line(segmentMm), Math.exp(far + (far - logNear(turnDeg)) * Math.log10(segmentMm / longestMm)));
  };
}
