// Some CAD set-ups merge the part with a guide column: a small prism beside it that runs past it at both ends.
import { intersection } from '../../geometry/clipper.ts';
import { boxesMeet, boxOf, boxOfLoop, type Loop } from '../../geometry/region.ts';
import { sameShape } from '../../geometry/same-shape.ts';
import type { Level } from './levels.ts';
import { samePoint, slicePath } from './path.ts';

/** If the points of the bottom layer open every layer and make up the top one, they are a loop of their own. */
export function markLeadingLoop(levels: Level[], toleranceMm: number): Level[] {
  const [column] = levels[0].paths;
  const count = column.lines.length;
  const isAlone = ({ paths }: Level): boolean => paths.length === 1 && paths[0].lines.length === count;
  const leads = ({ paths: [first] }: Level): boolean =>
    first.lines.length >= count && column.lines.every((_, i) => samePoint(column, i, first, i, toleranceMm));
  if (!isAlone(levels[0]) || !isAlone(levels[levels.length - 1]) || !levels.every(leads)) return levels;
  // One or two more points are a bump on the same outline.
  if (levels.some(({ paths: [{ lines }] }) => lines.length > count && lines.length < count + 3)) return levels;
  return levels.map(({ zMm, paths: [first, ...rest] }) => ({
    zMm,
    paths:
      first.lines.length > count ? [slicePath(first, 0, count), slicePath(first, count), ...rest] : [first, ...rest],
  }));
}

/** The layers without the column, or undefined if there is none. Loops must run anticlockwise. */
export function withoutGuideColumn(layers: Loop[][], toleranceUm: number): Loop[][] | undefined {
  const [column] = layers;
  if (column.length !== 1 || layers[layers.length - 1].length !== 1) return undefined;
  const rest = layers.map((loops) => loops.filter((loop) => !sameShape([loop], column, toleranceUm)));
  if (rest.some((loops, i) => loops.length === layers[i].length)) return undefined;
  // The wall of a hollow box also runs past its cavity, and an axle past its wheel, but neither stands beside it.
  const box = boxOf(column);
  const overlaps = (loop: Loop): boolean => boxesMeet(box, boxOfLoop(loop)) && intersection(column, [loop]).length > 0;
  if (rest.some((loops) => loops.some(overlaps))) return undefined;
  return rest.some((loops) => loops.length > 0) ? rest : undefined;
}
