import { counted } from '../../basics/phrases.ts';
import type { Mesh } from '../../data/part.ts';
import { areaOf, coneVolumeMm3, sizeOf } from '../measure.ts';
import { dropDuplicates } from './duplicates.ts';
import { flipTriangle, link, openEdges, withoutTriangles, type LinkedMesh } from './edges.ts';
import { capHoles } from './holes.ts';
import { insideOutShells } from './nesting.ts';
import { shellsOf, windAlike, type Groups } from './patches.ts';
import { splitTJunctions, weldNearMisses } from './seams.ts';
import { weld } from './weld.ts';

/** Gaps that count as seams, as shares of the part's length. The finest goes first, so that true partners meet. */
const SEAM_SHARES = [1e-5, 2e-4];
/** A shell whose mean thickness is less than this share of the part's length is a bare surface. */
const SHEET_SHARE = 1e-6;

export interface Repaired {
  mesh: Mesh;
  volumeMm3: number;
  /** What was done, each as a phrase in the past tense. */
  repairs: string[];
}

function dropCopies(mesh: LinkedMesh, repairs: string[]): LinkedMesh {
  const single = dropDuplicates(mesh);
  const dropped = (mesh.triangles.length - single.triangles.length) / 3;
  if (dropped > 0) repairs.push(`dropped ${counted(dropped, 'duplicate triangle')}`);
  return single;
}

function closeSeams(mesh: LinkedMesh, lengthMm: number, repairs: string[]): LinkedMesh {
  const tolerancesMm = SEAM_SHARES.map((share) => share * lengthMm);
  const closed = tolerancesMm.reduce(splitTJunctions, tolerancesMm.reduce(weldNearMisses, mesh));
  const joined = openEdges(mesh).length - openEdges(closed).length;
  if (joined <= 0) return mesh;
  repairs.push(`joined ${counted(joined, 'open edge')} that nearly met`);
  return dropDuplicates(closed);
}

function closeSurface(welded: Mesh, lengthMm: number, repairs: string[]): LinkedMesh {
  const wound = windAlike(closeSeams(dropCopies(link(welded), repairs), lengthMm, repairs));
  if (wound.flipped > 0) repairs.push(`turned ${counted(wound.flipped, 'flipped triangle')}`);
  const { mesh, holes } = capHoles(wound.mesh);
  if (holes === 0) return mesh;
  repairs.push(`closed ${counted(holes, 'hole')}`);
  return mesh;
}

function volumesOf(mesh: Mesh, { count, groupOf }: Groups): Float64Array {
  const volumesMm3 = new Float64Array(count);
  for (let triangle = 0; triangle < groupOf.length; triangle++)
    volumesMm3[groupOf[triangle]] += coneVolumeMm3(mesh, triangle);
  return volumesMm3;
}

function sheetsOf(mesh: Mesh, { groupOf }: Groups, volumesMm3: Float64Array, lengthMm: number): Set<number> {
  const isSheet = (shell: number, areaMm2: number): boolean =>
    Math.abs(volumesMm3[shell]) <= SHEET_SHARE * lengthMm * areaMm2;
  // Areas are measured only if some shell would be a sheet at the area of the cube around the part.
  const slight = [...volumesMm3.keys()].filter((shell) => isSheet(shell, 6 * lengthMm ** 2));
  const areasMm2 = new Float64Array(volumesMm3.length);
  if (slight.length > 0) groupOf.forEach((shell, triangle) => (areasMm2[shell] += areaOf(mesh, triangle)));
  return new Set(slight.filter((shell) => isSheet(shell, areasMm2[shell])));
}

/** Makes any triangles into closed shells that face away from the material. The result is empty if none is solid. */
export function repair(stored: Mesh): Repaired {
  const repairs: string[] = [];
  const welded = weld(stored);
  const collapsed = (stored.triangles.length - welded.triangles.length) / 3;
  if (collapsed > 0) repairs.push(`dropped ${counted(collapsed, 'triangle')} with a repeated corner`);
  const lengthMm = Math.max(...sizeOf(welded.positionsMm));
  const closed = closeSurface(welded, lengthMm, repairs);

  const shells = shellsOf(closed);
  const volumesMm3 = volumesOf(closed, shells);
  const sheets = sheetsOf(closed, shells, volumesMm3, lengthMm);
  for (const shell of sheets) volumesMm3[shell] = 0;
  const wrong = insideOutShells(closed, shells, volumesMm3);
  for (const shell of sheets) wrong.delete(shell);
  const volumeMm3 = volumesMm3.reduce((sum, volume, shell) => sum + (wrong.has(shell) ? -volume : volume), 0);

  let { triangles } = closed;
  if (wrong.size > 0) {
    repairs.push(`turned ${counted(wrong.size, 'inside-out shell')} outwards`);
    shells.groupOf.forEach((shell, triangle) => wrong.has(shell) && flipTriangle(triangles, triangle));
  }
  if (sheets.size > 0) {
    repairs.push(`dropped ${counted(sheets.size, 'surface')} with no thickness`);
    triangles = withoutTriangles(triangles, (triangle) => sheets.has(shells.groupOf[triangle]));
  }
  // Dropped triangles may leave vertices unused, which would still count in the part's size and hull.
  const mesh = triangles === welded.triangles ? welded : weld({ positionsMm: closed.positionsMm, triangles });
  return { mesh, volumeMm3, repairs };
}
