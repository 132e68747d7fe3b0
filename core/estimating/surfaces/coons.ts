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

/** The paper's s_c0: the length, short of the longest, that was measured at the most turns. */
function seamMm(series: Series[], longestMm: number): number {
  const lengthsMm = series.slice(1).flatMap((one) => one.segmentsMm.filter((s) => s < longestMm));
  const uses = (segmentMm: number): number => lengthsMm.filter((s) => s === segmentMm).length;
  return lengthsMm.reduce((best, s) => (uses(s) > uses(best) ? s : best));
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
  const seam = edgeAt(seamMm(series, longestMm), series, straight, reversed);
  const far = edgeAt(longestMm, series, straight, reversed);
  const blend = sharpness(seam);
  const logShortestMm = Math.min(Math.log(series[0].segmentsMm[0]), seam.logMm - 1);
  return (turnDeg, segmentMm) => {
    const logMm = Math.log(segmentMm);
    const u = blend(turnDeg);
    const ruled = (at: number): number => lerp(straight(at), reversed(at), u);
    // The other ruled surface, less the bilinear one: what each edge adds to the first. The shortest adds nothing.
    const bulge = (edge: Edge): number => edge.curve(turnDeg) - ruled(edge.logMm);
    const added =
      logMm < seam.logMm
        ? bulge(seam) * Math.max(0, (logMm - logShortestMm) / (seam.logMm - logShortestMm))
        : lerp(bulge(seam), bulge(far), (logMm - seam.logMm) / (far.logMm - seam.logMm));
    return Math.exp(ruled(logMm) + added);
  };
}
