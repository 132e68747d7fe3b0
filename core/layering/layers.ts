import { countBelow } from '../slicing/sections.ts';
import type { Slice } from '../slicing/slices.ts';
import type { SurfaceProfile } from '../slicing/surface-profile.ts';

/** Heights that differ by less than this are equal. */
export const HEIGHT_EPSILON_MM = 1e-4;

export interface Span {
  bottomMm: number;
  topMm: number;
}

export interface Layer extends Span {
  slice: Slice;
}

export function layerOf({ bottomMm, topMm }: Span, slice: Slice): Layer {
  return { bottomMm, topMm, slice };
}

export function thicknessOf({ bottomMm, topMm }: Span): number {
  return topMm - bottomMm;
}

/** To the micrometre, as G-code prints heights. */
export function roundedMm(valueMm: number): number {
  return Math.round(valueMm * 1000) / 1000;
}

/** The fewest equal layers, none thicker than `thickestMm`, that fill a height. */
export function fewestLayers(heightMm: number, thickestMm: number): number {
  return Math.max(1, Math.ceil((heightMm - HEIGHT_EPSILON_MM) / thickestMm));
}

export function divide({ bottomMm, topMm }: Span, count: number): Span[] {
  const at = (i: number): number => roundedMm(bottomMm + ((topMm - bottomMm) * i) / count);
  return Array.from({ length: count }, (_, i) => ({ bottomMm: at(i), topMm: at(i + 1) }));
}

export function spansUpTo(topsMm: number[]): Span[] {
  return topsMm.map((topMm, i) => ({ bottomMm: i > 0 ? roundedMm(topsMm[i - 1]) : 0, topMm: roundedMm(topMm) }));
}

/** The volume between the stacked layers and the model, where each layer takes the section at its middle. */
export function volumetricErrorMm3(layers: Span[], { slopingMm2, flats }: SurfaceProfile): number {
  let errorMm3 = 0;
  for (const layer of layers) errorMm3 += (slopingMm2.between(layer.bottomMm, layer.topMm) * thicknessOf(layer)) / 4;
  const topsMm = layers.map(({ topMm }) => topMm);
  for (const { zMm, areaMm2 } of flats) {
    const { bottomMm, topMm } = layers[Math.min(layers.length - 1, countBelow(topsMm, zMm))];
    errorMm3 += areaMm2 * roundedMm(Math.min(Math.abs(zMm - bottomMm), Math.abs(topMm - zMm)));
  }
  return Math.max(0, errorMm3);
}
