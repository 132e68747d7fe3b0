// A calibration as people read it, the same in the app and on the command line.
import { formatNumber } from '../basics/format.ts';
import type { SurfaceModel } from '../data/job.ts';

export const SURFACE_NAMES: Record<SurfaceModel, string> = { 'linear-power': 'Linear-power', coons: 'Coons' };

/** "12.3 s (+1.5 %)". */
export function formatPrediction(predictedSeconds: number, measuredSeconds: number): string {
  const percent = formatNumber(100 * (predictedSeconds / measuredSeconds - 1), 1);
  return `${formatNumber(predictedSeconds, 1)} s (${percent.startsWith('-') ? '' : '+'}${percent} %)`;
}
