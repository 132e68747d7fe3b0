import type { SpeedSample } from '../../data/calibration.ts';
import type { SurfaceModel } from '../../data/job.ts';
import type { Bed } from '../../data/printer.ts';
import { coonsSurface } from './coons.ts';
import { linearPowerSurface } from './linear-power.ts';
import { checkCoverage, longestMeasuredMm, seriesByTurn, type Surface } from './samples.ts';

/** The surface over all lengths: past the measured ones, the turn matters less and less, up to the bed's diagonal. */
export function fitSurface(model: SurfaceModel, samples: SpeedSample[], bed: Bed): Surface {
  const series = seriesByTurn(samples);
  checkCoverage(series);
  const measured = model === 'coons' ? coonsSurface(series) : linearPowerSurface(series);
  const longestMm = longestMeasuredMm(series);
  const diagonalMm = Math.max(2 * longestMm, bed.shape === 'round' ? bed.x : Math.hypot(bed.x, bed.y));
  // Carried on so far, a slight slope in the straight paths would outrun anything that the printer was seen to do.
  const topMmS = Math.max(measured(0, longestMm), ...series[0].speedsMmS);
  return (turnDeg, segmentMm) => {
    if (segmentMm <= longestMm) return measured(turnDeg, segmentMm);
    const fromMmS = measured(turnDeg, longestMm);
    return (
      fromMmS * (topMmS / fromMmS) ** Math.min(1, Math.log(segmentMm / longestMm) / Math.log(diagonalMm / longestMm))
    );
  };
}
