import type { Moves } from './planner.ts';

/** What a move is for. Extrusions carry PrusaSlicer's `;TYPE:` names. */
export const FEATURE_NAMES = [
  'Travel',
  'Retraction',
  'External perimeter',
  'Perimeter',
  'Internal infill',
  'Solid infill',
  'Top solid infill',
  'Bridge infill',
  'Gap fill',
  'Support material',
  'Support material interface',
  'Skirt/Brim',
  'Custom',
] as const;

/** Indices into `FEATURE_NAMES`. */
export const Feature = {
  travel: 0,
  retraction: 1,
  outerWall: 2,
  innerWall: 3,
  infill: 4,
  solid: 5,
  top: 6,
  bridge: 7,
  gap: 8,
  support: 9,
  supportTop: 10,
  brim: 11,
  custom: 12,
} as const;
export type Feature = (typeof Feature)[keyof typeof Feature];

/**
 * The moves of one layer, in machine coordinates, already rounded as G-code prints them (micrometres, five decimals
 * of filament, whole mm/min): so the planner times exactly what the writer writes.
 * A layer is one course of outer wall; under local merging it may begin with thick hidden lines
 * at a lower Z. The producer reuses this object and its arrays for the next layer.
 */
export interface LayerMoves extends Moves {
  index: number;
  topMm: number;
  thicknessMm: number;
  feature: Uint8Array;
  /** The bead's thickness and width; zero unless the move lays one. */
  heightMm: Float32Array;
  widthMm: Float32Array;
  /** The printing acceleration to set before the move; zero leaves it as it is. Klipper also travels at it. */
  accelMmS2: Float32Array;
  /** Of a move that lays a bead. */
  fanPercent: Uint8Array;
  /** On a plate, a layer comes in pieces that share its index: each is one object's, and begins and ends retracted. */
  object?: number;
}

export interface Footprint {
  minXMm: number;
  minYMm: number;
  maxXMm: number;
  maxYMm: number;
}

/**
 * One variant's move stream. It takes over with the filament retracted by the printer's retraction length, opens with a
 * travel from wherever the head is, and ends retracted, on its last layer.
 */
export interface Build {
  layerCount: number;
  firstLayerMm: number;
  heightMm: number;
  /** On the bed, with support and brim. */
  footprint: Footprint;
  /** May be called again, and gives the same moves each time. */
  layers(): Iterable<LayerMoves>;
}

/** Moves `from` up to `to`, as views on the same arrays. */
export function movesBetween(layer: LayerMoves, from: number, to: number): LayerMoves {
  return {
    index: layer.index,
    topMm: layer.topMm,
    thicknessMm: layer.thicknessMm,
    count: to - from,
    xMm: layer.xMm.subarray(from),
    yMm: layer.yMm.subarray(from),
    zMm: layer.zMm.subarray(from),
    filamentMm: layer.filamentMm.subarray(from),
    feedMmS: layer.feedMmS.subarray(from),
    feature: layer.feature.subarray(from),
    heightMm: layer.heightMm.subarray(from),
    widthMm: layer.widthMm.subarray(from),
    accelMmS2: layer.accelMmS2.subarray(from),
    fanPercent: layer.fanPercent.subarray(from),
  };
}
