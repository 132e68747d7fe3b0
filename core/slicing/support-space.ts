// The space under a mesh's overhangs, found by dropping a grid of vertical lines through it.
import { forEachFace } from '../geometry/faces.ts';
import type { PosedMesh } from './sections.ts';

const LINES_ACROSS = 48;
const ROW = LINES_ACROSS + 4;
/** No support fits in less. */
const LEAST_HEIGHT_MM = 0.5;
/** A hit is one number, so that a plain sort orders them: its line, its height in 0.01 mm, and its kind. */
const [OVERHANG, STEEP_UNDERSIDE, ROOF, KINDS] = [0, 1, 2, 3];
const HEIGHT_SLOTS = 3 * 2 ** 20;

export function supportSpace(mesh: PosedMesh, overhangDeg: number): { volumeMm3: number; sideMm2: number } {
  const { positionsMm: p, triangles } = mesh;
  let [reachX, reachY] = [0, 0];
  for (let i = 0; i < p.length; i += 3) {
    reachX = Math.max(reachX, p[i]);
    reachY = Math.max(reachY, p[i + 1]);
  }
  // Odd fractions keep the lines off the round coordinates at which designers put edges.
  const stepX = reachX / (LINES_ACROSS / 2 - 0.137);
  const stepY = reachY / (LINES_ACROSS / 2 - 0.291);
  if (!(stepX * stepY > 0)) return { volumeMm3: 0, sideMm2: 0 };
  const leanSin = Math.sin(((overhangDeg + 3) * Math.PI) / 180);
  const hits: number[] = [];
  forEachFace(mesh, (edge, x, y, z) => {
    if (z === 0) return;
    const kind = z > 0 ? ROOF : -z > leanSin * Math.sqrt(x * x + y * y + z * z) ? OVERHANG : STEEP_UNDERSIDE;
    const a = 3 * triangles[edge];
    const b = 3 * triangles[edge + 1];
    const c = 3 * triangles[edge + 2];
    const lastX = Math.max(p[a], p[b], p[c]) / stepX - 0.4;
    const lastY = Math.max(p[a + 1], p[b + 1], p[c + 1]) / stepY - 0.3;
    for (let i = Math.ceil(Math.min(p[a], p[b], p[c]) / stepX - 0.4); i <= lastX; i++) {
      for (let j = Math.ceil(Math.min(p[a + 1], p[b + 1], p[c + 1]) / stepY - 0.3); j <= lastY; j++) {
        const dx = (i + 0.4) * stepX - p[a];
        const dy = (j + 0.3) * stepY - p[a + 1];
        const towardsB = (dx * (p[c + 1] - p[a + 1]) - dy * (p[c] - p[a])) / (2 * z);
        const towardsC = (dy * (p[b] - p[a]) - dx * (p[b + 1] - p[a + 1])) / (2 * z);
        if (towardsB < 0 || towardsC < 0 || towardsB + towardsC > 1) continue;
        const zMm = p[a + 2] + towardsB * (p[b + 2] - p[a + 2]) + towardsC * (p[c + 2] - p[a + 2]);
        const line = (i + ROW / 2) * ROW + j + ROW / 2;
        hits.push(line * HEIGHT_SLOTS + KINDS * Math.round(zMm * 100) + kind);
      }
    }
  });
  const lengthsMm = new Float64Array(ROW * (ROW + 1));
  let [line, floorMm, shells] = [-1, 0, 0];
  for (const hit of Float64Array.from(hits).sort()) {
    if (Math.floor(hit / HEIGHT_SLOTS) !== line) [line, floorMm, shells] = [Math.floor(hit / HEIGHT_SLOTS), 0, 0];
    const zMm = Math.floor((hit % HEIGHT_SLOTS) / KINDS) / 100;
    // Where shells overlap, an underside may lie inside the part.
    if (hit % KINDS === OVERHANG && shells <= 0) lengthsMm[line] += Math.max(0, zMm - floorMm - LEAST_HEIGHT_MM);
    shells += hit % KINDS === ROOF ? -1 : 1;
    floorMm = zMm;
  }
  const space = { volumeMm3: 0, sideMm2: 0 };
  for (let i = 0; i < ROW * ROW; i++) {
    space.volumeMm3 += lengthsMm[i] * stepX * stepY;
    space.sideMm2 +=
      Math.abs(lengthsMm[i + 1] - lengthsMm[i]) * stepX + Math.abs(lengthsMm[i + ROW] - lengthsMm[i]) * stepY;
  }
  return space;
}
