/** Calls back with each triangle's first half-edge, its normal scaled by its area, and the heights that it spans. */
export function forEachFace(
  { positionsMm: p, triangles }: { positionsMm: ArrayLike<number>; triangles: Uint32Array },
  visit: (edge: number, xMm2: number, yMm2: number, zMm2: number, lowMm: number, highMm: number) => void,
): void {
  for (let t = 0; t < triangles.length; t += 3) {
    const a = 3 * triangles[t];
    const b = 3 * triangles[t + 1];
    const c = 3 * triangles[t + 2];
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    const lowMm = p[a + 2] + Math.min(0, uz, vz);
    const highMm = p[a + 2] + Math.max(0, uz, vz);
    visit(t, (uy * vz - uz * vy) / 2, (uz * vx - ux * vz) / 2, (ux * vy - uy * vx) / 2, lowMm, highMm);
  }
}
