// Where a mesh stands on the bed, without copying its vertices.
import { byIdentity, cachedLately } from '../../core/basics/memo.ts';
import type { Mesh, Vec3 } from '../../core/data/part.ts';
import { cosSin, rotationOf, type Matrix3, type Pose } from '../../core/data/pose.ts';

export type PointMm = [x: number, y: number];

/** As `placedPositions` takes them. */
export interface Standing {
  mesh: Mesh;
  pose: Pose;
  positionMm: PointMm;
}

interface Box {
  lowMm: Vec3;
  highMm: Vec3;
}

const POSES_KEPT = 512;
const boxesOf = byIdentity((_: Mesh) => new Map<string, Box>());

function turnedBox(mesh: Mesh, pose: Pose): Box {
  return cachedLately(boxesOf(mesh), POSES_KEPT, [pose.rx, pose.ry, pose.rz].join(), () => {
    const { positionsMm } = mesh;
    const box: Box = { lowMm: [0, 0, 0], highMm: [0, 0, 0] };
    for (let axis = 0; axis < 3; axis++) {
      const [a, b, c] = rotationOf(pose).slice(3 * axis);
      let [low, high] = [Infinity, -Infinity];
      for (let i = 0; i < positionsMm.length; i += 3) {
        const value = a * positionsMm[i] + b * positionsMm[i + 1] + c * positionsMm[i + 2];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      [box.lowMm[axis], box.highMm[axis]] = [low, high];
    }
    return box;
  });
}

/** A point of the mesh is turned, then shifted. */
export function motionOf({ mesh, pose, positionMm }: Standing): { rotation: Matrix3; shiftMm: Vec3 } {
  const { lowMm, highMm } = turnedBox(mesh, { ...pose, rz: 0 });
  const [x, y] = [0, 1].map((axis) => (lowMm[axis] + highMm[axis]) / 2);
  const [cos, sin] = cosSin(pose.rz);
  const shiftMm: Vec3 = [positionMm[0] - cos * x + sin * y, positionMm[1] - sin * x - cos * y, -lowMm[2]];
  return { rotation: rotationOf(pose), shiftMm };
}

/** In machine coordinates. */
export function boxOnBed(standing: Standing): Box {
  const { shiftMm } = motionOf(standing);
  const { lowMm, highMm } = turnedBox(standing.mesh, standing.pose);
  const shifted = (cornerMm: Vec3): Vec3 => cornerMm.map((mm, axis) => mm + shiftMm[axis]) as Vec3;
  return { lowMm: shifted(lowMm), highMm: shifted(highMm) };
}

/** The position that puts the middle of the posed mesh's box at a point. */
export function centredAt(mesh: Mesh, pose: Pose, centreMm: PointMm): PointMm {
  const { lowMm, highMm } = boxOnBed({ mesh, pose, positionMm: [0, 0] });
  return centreMm.map((mm, axis) => mm - (lowMm[axis] + highMm[axis]) / 2) as PointMm;
}
