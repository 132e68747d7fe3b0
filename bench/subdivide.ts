import type { Mesh } from '../core/data/part.ts';

/** Cuts each triangle into `cuts`² smaller ones. Corners are repeated, as in an STL, and equal where triangles meet. */
export function subdivided({ positionsMm, triangles }: Mesh, cuts: number): Mesh {
  const corners = new Float32Array(3 * triangles.length * cuts * cuts);
  let at = 0;
  for (let t = 0; t < triangles.length; t += 3) {
    const add = (i: number, j: number): void => {
      for (let axis = 0; axis < 3; axis++) {
        const [a, b, c] = [0, 1, 2].map((k) => positionsMm[3 * triangles[t + k] + axis]);
        corners[at++] = (a * (cuts - i - j) + b * i + c * j) / cuts;
      }
    };
    for (let i = 0; i < cuts; i++) {
      for (let j = 0; i + j < cuts; j++) {
        for (const [u, v] of [
          [i, j],
          [i + 1, j],
          [i, j + 1],
        ])
          add(u, v);
        if (i + j + 1 < cuts)
          for (const [u, v] of [
            [i + 1, j],
            [i + 1, j + 1],
            [i, j + 1],
          ])
            add(u, v);
      }
    }
  }
  return { positionsMm: corners, triangles: Uint32Array.from({ length: corners.length / 3 }, (_, i) => i) };
}
