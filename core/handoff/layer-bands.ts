import type { Layering } from '../data/variant.ts';

/** A stretch of the part's height that is printed in layers of one thickness. */
export interface Band {
  bottomMm: number;
  topMm: number;
  layerMm: number;
}

const SLACK_MM = 1e-6;

/**
 * The first layer has a band of its own, as in the profiles that slicers write. A slicer does not hold a profile to
 * the printer's thickest layer, so a thicker one is divided here; and it drops a profile that ends off the part's top.
 */
export function bandsOf(layerTopsMm: number[], heightMm: number, maxLayerMm: number): Band[] {
  const bands: Band[] = [];
  layerTopsMm.forEach((topMm, i) => {
    const bottomMm = layerTopsMm[i - 1] ?? 0;
    if (bottomMm >= heightMm) return;
    const layerMm = (topMm - bottomMm) / Math.max(1, Math.ceil((topMm - bottomMm - SLACK_MM) / maxLayerMm));
    const below = bands[bands.length - 1];
    if (i > 1 && Math.abs(below.layerMm - layerMm) <= SLACK_MM) below.topMm = topMm;
    else bands.push({ bottomMm, topMm, layerMm });
  });
  bands[bands.length - 1].topMm = heightMm;
  return bands;
}

/** The thickness that covers most of the height above the first layer. */
export function usualLayerMm(bands: Band[]): number {
  const upper = bands.length > 1 ? bands.slice(1) : bands;
  return upper.reduce((a, b) => (b.topMm - b.bottomMm > a.topMm - a.bottomMm ? b : a)).layerMm;
}

/**
 * Whether one layer height, with the slicer's own first layer, cannot give these layers. Uniform layering thins its
 * last two to land on a flat top, which is not worth a profile: PrusaSlicer 2.9 refuses one beside organic supports.
 */
export function needsProfile(bands: Band[], layerTopsMm: number[], layering: Layering): boolean {
  const endMm = layering === 'uniform' ? (layerTopsMm.at(-3) ?? 0) : Infinity;
  return bands.slice(2).some(({ bottomMm }) => bottomMm < endMm);
}
