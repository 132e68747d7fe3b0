import type { Material } from './material.ts';
import type { Printer, Speeds } from './printer.ts';

export const MODELS = ['firmware', 'constant', 'trapezoid', 'empirical', 'lookahead', 'linear-power', 'coons'] as const;
export type Model = (typeof MODELS)[number];

export const PRESETS = ['default', 'thorough', 'paper'] as const;
export type Preset = (typeof PRESETS)[number];

export const SUPPORT_MODES = ['auto', 'bed', 'none'] as const;
export const BRIM_MODES = ['auto', 'always', 'none'] as const;
export const SEAMS = ['aligned', 'back', 'nearest'] as const;

export interface Settings {
  layerMm: number;
  maxLayerMm: number;
  /** Outer walls and skins that show keep `layerMm`, because the user chose it and gave no thickest layer. */
  keepsLayer: boolean;
  firstLayerMm: number;
  lineWidthMm: number;
  /** The widest that a line which nobody sees may be. */
  maxLineWidthMm: number;
  firstLayerWidthMm: number;
  elephantFootMm: number;
  walls: number;
  skinMm: number;
  infillPercent: number;
  support: (typeof SUPPORT_MODES)[number];
  brim: (typeof BRIM_MODES)[number];
  seam: (typeof SEAMS)[number];
  /** Set only by the user. Faces that lean further than this from the vertical then need support. */
  overhangDeg?: number;
  /** Set only by the user: the longest span that is bridged without support. */
  maxBridgeMm?: number;
  speedsMmS: Speeds;
  minLayerSeconds: number;
  /** Set only by the user. With it, cusp layering joins the search. */
  maxCuspMm?: number;
  model: Model;
  /** For the trapezoid model: a sharper turn than this ends a stroke. */
  strokeCornerDeg: number;
  /** The paper's rules: one slope on every layer, a first layer that may merge, any thickness, no flow cap. */
  study: boolean;
  /** A contour file lying as loaded keeps its own layers, because the user chose no other thickness. */
  ownLayers: boolean;
}

/** What the user chose. Anything left out comes from the preset, printer, material or part. */
export interface SettingsInput extends Partial<Omit<Settings, 'speedsMmS' | 'study' | 'ownLayers' | 'keepsLayer'>> {
  /** Every extrusion speed except the first layer's. */
  speedMmS?: number;
  firstLayerSpeedMmS?: number;
  travelSpeedMmS?: number;
}

/** Everything that decides a build, apart from the part and the variant. */
export interface Job {
  printer: Printer;
  material: Material;
  settings: Settings;
}

export const SURFACE_MODELS = ['linear-power', 'coons'] as const satisfies Model[];

export type SurfaceModel = (typeof SURFACE_MODELS)[number];
