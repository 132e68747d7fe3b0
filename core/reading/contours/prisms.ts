import earcut from 'earcut';
import { checkCount, LIMITS } from '../../basics/limits.ts';
import type { Mesh } from '../../data/part.ts';
import { difference } from '../../geometry/clipper.ts';
import { areaUm2, EMPTY, piecesOf, UM2_PER_MM2, UM_PER_MM, type Region } from '../../geometry/region.ts';
import { sameShape } from '../../geometry/same-shape.ts';
import { NumberList } from '../number-list.ts';
import { link } from '../repair/edges.ts';
import { capHoles } from '../repair/holes.ts';
import { splitTJunctions } from '../repair/seams.ts';
import { weld } from '../repair/weld.ts';

/** Where two outlines cross, Clipper rounds the crossing to the nearest micrometre. */
const CROSSING_SLACK_MM = 0.0012;

interface Prism {
  region: Region;
  bottomMm: number;
  topMm: number;
}

/** Each layer is compared with the first of its run, so that a slight draft cannot creep. */
function prismsOf(regions: Region[], topsMm: number[], toleranceUm: number): Prism[] {
  const prisms: Prism[] = [];
  regions.forEach((region, i) => {
    const below = prisms.at(-1);
    if (below && sameShape(below.region, region, toleranceUm)) below.topMm = topsMm[i];
    else prisms.push({ region, bottomMm: below?.topMm ?? 0, topMm: topsMm[i] });
  });
  return prisms;
}

class Surface {
  readonly positions = new NumberList(Float32Array);
  readonly triangles = new NumberList(Uint32Array);

  addWalls({ region, bottomMm, topMm }: Prism): void {
    for (const loop of region) {
      const count = loop.length / 2;
      const bottom = this.addPoints(loop, bottomMm);
      const top = this.addPoints(loop, topMm);
      for (let to = 0, from = count - 1; to < count; from = to++) {
        this.triangles.push3(bottom + from, bottom + to, top + to);
        this.triangles.push3(bottom + from, top + to, top + from);
      }
    }
  }

  addFace(region: Region, zMm: number, facing: 'up' | 'down'): void {
    const [second, third] = facing === 'up' ? [1, 2] : [2, 1];
    for (const loops of piecesOf(region)) {
      const points = loops.flatMap((loop) => Array.from(loop));
      let start = 0;
      const holeStarts = loops.slice(0, -1).map((loop) => (start += loop.length / 2));
      const first = this.addPoints(points, zMm);
      const corners = earcut(points, holeStarts);
      for (let i = 0; i < corners.length; i += 3) {
        this.triangles.push3(first + corners[i], first + corners[i + second], first + corners[i + third]);
      }
    }
  }

  private addPoints(pointsUm: ArrayLike<number>, zMm: number): number {
    const first = this.positions.length / 3;
    for (let i = 0; i < pointsUm.length; i += 2)
      this.positions.push3(pointsUm[i] / UM_PER_MM, pointsUm[i + 1] / UM_PER_MM, zMm);
    return first;
  }
}

/** The solid that the layers make, with flat faces only where one layer reaches beyond the next. */
export function stackPrisms(
  regions: Region[],
  topsMm: number[],
  toleranceUm: number,
): { mesh: Mesh; volumeMm3: number } {
  const prisms = prismsOf(regions, topsMm, toleranceUm);
  const corners = prisms.flatMap(({ region }) => region).reduce((sum, loop) => sum + loop.length / 2, 0);
  checkCount(4 * corners, LIMITS.triangles, 'triangles once it is rebuilt as a solid');
  const surface = new Surface();
  let below = EMPTY;
  let volumeMm3 = 0;
  for (const prism of prisms) {
    surface.addFace(difference(below, prism.region), prism.bottomMm, 'up');
    surface.addFace(difference(prism.region, below), prism.bottomMm, 'down');
    surface.addWalls(prism);
    volumeMm3 += (areaUm2(prism.region) / UM2_PER_MM2) * (prism.topMm - prism.bottomMm);
    below = prism.region;
  }
  surface.addFace(below, topsMm[topsMm.length - 1], 'up');
  const welded = weld({ positionsMm: surface.positions.view(), triangles: surface.triangles.view() });
  // Where two outlines run within a rounding error of each other, Clipper leaves out the sliver between them.
  const { positionsMm, triangles } = capHoles(splitTJunctions(link(welded), CROSSING_SLACK_MM)).mesh;
  return { mesh: { positionsMm, triangles }, volumeMm3 };
}
