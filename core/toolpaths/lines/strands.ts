// Any curves, clipped to a region and joined end to end along its boundary.
import { EdgeGrid } from '../../geometry/edge-grid.ts';
import { lengthOf, pathLengthUm, type Region } from '../../geometry/region.ts';
import type { Curve } from './lattices.ts';

const REACH_UM = 1000;

const grid = new EdgeGrid();

interface End {
  x: number;
  y: number;
  edge: number;
  /** From this end to the other. */
  strand: number[];
  other?: End;
  link?: { to: End; corners: number[] };
}

function backwards(points: number[]): number[] {
  return points.map((_, i) => points[points.length - 2 - i + 2 * (i % 2)]);
}

function addStrands(curve: Curve, ends: End[]): void {
  let start: End | undefined;
  for (let i = 0; i + 2 < curve.length; i += 2) {
    const [dx, dy] = [curve[i + 2] - curve[i], curve[i + 3] - curve[i + 1]];
    const pieces = Math.ceil(lengthOf(dx, dy) / (2 * REACH_UM));
    const at = (piece: number): [number, number] => [
      curve[i] + (dx * piece) / pieces,
      curve[i + 1] + (dy * piece) / pieces,
    ];
    for (let piece = 0; piece < pieces; piece++) {
      for (const { share, enters, edge } of grid.meetings(...at(piece), ...at(piece + 1))) {
        const [x, y] = at(piece + share);
        if (!enters && start) {
          start.strand.push(x, y);
          start.other = { x, y, edge, strand: backwards(start.strand), other: start };
          ends.push(start, start.other);
        }
        start = enters ? { x, y, edge, strand: [x, y] } : undefined;
      }
    }
    start?.strand.push(curve[i + 2], curve[i + 3]);
  }
}

function farEndOf(end: End): End {
  let far = end.other!;
  while (far.link) far = far.link.to.other!;
  return far;
}

/** Joins neighbours along one loop, unless that would close a ring. */
function linkAlong(loop: Int32Array, firstEdge: number, ends: End[], longestUm: number): void {
  const corners = loop.length / 2;
  const alongUm = ({ x, y, edge }: End): number =>
    lengthOf(x - loop[2 * (edge - firstEdge)], y - loop[2 * (edge - firstEdge) + 1]);
  ends.sort((a, b) => a.edge - b.edge || alongUm(a) - alongUm(b));
  for (const [i, from] of ends.entries()) {
    const to = ends[(i + 1) % ends.length];
    if (from.link || to.link || farEndOf(from) === to) continue;
    const between: number[] = [];
    const lastEdge = to.edge + (i + 1 === ends.length ? corners : 0);
    for (let edge = from.edge + 1; edge <= lastEdge; edge++) {
      const corner = 2 * ((edge - firstEdge) % corners);
      between.push(loop[corner], loop[corner + 1]);
    }
    if (pathLengthUm(Int32Array.from([from.x, from.y, ...between, to.x, to.y])) > longestUm) continue;
    from.link = { to, corners: between };
    to.link = { to: from, corners: backwards(between) };
  }
}

/** Open paths, as x0, y0, x1, y1, ... */
export function strandsWithin(region: Region, curves: Curve[], longestLinkUm: number): Int32Array[] {
  grid.index(region, REACH_UM);
  const ends: End[] = [];
  for (const curve of curves) addStrands(curve, ends);
  let firstEdge = 0;
  for (const loop of region) {
    const own = ends.filter(({ edge }) => edge >= firstEdge && edge < firstEdge + loop.length / 2);
    linkAlong(loop, firstEdge, own, longestLinkUm);
    firstEdge += loop.length / 2;
  }
  const done = new Set<End>();
  return ends.flatMap((start) => {
    if (start.link || done.has(start)) return [];
    done.add(farEndOf(start));
    const pieces: number[][] = [];
    for (let end: End | undefined = start; end; end = end.other!.link?.to) {
      pieces.push(end.strand, end.other!.link?.corners ?? []);
    }
    return [Int32Array.from(pieces.flat(), Math.round)];
  });
}
