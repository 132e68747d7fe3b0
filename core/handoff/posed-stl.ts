import type { Part } from '../data/part.ts';
import { posedPositions, type Pose } from '../data/pose.ts';
import { areaNormal } from '../reading/measure.ts';
import { STL_COUNT_OFFSET, STL_HEADER_BYTES, STL_NORMAL_BYTES, STL_TRIANGLE_BYTES } from '../reading/meshes/stl.ts';

/** A binary STL in millimetres, centred on x = y = 0 and standing on z = 0. */
export function posedStl({ mesh }: Pick<Part, 'mesh'>, pose: Pose): Uint8Array {
  const positionsMm = Float32Array.from(posedPositions(mesh.positionsMm, pose));
  const count = mesh.triangles.length / 3;
  const bytes = new Uint8Array(STL_HEADER_BYTES + STL_TRIANGLE_BYTES * count);
  const view = new DataView(bytes.buffer);
  const angles = [pose.rx, pose.ry, pose.rz].map((degrees) => Number(degrees.toFixed(3)));
  new TextEncoder().encodeInto(`Tiltwise, mm, turned ${angles.join(' ')}`, bytes.subarray(0, STL_COUNT_OFFSET));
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
