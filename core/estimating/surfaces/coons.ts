import { longestMeasuredMm, type Series, type Surface } from './samples.ts';
import { monotoneSpline, type Curve } from './spline.ts';

// Lengths and speeds are logarithms here. Speeds span a factor of twenty, and a patch blended in plain mm/s can go
// negative; blended in logarithms it reproduces a power law exactly.

const lerp = (from: number, to: number, share: number): number => from + (to - from) * share;

/** A boundary at one length: log speed by turn. */
interface Edge {
  logMm: number;
  curve: Curve;
}

/** The length below `limitMm` that was measured at the most turns, or the longer of two that tie. */
function commonestMm(series: Series[], limitMm: number): number {
  const lengthsMm = series.slice(1).flatMap((one) => one.segmentsMm.filter((s) => s < limitMm));
  const uses = (segmentMm: number): number => lengthsMm.filter((s) => s === segmentMm).length;
  return lengthsMm.sort((a, b) => uses(b) - uses(a) || b - a).at(0) ?? limitMm / 10;
}

function edgeAt(segmentMm: number, series: Series[], straight: Curve, reversed: Curve): Edge {
  const logMm = Math.log(segmentMm);
  const between = series.slice(1, -1).filter((one) => one.segmentsMm.includes(segmentMm));
  const logSpeeds = between.map((one) => Math.log(one.speedsMmS[one.segmentsMm.indexOf(segmentMm)]));
  const turnsDeg = [0, ...between.map((one) => one.turnDeg), 180];
  return { logMm, curve: monotoneSpline(turnsDeg, [straight(logMm), ...logSpeeds, reversed(logMm)]) };
}

/** How far a turn has come from straight on (0) to a reversal (1), going by its effect on speed. */
function sharpness({ curve }: Edge): Curve {
  const [top, fall] = [curve(0), curve(0) - curve(180)];
  return (turnDeg) => (fall > 0.1 ? Math.min(1, Math.max(0, (top - curve(turnDeg)) / fall)) : turnDeg / 180);
}

/** Medina-Sanchez's two bilinearly blended Coons patches, which meet at the knee. */
export function coonsSurface(series: Series[]): Surface {
  const [straight, reversed] = [series[0], series[series.length - 1]].map((one) =>
    monotoneSpline(one.segmentsMm.map(Math.log), one.speedsMmS.map(Math.log)),
  );
  const longestMm = longestMeasuredMm(series);
  const kneeMm = commonestMm(series, longestMm);
  const [near, seam, far] = [commonestMm(series, kneeMm), kneeMm, longestMm].map((segmentMm) =>
    edgeAt(segmentMm, series, straight, reversed),
  );
  const blend = sharpness(seam);
  return (turnDeg, segmentMm) => {
    const logMm = Math.log(segmentMm);
    const u = blend(turnDeg);
    const ruled = (at: number): number => lerp(straight(at), reversed(at), u);
    // The other ruled surface, less the bilinear one: what each edge adds to the first.
    const bulge = (edge: Edge): number => edge.curve(turnDeg) - ruled(edge.logMm);
    const outer = logMm < seam.logMm ? near : far;
    const share = Math.min(1, (logMm - seam.logMm) / (outer.logMm - seam.logMm));
    return Math.exp(ruled(logMm) + lerp(bulge(seam), bulge(outer), share));
  };
}
