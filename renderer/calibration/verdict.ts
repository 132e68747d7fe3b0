import { formatNumber } from '../../core/basics/format.ts';
import type { CalibrationReport, ValidationReport } from '../../core/data/calibration-report.ts';
import { SURFACE_MODELS, type Model } from '../../core/data/job.ts';

export interface Verdict {
  kind: 'success' | 'info' | 'warning';
  title: string;
  text: string;
  /** The time model worth using, if any is. */
  model?: Model;
}

const GOOD_R2 = 0.95;
const GOOD_PERCENT = 5;
const ROUGH_PERCENT = 15;

/** A fit can only agree with its own measurements. Whether it predicts is for the validation to say. */
export function fitVerdict({ surfaces }: CalibrationReport): Verdict {
  const best = surfaces.toSorted((a, b) => a.maeMmS - b.maeMmS).at(0);
  if (!best) {
    const text = 'Only straight lines were timed, so corners are a guess. Time the circles too for closer estimates.';
    return { kind: 'info', title: 'A rough calibration', text, model: 'trapezoid' };
  }
  const miss = `It misses the measured speeds by ${formatNumber(best.maeMmS, 1)} mm/s on average.`;
  return best.r2 >= GOOD_R2
    ? {
        kind: 'success',
        title: 'A close fit',
        text: `${miss} Validate it to learn how well it predicts.`,
        model: best.model,
      }
    : { kind: 'warning', title: 'A poor fit', text: `${miss} Check the times, or record the test again.` };
}

export function validationVerdict({ meanErrorPercent }: ValidationReport): Verdict {
  const [model] = SURFACE_MODELS.toSorted((a, b) => meanErrorPercent[a] - meanErrorPercent[b]);
  const percent = meanErrorPercent[model];
  const miss = `On paths that it had not seen, it was ${formatNumber(percent, 1)} % off on average. Whole prints can be further off.`;
  if (percent <= GOOD_PERCENT) return { kind: 'success', title: 'The calibration holds', text: miss, model };
  if (percent <= ROUGH_PERCENT) return { kind: 'info', title: 'Good for rough times only', text: miss, model };
  const advice = 'Run the test again, or import the printer’s configuration under Printers.';
  return { kind: 'warning', title: 'Do not rely on this calibration', text: `${miss} ${advice}` };
}
