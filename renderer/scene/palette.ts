import { nearestFeature } from '../../core/data/feature-names.ts';
import { FEATURE_NAMES } from '../../core/data/moves.ts';

/** The same in both themes, so that they match the legends. */
export const PART_COLOURS = {
  body: '#3fb3a6',
  overhang: '#f2703c',
  down: '#4d7df2',
  fine: '#c866e0',
  hover: '#fff06a',
};

/** In place of the body's colour. */
export const STATE_COLOURS = { selected: '#9fd356', misplaced: '#d63a5a', both: '#ff8fa3' };

export const OVERLAY_COLOURS = { support: '#ffd23f', sag: '#d81b4f', load: '#2f6bff' };

/** By `Mark`. */
export const MARK_COLOURS = ['#ffffff', '#2f6bff'];

interface FeatureLook {
  label: string;
  colour: string;
}

/** Close to the colours that PrusaSlicer and OrcaSlicer have taught users. */
const FEATURES: Record<(typeof FEATURE_NAMES)[number], FeatureLook> = {
  Travel: { label: 'Travel', colour: '#8793a1' },
  Retraction: { label: 'Retraction', colour: '#b08bbb' },
  'External perimeter': { label: 'Outer wall', colour: '#ff8a3d' },
  Perimeter: { label: 'Inner wall', colour: '#f7d154' },
  'Internal infill': { label: 'Sparse infill', colour: '#bf4a3f' },
  'Solid infill': { label: 'Solid infill', colour: '#9a68d4' },
  'Top solid infill': { label: 'Top surface', colour: '#f2555a' },
  'Bridge infill': { label: 'Bridge', colour: '#5590d0' },
  'Gap fill': { label: 'Gap fill', colour: '#cfd6dd' },
  'Support material': { label: 'Support', colour: '#62c96b' },
  'Support material interface': { label: 'Support top', colour: '#2c8f4e' },
  'Skirt/Brim': { label: 'Skirt or brim', colour: '#1fa598' },
  Custom: { label: 'Other', colour: '#7fb6c4' },
};

/** Another slicer's own name is shown as it stands, in the colour that the preview gives its lines. */
export function featureLook(name: string): FeatureLook {
  const nearest = FEATURE_NAMES[nearestFeature(name)];
  return nearest === name ? FEATURES[nearest] : { ...FEATURES[nearest], label: name };
}

/** From low to high. It lightens steadily, so that it reads without colour vision too. */
export const SCALE_COLOURS = ['#5a4bb5', '#3f6fd0', '#2b93c9', '#22b0ae', '#45c583', '#96d553', '#dbdc3f', '#ffe873'];

/** Stair-steps in bands of `STEP_BAND_MM`, from none to the last band and over. It darkens steadily. */
export const STEP_COLOURS = ['#c9d3d8', '#f5d665', '#f0973a', '#dc4f45', '#93278f'];
export const STEP_BAND_MM = 0.05;
