import { BRIM_MODES, MODELS, SEAMS, SUPPORT_MODES, type SettingsInput } from './job.ts';

interface SettingLimit {
  flag: string;
  unit: string;
  min: number;
  max: number;
  whole?: true;
}

/** Each has the flag of its own name. */
export const SETTING_CHOICES = { support: SUPPORT_MODES, brim: BRIM_MODES, seam: SEAMS, model: MODELS } as const;

export type ChoiceSetting = keyof typeof SETTING_CHOICES;
export type NumericSetting = Exclude<keyof SettingsInput, ChoiceSetting>;

/** What no printer could go beyond. `resolveJob` also checks the settings against each other and the nozzle. */
export const SETTING_LIMITS: Record<NumericSetting, SettingLimit> = {
  layerMm: { flag: '--layer', unit: 'mm', min: 0.01, max: 10 },
  maxLayerMm: { flag: '--max-layer', unit: 'mm', min: 0.01, max: 10 },
  lineWidthMm: { flag: '--line-width', unit: 'mm', min: 0.05, max: 10 },
  maxLineWidthMm: { flag: '--max-line-width', unit: 'mm', min: 0.05, max: 10 },
  firstLayerMm: { flag: '--first-layer', unit: 'mm', min: 0.01, max: 10 },
  firstLayerWidthMm: { flag: '--first-layer-width', unit: 'mm', min: 0.05, max: 10 },
  elephantFootMm: { flag: '--elephant-foot', unit: 'mm', min: 0, max: 1 },
  walls: { flag: '--walls', unit: '', min: 1, max: 100, whole: true },
  skinMm: { flag: '--skin', unit: 'mm', min: 0, max: 100 },
  infillPercent: { flag: '--infill', unit: '%', min: 0, max: 100 },
  overhangDeg: { flag: '--overhang', unit: 'degrees', min: 5, max: 85 },
  maxBridgeMm: { flag: '--max-bridge', unit: 'mm', min: 0, max: 200 },
  speedMmS: { flag: '--speed', unit: 'mm/s', min: 1, max: 5000 },
  firstLayerSpeedMmS: { flag: '--first-layer-speed', unit: 'mm/s', min: 1, max: 5000 },
  travelSpeedMmS: { flag: '--travel-speed', unit: 'mm/s', min: 1, max: 5000 },
  minLayerSeconds: { flag: '--min-layer-time', unit: 's', min: 0, max: 600 },
  maxCuspMm: { flag: '--max-cusp', unit: 'mm', min: 0.001, max: 10 },
  strokeCornerDeg: { flag: '--stroke-corner', unit: 'degrees', min: 0, max: 180 },
};
