// The classic variable layer: as thick as the cusp, the step's height along the surface normal, allows.
import { forEachFace } from '../geometry/faces.ts';
import type { PosedMesh } from '../slicing/sections.ts';
import { FLAT_MM, type SurfaceProfile } from '../slicing/surface-profile.ts';
import { divide, fewestLayers, spansUpTo, type Span } from './layers.ts';

const LEAST_FLAT_MM2 = 1;

export interface CuspRules {
  maxCuspMm: number;
  firstLayerMm: number;
  minLayerMm: number;
  maxLayerMm: number;
}

/** The thickest layer that the faces in each step of FLAT_MM allow. */
function allowedThickness(mesh: PosedMesh, heightMm: number, rules: CuspRules): Float64Array {
  const allowedMm = new Float64Array(Math.ceil(heightMm / FLAT_MM) + 1).fill(rules.maxLayerMm);
  forEachFace(mesh, (_, x, y, z, lowMm, highMm) => {
    if (highMm - lowMm <= FLAT_MM && x * x + y * y < (0.002 * z) ** 2) return;
    const thickestMm = Math.max(rules.minLayerMm, (rules.maxCuspMm * Math.sqrt(x * x + y * y + z * z)) / Math.abs(z));
    if (!(thickestMm < rules.maxLayerMm)) return;
    for (let bin = Math.floor(lowMm / FLAT_MM + 0.01); bin < highMm / FLAT_MM - 0.01; bin++) {
      allowedMm[bin] = Math.min(allowedMm[bin], thickestMm);
    }
  });
  return allowedMm;
}

/** Heights on which a layer must end. Of two that are closer than the thinnest layer, the larger face wins. */
function landings({ flats, heightMm }: SurfaceProfile, { firstLayerMm, minLayerMm }: CuspRules): number[] {
  const chosenMm = [firstLayerMm];
  const largestFirst = flats.filter(({ areaMm2 }) => areaMm2 >= LEAST_FLAT_MM2).sort((a, b) => b.areaMm2 - a.areaMm2);
  for (const zMm of [heightMm, ...largestFirst.map((flat) => flat.zMm)]) {
    if (zMm > firstLayerMm && chosenMm.every((other) => Math.abs(other - zMm) >= minLayerMm)) chosenMm.push(zMm);
  }
  return chosenMm.sort((a, b) => a - b);
}

function thickestFrom(bottomMm: number, allowedMm: Float64Array): number {
  let thicknessMm = Infinity;
  for (let bin = Math.floor(bottomMm / FLAT_MM + 0.01); bin < allowedMm.length; bin++) {
    const reachedMm = bin * FLAT_MM - bottomMm;
    if (reachedMm >= thicknessMm) break;
    thicknessMm = Math.min(thicknessMm, Math.max(reachedMm, allowedMm[bin]));
  }
  return thicknessMm;
}

/** Tops from above `bottomMm` to exactly `topMm`. */
function topsBetween(bottomMm: number, topMm: number, allowedMm: Float64Array, rules: CuspRules): number[] {
  const topsMm = [bottomMm];
  for (let zMm = bottomMm; zMm < topMm; topsMm.push(zMm)) {
    zMm += Math.floor(thickestFrom(zMm, allowedMm) * 1000 + 1e-6) / 1000;
    if (zMm > topMm - 1e-4) zMm = topMm;
  }
  // A last layer that is too thin borrows from those below it.
  const last = topsMm.length - 1;
  for (let i = last - 1; i > 0 && topsMm[i + 1] - topsMm[i] < rules.minLayerMm; i--) {
    topsMm[i] = topsMm[i + 1] - rules.minLayerMm;
  }
  if (topsMm[1] - bottomMm > rules.minLayerMm - 1e-6) return topsMm.slice(1);
  const count = Math.max(last - 1, fewestLayers(topMm - bottomMm, rules.maxLayerMm));
  return divide({ bottomMm, topMm }, count).map((span) => span.topMm);
}

export function cuspSpans(mesh: PosedMesh, profile: SurfaceProfile, rules: CuspRules): Span[] {
  const allowedMm = allowedThickness(mesh, profile.heightMm, rules);
  const landingsMm = landings(profile, rules);
  return spansUpTo(
    landingsMm.flatMap((topMm, i) => (i === 0 ? [topMm] : topsBetween(landingsMm[i - 1], topMm, allowedMm, rules))),
  );
}
