import type { Level } from './levels.ts';
import { distance, joinPaths, samePoint, slicePath, type Path } from './path.ts';

/** Where each path starts among the layer's points, and where the last one ends. */
function breaksOf({ paths }: Level): number[] {
  let count = 0;
  return [0, ...paths.map(({ lines }) => (count += lines.length))];
}

/** Whether both layers have much the same edge into this point. */
function sameEdge(a: Path, b: Path, point: number): boolean {
  const nearMm = distance(a, point - 1, point) / 2;
  return samePoint(a, point - 1, b, point - 1, nearMm) && samePoint(a, point, b, point, nearMm);
}

function withoutStrays(level: Level, neighbour: Level): Level {
  if (neighbour.paths.length >= level.paths.length) return level;
  const own = breaksOf(level);
  const theirs = new Set(breaksOf(neighbour));
  if (own.at(-1) !== [...theirs].at(-1)) return level;
  const [whole, other] = [joinPaths(level.paths), joinPaths(neighbour.paths)];
  const kept = own.filter((point) => theirs.has(point) || !sameEdge(whole, other, point));
  return { ...level, paths: kept.slice(1).map((end, i) => slicePath(whole, kept[i], end)) };
}

/**
 * An empty line or a comment may fall inside a loop. A break is taken as stray when the layers next to it list the
 * same edge without one. Should it be they that lack a mark, the outline crosses itself and is split again later.
 */
export function dropStrayBreaks(levels: Level[]): Level[] {
  return levels.map((level, i) => [levels[i - 1], levels[i + 1]].filter(Boolean).reduce(withoutStrays, level));
}
