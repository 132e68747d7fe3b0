import { lengthOf, type Loop } from '../geometry/region.ts';
import { simplifyLoop } from '../geometry/simplify.ts';
import { sections, type PosedMesh } from './sections.ts';

const SECTIONS = 24;
const TOLERANCE_UM = 40;

/** A right angle counts as one stop, and gentler turns as much less. */
function stopsOf(loop: Loop): number {
  let stops = 0;
  for (let a = loop.length - 4, b = a + 2, c = 0; c < loop.length && a >= 0; a = b, b = c, c += 2) {
    const [ux, uy, vx, vy] = [
      loop[b] - loop[a],
      loop[b + 1] - loop[a + 1],
      loop[c] - loop[b],
      loop[c + 1] - loop[b + 1],
    ];
    const cos = (ux * vx + uy * vy) / (lengthOf(ux, uy) * lengthOf(vx, vy) || 1);
    stops += Math.min(1, 3 * (1 - cos));
  }
  return stops;
}

/** How many loops and corners the outlines have, as means over a few sections. */
export function outlineStops(mesh: PosedMesh, heightMm: number): { loops: number; corners: number } {
  const planesMm = Array.from({ length: SECTIONS }, (_, i) => ((i + 0.47) * heightMm) / SECTIONS);
  const loops = [...sections(mesh, planesMm)].flat();
  const corners = loops.reduce((sum, loop) => sum + stopsOf(simplifyLoop(loop, TOLERANCE_UM)), 0);
  return { loops: loops.length / SECTIONS, corners: corners / SECTIONS };
}
