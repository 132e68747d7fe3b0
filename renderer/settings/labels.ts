import type { Model } from '../../core/data/job.ts';
import { SETTING_LIMITS, type NumericSetting } from '../../core/data/setting-limits.ts';

export const SETTING_LABELS: Record<NumericSetting, string> = {
  layerMm: 'Layer height',
  maxLayerMm: 'Thickest layer',
  lineWidthMm: 'Line width',
  maxLineWidthMm: 'Widest hidden line',
  firstLayerMm: 'First layer height',
  firstLayerWidthMm: 'First layer line width',
  elephantFootMm: 'Elephant foot compensation',
  walls: 'Walls',
  skinMm: 'Top and bottom',
  infillPercent: 'Infill',
  overhangDeg: 'Overhang angle',
  maxBridgeMm: 'Longest bridge',
  speedMmS: 'Print speed',
  firstLayerSpeedMmS: 'First layer speed',
  travelSpeedMmS: 'Travel speed',
  minLayerSeconds: 'Least layer time',
  maxCuspMm: 'Largest cusp',
  strokeCornerDeg: 'Stroke corner',
};

export const MODEL_LABELS: Record<Model, string> = {
  firmware: 'Firmware planner',
  constant: 'Constant speed',
  trapezoid: 'Trapezoid',
  empirical: 'Empirical',
  lookahead: 'Jerk look-ahead',
  'linear-power': 'Linear-power surface',
  coons: 'Coons surface',
};

const FLAG_LABELS = new Map([
  ...Object.entries(SETTING_LIMITS).map(([key, { flag }]) => [flag, SETTING_LABELS[key as NumericSetting]] as const),
  ...['Units', 'Object', 'Material', 'Printer', 'Support', 'Brim'].map(
    (label) => [`--${label.toLowerCase()}`, label] as const,
  ),
  ['--model', 'Time model'],
]);

/** The engine's messages name commands and flags. This names the app's pages and fields in their place. */
export function inAppWords(message: string): string {
  return message
    .replace('Run "tiltwise calibrate"', 'Use the Calibration page')
    .replace(/(?<![\w-])--[a-z]+(-[a-z]+)*/g, (flag) => (FLAG_LABELS.has(flag) ? `“${FLAG_LABELS.get(flag)}”` : flag));
}
