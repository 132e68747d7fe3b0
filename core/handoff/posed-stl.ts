import { counted } from '../basics/phrases.ts';
import type { Mesh, Part } from '../data/part.ts';
import type { PlacedPart } from '../data/plate.ts';
import { placedPositions, posedPositions, type Pose } from '../data/pose.ts';
import { areaNormal } from '../reading/measure.ts';
import { joinMeshes } from '../reading/meshes/join.ts';
import { STL_COUNT_OFFSET, STL_HEADER_BYTES, STL_NORMAL_BYTES, STL_TRIANGLE_BYTES } from '../reading/meshes/stl.ts';
import { checkPlateSize } from './plate-size.ts';

function binaryStl(mesh: Mesh, header: string): Uint8Array {
  const { positionsMm } = mesh;
  const count = mesh.triangles.length / 3;
  const bytes = new Uint8Array(STL_HEADER_BYTES + STL_TRIANGLE_BYTES * count);
  const view = new DataView(bytes.buffer);
  new TextEncoder().encodeInto(`Tiltwise, mm, ${header}`, bytes.subarray(0, STL_COUNT_OFFSET));
  view.setUint32(STL_COUNT_OFFSET, count, true);
  for (let triangle = 0; triangle < count; triangle++) {
    const start = STL_HEADER_BYTES + STL_TRIANGLE_BYTES * triangle;
    const corners = mesh.triangles.subarray(3 * triangle, 3 * triangle + 3);
    const normal = areaNormal(positionsMm, corners);
    const length = Math.hypot(...normal) || 1;
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat32(start + 4 * axis, normal[axis] / length, true);
      for (let corner = 0; corner < 3; corner++) {
        const at = start + STL_NORMAL_BYTES + 4 * (3 * corner + axis);
        view.setFloat32(at, positionsMm[3 * corners[corner] + axis], true);
      }
    }
  }
  return bytes;
}

/** A binary STL in millimetres, centred on x = y = 0 and standing on z = 0. */
export function posedStl({ mesh }: Pick<Part, 'mesh'>, pose: Pose): Uint8Array {
  const positionsMm = Float32Array.from(posedPositions(mesh.positionsMm, pose));
  const angles = [pose.rx, pose.ry, pose.rz].map((degrees) => Number(degrees.toFixed(3)));
  return binaryStl({ positionsMm, triangles: mesh.triangles }, `turned ${angles.join(' ')}`);
}

/** A binary STL of every object where it is printed, in machine coordinates. */
export function plateStl(objects: PlacedPart[]): Uint8Array {
  checkPlateSize(objects);
  const meshes = objects.map(({ part: { mesh }, pose, positionMm }) => ({
    positionsMm: Float32Array.from(placedPositions(mesh.positionsMm, pose, positionMm)),
    triangles: mesh.triangles,
  }));
  return binaryStl(joinMeshes(meshes), `a plate of ${counted(objects.length, 'object')}`);
}
