// What an object covers on the bed, in the frame of its pose.
import type { Job } from '../data/job.ts';
import type { Mesh } from '../data/part.ts';
import { posedPositions } from '../data/pose.ts';
import { unionNonZero } from '../geometry/clipper.ts';
import { forEachFace } from '../geometry/faces.ts';
import { convexHull } from '../geometry/hull.ts';
import { offset } from '../geometry/offset.ts';
import { loopAreaUm2, reversed, UM_PER_MM, type Region } from '../geometry/region.ts';
import { simplify } from '../geometry/simplify.ts';
import type { Tilt } from '../orienting/tilt.ts';
import { shadowOf } from '../reading/shadow.ts';
import { BRIM_MM } from '../toolpaths/lines/beads.ts';
import type { Stack } from '../toolpaths/stacks/stack.ts';
import { leastWidthUm } from '../toolpaths/support/outlines.ts';
import { loopsOf } from '../toolpaths/support/supports.ts';

export interface Covering {
  outline: Region;
  heightMm: number;
}

const SMOOTHING_UM = 20;
/** For a part too small to cast a shadow. */
const SPECK: Region = [Int32Array.of(-100, -100, 100, -100, 100, 100, -100, 100)];
/** A footing that may get a brim: under this area, or this share of the height squared, or this slender. */
const DOUBTFUL = { areaMm2: 60, share: 0.04, slenderness: 6 };

function tidied(...regions: Region[]): Region {
  const outline = simplify(unionNonZero(regions.flat()), SMOOTHING_UM);
  return outline.length > 0 ? outline : SPECK;
}

/** With its support and brim. */
export function printedOutline(mesh: Parameters<typeof shadowOf>[0], { support, kit }: Stack): Region {
  const brim = support.brim.map(({ points }) => (loopAreaUm2(points) < 0 ? reversed(points) : points));
  const beside = unionNonZero([...[...new Set(support.layers)].flatMap(loopsOf), ...brim]);
  return tidied(shadowOf(mesh), offset(simplify(beside, SMOOTHING_UM), kit.beads.widthUm / 2 + SMOOTHING_UM));
}

/** Without slicing: the shadow, and a brim wherever there could be one. Support stays close to the shadow. */
export function guessedCovering({ positionsMm, triangles }: Mesh, tilt: Tilt, { settings }: Job): Covering {
  const mesh = { positionsMm: posedPositions(positionsMm, { ...tilt, rz: 0 }), triangles };
  const footUm: number[] = [];
  let [heightMm, footMm2] = [0, 0];
  for (let i = 0; i < mesh.positionsMm.length; i += 3) {
    const zMm = mesh.positionsMm[i + 2];
    heightMm = Math.max(heightMm, zMm);
    if (zMm < settings.firstLayerMm) footUm.push(mesh.positionsMm[i] * UM_PER_MM, mesh.positionsMm[i + 1] * UM_PER_MM);
  }
  forEachFace(mesh, (_, _x, _y, upMm2, _lowMm, highMm) => {
    if (highMm < settings.firstLayerMm / 2) footMm2 -= upMm2;
  });
  const foot = [Int32Array.from(convexHull(footUm))];
  const isDoubtful =
    footMm2 < Math.max(DOUBTFUL.areaMm2, DOUBTFUL.share * heightMm ** 2) ||
    heightMm * UM_PER_MM > DOUBTFUL.slenderness * leastWidthUm(foot);
  const hasBrim = settings.brim === 'always' || (settings.brim === 'auto' && isDoubtful);
  const brim = hasBrim && foot[0].length >= 6 ? offset(foot, BRIM_MM * UM_PER_MM) : [];
  return { outline: tidied(shadowOf(mesh), brim), heightMm };
}
