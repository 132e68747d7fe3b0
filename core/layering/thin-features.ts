// A web or a gap that is thinner than a layer can lie wholly between two cutting planes. One of the two is then moved
// into it, so that it prints one layer thick.
import { cached } from '../basics/memo.ts';
import { difference, intersection } from '../geometry/clipper.ts';
import { areaUm2, EMPTY, meanWidthUm, piecesOf, type Region } from '../geometry/region.ts';
import { countBelow, type PosedMesh } from '../slicing/sections.ts';
import { sliceAt } from '../slicing/slices.ts';
import { FLAT_MM, type SurfaceProfile } from '../slicing/surface-profile.ts';

export interface ThinFeature {
  kind: 'web' | 'gap';
  zMm: number;
  /** Its largest piece. */
  region: Region;
}

/** Anything thinner is a flaw of the model, such as a crack between two shells, and is best left out. */
const THINNEST_MM = 0.045;
const LEAST_AREA_MM2 = 0.5;
const LEAST_WIDTH_UM = 100;

function largestPiece(region: Region): Region | undefined {
  return piecesOf(region)
    .filter((piece) => areaUm2(piece) >= 1e6 * LEAST_AREA_MM2 && meanWidthUm(piece) >= LEAST_WIDTH_UM)
    .sort((a, b) => areaUm2(b) - areaUm2(a))[0];
}

/** The middles between flat faces that no plane separates, where a floor and a roof are both near. */
function suspectsMm({ flats, floorMm2, roofMm2, heightMm }: SurfaceProfile, planesMm: number[]): number[] {
  const byPlane = new Map<number, number[]>();
  for (const { zMm, areaMm2 } of flats) {
    if (areaMm2 >= LEAST_AREA_MM2) cached(byPlane, countBelow(planesMm, zMm), () => []).push(zMm);
  }
  return [...byPlane].flatMap(([above, heightsMm]) => {
    // The profile is too coarse to tell which side of a plane a face is on, and round figures put many there.
    const [lowMm, highMm] = [(planesMm[above - 1] ?? 0) - FLAT_MM, (planesMm[above] ?? heightMm) + FLAT_MM];
    const hasBoth = Math.min(floorMm2.between(lowMm, highMm), roofMm2.between(lowMm, highMm)) >= LEAST_AREA_MM2;
    const pairs = heightsMm.slice(1).map((topMm, i) => [heightsMm[i], topMm]);
    const thickEnough = pairs.filter(([bottomMm, topMm]) => topMm - bottomMm >= THINNEST_MM);
    return hasBoth ? thickEnough.map(([bottomMm, topMm]) => (bottomMm + topMm) / 2) : [];
  });
}

/** The rising planes, moved where that keeps a thin feature, and the features that no layer is free to hold. */
export function planesForThinFeatures(
  mesh: PosedMesh,
  profile: SurfaceProfile,
  middlesMm: number[],
  checkCancelled: () => void,
): { planesMm: number[]; lost: ThinFeature[] } {
  const planesMm = [...middlesMm];
  const sections = new Map<number, Region>();
  const sectionAt = (zMm: number | undefined): Region =>
    zMm === undefined ? EMPTY : cached(sections, zMm, () => sliceAt(mesh, [zMm], checkCancelled)[0].region);
  const featureAt = (zMm: number, belowMm?: number, aboveMm?: number): ThinFeature | undefined => {
    const [own, below, above] = [zMm, belowMm, aboveMm].map(sectionAt);
    const web = largestPiece(difference(own, [...below, ...above]));
    const region = web ?? largestPiece(difference(intersection(below, above), own));
    return region && { kind: web ? 'web' : 'gap', zMm, region };
  };

  const lost: ThinFeature[] = [];
  for (const zMm of suspectsMm(profile, middlesMm)) {
    const above = countBelow(planesMm, zMm);
    const feature = featureAt(zMm, planesMm[above - 1], planesMm[above]);
    if (!feature) continue;
    // The nearer plane, unless it holds a thin feature of its own. None goes further than to the next layer's middle.
    const free = [above - 1, above]
      .filter(
        (i) => i >= 0 && i < planesMm.length && zMm > (middlesMm[i - 1] ?? 0) && zMm < (middlesMm[i + 1] ?? Infinity),
      )
      .sort((a, b) => Math.abs(planesMm[a] - zMm) - Math.abs(planesMm[b] - zMm))
      .find((i) => !featureAt(planesMm[i], zMm, planesMm[i === above ? i + 1 : i - 1]));
    if (free !== undefined) planesMm[free] = zMm;
    else lost.push(feature);
  }
  return { planesMm, lost };
}
