// What the surface does at each height, from one pass over the triangles and without slicing.
import { forEachFace } from '../geometry/faces.ts';
import type { PosedMesh } from './sections.ts';

/** A face that rises less than this is flat. Also the resolution of the profile. */
export const FLAT_MM = 0.01;
/** A base that leans by less than this was meant to lie on the bed. */
const NEARLY_FLAT_TAN = Math.tan((3 * Math.PI) / 180);

/** A triangle is widest at its middle corner, so a tall one is spread in bands. */
const BAND_MM = 2;
const MOST_BANDS = 16;
/** A slope is shallow if it runs further than this for each unit that it rises. */
const SHALLOW_RUN = 1.4;

export interface Flat {
  zMm: number;
  areaMm2: number;
}

/** An amount spread over height. */
export class Spread {
  private readonly below: Float64Array;

  constructor(heightMm: number) {
    this.below = new Float64Array(Math.ceil(heightMm / FLAT_MM) + 3);
  }

  /** Spreads an amount evenly between two heights. */
  add(lowMm: number, highMm: number, amount: number): void {
    const first = Math.round(lowMm / FLAT_MM);
    const end = Math.max(first + 1, Math.round(highMm / FLAT_MM));
    this.below[first + 1] += amount / (end - first);
    this.below[end + 1] -= amount / (end - first);
  }

  /** Turns the changes of density into running totals. Call once, after the last `add`. */
  seal(): void {
    const { below } = this;
    for (let i = 1, density = 0; i < below.length; i++) {
      density += below[i];
      below[i] = below[i - 1] + density;
    }
  }

  between(lowMm: number, highMm: number): number {
    return this.upTo(highMm) - this.upTo(lowMm);
  }

  private upTo(zMm: number): number {
    return this.below[Math.max(0, Math.min(this.below.length - 1, Math.round(zMm / FLAT_MM)))];
  }
}

export interface SurfaceProfile {
  heightMm: number;
  /** Rising. */
  flats: Flat[];
  /** Plan area of the faces that are neither flat nor vertical: these get stair steps. */
  slopingMm2: Spread;
  /** The part of that which is too shallow for walls to cover. */
  shallowMm2: Spread;
  /** Area seen from the side: over a layer's thickness, the length of its outline. */
  sideMm2: Spread;
  /** Plan area of all that faces down, and of all that faces up. What is left of their difference is the section. */
  floorMm2: Spread;
  roofMm2: Spread;
  /** Plan area of undersides that lean very slightly. */
  leaningMm2: Spread;
}

/** Numbers that two poses share only if they are the same, or mirror images, from the bed up. */
export function signatureOf({ heightMm, sideMm2, floorMm2, roofMm2 }: SurfaceProfile): number[] {
  // Odd shares, so that no cut falls on a flat face.
  const cutsMm = [0.013, 0.11, 0.23, 0.37, 0.53, 0.67, 0.79, 0.91].map((share) => share * heightMm);
  return [heightMm, ...[sideMm2, floorMm2, roofMm2].flatMap((spread) => cutsMm.map((zMm) => spread.between(0, zMm)))];
}

function heightSumMm({ positionsMm: p, triangles }: PosedMesh, edge: number): number {
  return p[3 * triangles[edge] + 2] + p[3 * triangles[edge + 1] + 2] + p[3 * triangles[edge + 2] + 2];
}

/** The share of a triangle's area below a level. That, and the level of its middle corner, are shares of its rise. */
function shareBelow(level: number, widest: number): number {
  if (level === 1) return 1;
  return level < widest ? (level * level) / widest : 1 - ((1 - level) * (1 - level)) / (1 - widest);
}

export function surfaceProfile(mesh: PosedMesh): SurfaceProfile {
  let heightMm = 0;
  for (let i = 2; i < mesh.positionsMm.length; i += 3) heightMm = Math.max(heightMm, mesh.positionsMm[i]);
  const spreads = Array.from({ length: 6 }, () => new Spread(heightMm));
  const [slopingMm2, shallowMm2, sideMm2, floorMm2, roofMm2, leaningMm2] = spreads;
  const flats = new Map<number, Flat>();
  const addBand = (lowMm: number, highMm: number, uprightMm2: number, upwardMm2: number): void => {
    const planMm2 = Math.abs(upwardMm2);
    (upwardMm2 < 0 ? floorMm2 : roofMm2).add(lowMm, highMm, planMm2);
    slopingMm2.add(lowMm, highMm, planMm2);
    sideMm2.add(lowMm, highMm, uprightMm2);
    if (planMm2 > SHALLOW_RUN * uprightMm2) shallowMm2.add(lowMm, highMm, planMm2);
    if (uprightMm2 < -NEARLY_FLAT_TAN * upwardMm2) leaningMm2.add(lowMm, highMm, planMm2);
  };
  forEachFace(mesh, (edge, x, y, z, lowMm, highMm) => {
    const planMm2 = Math.abs(z);
    const uprightMm2 = Math.sqrt(x * x + y * y);
    // The tiny facets of a fine dome rise little too, but they tilt.
    if (highMm - lowMm <= FLAT_MM && uprightMm2 < 0.002 * planMm2) {
      (z < 0 ? floorMm2 : roofMm2).add(lowMm, highMm, planMm2);
      const bin = Math.round(lowMm / FLAT_MM);
      const flat = flats.get(bin);
      if (flat) flat.areaMm2 += planMm2;
      else flats.set(bin, { zMm: (lowMm + highMm) / 2, areaMm2: planMm2 });
      return;
    }
    const riseMm = highMm - lowMm;
    const bands = Math.min(MOST_BANDS, Math.ceil(riseMm / BAND_MM));
    const widest = bands > 1 ? (heightSumMm(mesh, edge) - 2 * lowMm - highMm) / riseMm : 0;
    for (let band = 1, below = 0; band <= bands; band++) {
      const share = shareBelow(band / bands, widest) - below;
      addBand(lowMm + (riseMm * (band - 1)) / bands, lowMm + (riseMm * band) / bands, share * uprightMm2, share * z);
      below += share;
    }
  });
  for (const spread of spreads) spread.seal();
  const rising = [...flats.values()].sort((a, b) => a.zMm - b.zMm);
  return { heightMm, flats: rising, slopingMm2, shallowMm2, sideMm2, floorMm2, roofMm2, leaningMm2 };
}
