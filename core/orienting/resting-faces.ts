// The faces of the convex hull on which the part would stay if set down.
import quickHull from 'quickhull3d';
import type { Mesh, Vec3 } from '../data/part.ts';
import { rotationOf } from '../data/pose.ts';
import { dot, unit } from '../data/vectors.ts';
import { forEachFace } from '../geometry/faces.ts';
import { convexHull, depthInHull } from '../geometry/hull.ts';
import { degreesBetween, tiltFacingDown, type Tilt } from './tilt.ts';

/** The hull is taken of the outermost vertex in each cell of a grid this fine, seen along each axis. */
const GRID_CELLS = 20;
/** Facets this nearly parallel are one face: a base that is almost, but not exactly, flat. */
const ONE_FACE_DEG = 1.5;
const ONE_PLANE_DEG = 0.02;
/** Of the many facets round a curve, only those this far apart are tried. */
const DISTINCT_DEG = 12;
/** What lies this close to the bed is in the first layer. */
const TOUCHING_MM = 0.1;
const FACES_MEASURED = 16;
const MOST_FACES = 8;
/** A face that touches with less than this share of the best one's area is not worth a slice. */
const LEAST_CONTACT_SHARE = 0.02;

interface HullFace {
  normal: Vec3;
  areaMm2: number;
  corners: Vec3[];
}

function outermostVertices(positionsMm: Float32Array): Vec3[] {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < positionsMm.length; i++) {
    low[i % 3] = Math.min(low[i % 3], positionsMm[i]);
    high[i % 3] = Math.max(high[i % 3], positionsMm[i]);
  }
  const scale = high.map((value, axis) => (GRID_CELLS - 0.001) / (value - low[axis] || 1));
  const chosen = new Set<number>();
  for (let axis = 0; axis < 3; axis++) {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const ends = new Int32Array(2 * GRID_CELLS ** 2).fill(-1);
    for (let i = 0; i < positionsMm.length; i += 3) {
      const cell =
        2 *
        (GRID_CELLS * Math.floor((positionsMm[i + u] - low[u]) * scale[u]) +
          Math.floor((positionsMm[i + v] - low[v]) * scale[v]));
      if (ends[cell] < 0 || positionsMm[i + axis] < positionsMm[ends[cell] + axis]) ends[cell] = i;
      if (ends[cell + 1] < 0 || positionsMm[i + axis] > positionsMm[ends[cell + 1] + axis]) ends[cell + 1] = i;
    }
    for (const i of ends) if (i >= 0) chosen.add(i);
  }
  return [...chosen].map((i) => [positionsMm[i], positionsMm[i + 1], positionsMm[i + 2]]);
}

function hullFaces(points: Vec3[]): HullFace[] {
  let triangles: number[][];
  try {
    triangles = quickHull(points);
  } catch {
    // The library refuses points that span no volume. Such a part has only the axis poses.
    return [];
  }
  const facets: HullFace[] = [];
  forEachFace(
    { positionsMm: Float32Array.from(points.flat()), triangles: Uint32Array.from(triangles.flat()) },
    (edge, x, y, z) => {
      const areaMm2 = Math.hypot(x, y, z);
      if (areaMm2 > 0)
        facets.push({ normal: unit([x, y, z]), areaMm2, corners: triangles[edge / 3].map((i) => points[i]) });
    },
  );
  const faces: HullFace[] = [];
  const parallel = Math.cos((ONE_FACE_DEG * Math.PI) / 180);
  for (const facet of facets.sort((a, b) => b.areaMm2 - a.areaMm2)) {
    const face = faces.find(({ normal }) => dot(normal, facet.normal) > parallel);
    if (face) {
      face.areaMm2 += facet.areaMm2;
      face.corners.push(...facet.corners);
    } else {
      faces.push(facet);
    }
  }
  return faces.sort((a, b) => b.areaMm2 - a.areaMm2);
}

function centreOfMass(mesh: Mesh): Vec3 {
  const { positionsMm: p, triangles } = mesh;
  const moment: Vec3 = [0, 0, 0];
  let volume = 0;
  // Cones from the first vertex to each triangle.
  forEachFace(mesh, (edge, x, y, z) => {
    const a = 3 * triangles[edge];
    const b = 3 * triangles[edge + 1];
    const c = 3 * triangles[edge + 2];
    const cone = x * (p[a] - p[0]) + y * (p[a + 1] - p[1]) + z * (p[a + 2] - p[2]);
    volume += cone;
    for (let axis = 0; axis < 3; axis++)
      moment[axis] += (cone * (p[axis] + p[a + axis] + p[b + axis] + p[c + axis])) / 4;
  });
  return [moment[0] / volume, moment[1] / volume, moment[2] / volume];
}

function isStable({ normal, corners }: HullFace, centre: Vec3): boolean {
  const rotation = rotationOf({ ...tiltFacingDown(normal), rz: 0 });
  const inPlan = (point: Vec3): number[] => [0, 3].map((row) => dot(rotation.slice(row, row + 3) as Vec3, point));
  const [x, y] = inPlan(centre);
  return depthInHull(convexHull(corners.flatMap(inPlan)), x, y) > 0;
}

function sumOf(vectors: Vec3[]): Vec3 {
  return vectors.reduce((sum, [x, y, z]): Vec3 => [sum[0] + x, sum[1] + y, sum[2] + z], [0, 0, 0]);
}

/** The true plane, if most of the triangles lie in one; else their mean. Normals are scaled by area. */
function planeOf(normals: Vec3[]): Vec3 {
  const largest = unit(normals.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a)));
  const plane = sumOf(normals.filter((normal) => degreesBetween(unit(normal), largest) < ONE_PLANE_DEG));
  const mean = sumOf(normals);
  return unit(Math.hypot(...plane) > Math.hypot(...mean) / 2 ? plane : mean);
}

/**
 * How much of the mesh itself lies on each face, and the normal of that: a small bump tilts the hull, but should not
 * tilt the base round it.
 */
function contacts(mesh: Mesh, faces: HullFace[]): { normal: Vec3; areaMm2: number }[] {
  const { positionsMm: p, triangles } = mesh;
  const planes = Float64Array.from(
    faces.flatMap(({ normal, corners }) => [...normal, dot(normal, corners[0]) - TOUCHING_MM]),
  );
  const touching = faces.map((): Vec3[] => []);
  const parallel = Math.cos((ONE_FACE_DEG * Math.PI) / 180);
  forEachFace(mesh, (edge, x, y, z) => {
    const a = 3 * triangles[edge];
    const least = parallel * Math.sqrt(x * x + y * y + z * z);
    for (let f = 0; f < planes.length; f += 4) {
      if (planes[f] * x + planes[f + 1] * y + planes[f + 2] * z <= least) continue;
      if (planes[f] * p[a] + planes[f + 1] * p[a + 1] + planes[f + 2] * p[a + 2] < planes[f + 3]) continue;
      touching[f / 4].push([x, y, z]);
    }
  });
  return touching.map((normals, f) => {
    const areaMm2 = Math.hypot(...sumOf(normals));
    return { areaMm2, normal: areaMm2 > 0.05 * faces[f].areaMm2 ? planeOf(normals) : faces[f].normal };
  });
}

/** Those with most contact first. */
export function restingTilts(mesh: Mesh): Tilt[] {
  const centre = centreOfMass(mesh);
  const faces: HullFace[] = [];
  for (const face of hullFaces(outermostVertices(mesh.positionsMm))) {
    if (faces.length === FACES_MEASURED) break;
    const isNew = faces.every(({ normal }) => degreesBetween(normal, face.normal) > DISTINCT_DEG);
    if (isNew && isStable(face, centre)) faces.push(face);
  }
  const touching = contacts(mesh, faces).sort((a, b) => b.areaMm2 - a.areaMm2);
  return touching
    .filter(({ areaMm2 }) => areaMm2 >= LEAST_CONTACT_SHARE * touching[0].areaMm2)
    .slice(0, MOST_FACES)
    .map(({ normal }) => tiltFacingDown(normal));
}
