import type { Settings } from '../data/job.ts';
import { FLAT_MM, type SurfaceProfile } from '../slicing/surface-profile.ts';
import { divide, fewestLayers, spansUpTo, thicknessOf, type Span } from './layers.ts';

/** A smaller top is a tip or a ridge, and nobody measures to it. */
const LEAST_TOP_MM2 = 1;

/** Layers of one thickness above the first. The last one or two are thinner where that lands a flat top at its true height. */
export function uniformSpans(
  { heightMm, flats }: SurfaceProfile,
  { layerMm, firstLayerMm }: Pick<Settings, 'layerMm' | 'firstLayerMm'>,
): Span[] {
  const tops = (count: number): number[] => Array.from({ length: count }, (_, i) => firstLayerMm + i * layerMm);
  const exactCount = 1 + (heightMm - firstLayerMm) / layerMm;
  const nearest = Math.max(1, Math.round(exactCount));
  const hasFlatTop = flats.some(({ zMm, areaMm2 }) => zMm > heightMm - FLAT_MM && areaMm2 >= LEAST_TOP_MM2);
  const whole = Math.floor(exactCount);
  if (!hasFlatTop || whole <= 0 || Math.abs(nearest - exactCount) * layerMm < FLAT_MM) return spansUpTo(tops(nearest));
  const restMm = (exactCount - whole) * layerMm;
  if (restMm > layerMm / 2 - FLAT_MM) return spansUpTo([...tops(whole), heightMm]);
  // A sliver would not print, so it shares the height of the layer below, unless that is the first.
  if (whole === 1) return spansUpTo([heightMm]);
  return spansUpTo([...tops(whole - 1), heightMm - (layerMm + restMm) / 2, heightMm]);
}

/** A contour file's own layers, each divided if it is thicker than the nozzle can lay. */
export function ownSpans(layerTopsMm: number[], thickestMm: number): Span[] {
  return spansUpTo(layerTopsMm).flatMap((span) => divide(span, fewestLayers(thicknessOf(span), thickestMm)));
}
