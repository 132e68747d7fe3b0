import { lengthOf, loopAreaUm2, reversed, UM_PER_MM, type Loop } from '../../geometry/region.ts';

/** Consecutive points of one layer. */
export interface Path {
  /** x, y of each point, in millimetres. */
  points: number[];
  /** Each point's line in the file. */
  lines: number[];
}

export function slicePath({ points, lines }: Path, start: number, end = lines.length): Path {
  return { points: points.slice(2 * start, 2 * end), lines: lines.slice(start, end) };
}

export function joinPaths(paths: Path[]): Path {
  if (paths.length === 1) return paths[0];
  return { points: paths.flatMap(({ points }) => points), lines: paths.flatMap(({ lines }) => lines) };
}

export function reversedPath({ points, lines }: Path): Path {
  return { points: points.map((_, i) => points[points.length - 1 - (i ^ 1)]), lines: lines.toReversed() };
}

/** Whether point `i` of one path and point `j` of another are the same. A negative index counts from the end. */
export function samePoint(a: Path, i: number, b: Path, j: number, toleranceMm: number): boolean {
  const atA = 2 * (i < 0 ? a.lines.length + i : i);
  const atB = 2 * (j < 0 ? b.lines.length + j : j);
  return (
    Math.abs(a.points[atA] - b.points[atB]) <= toleranceMm &&
    Math.abs(a.points[atA + 1] - b.points[atB + 1]) <= toleranceMm
  );
}

export function withoutRepeats(path: Path, toleranceMm: number): Path {
  const kept: Path = { points: [], lines: [] };
  path.lines.forEach((line, i) => {
    if (i > 0 && samePoint(path, i, kept, -1, toleranceMm)) return;
    kept.points.push(path.points[2 * i], path.points[2 * i + 1]);
    kept.lines.push(line);
  });
  return kept;
}

export function distance({ points }: Path, i: number, j: number): number {
  return lengthOf(points[2 * j] - points[2 * i], points[2 * j + 1] - points[2 * i + 1]);
}

export function anticlockwiseLoop({ points }: Path): Loop {
  const loop = new Int32Array(points.length);
  for (let i = 0; i < loop.length; i++) loop[i] = Math.round(points[i] * UM_PER_MM);
  return loopAreaUm2(loop) < 0 ? reversed(loop) : loop;
}
