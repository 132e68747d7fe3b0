import { InputError } from '../../errors.ts';
import { unionEvenOdd } from '../../geometry/clipper.ts';
import { areaUm2, loopAreaUm2, reversed, UM_PER_MM, type Loop } from '../../geometry/region.ts';
import { counted } from '../../text/phrases.ts';
import type { Level } from './levels.ts';
import { markedLoopsOf, type MarkedLoops } from './marked-loops.ts';
import type { Path } from './path.ts';
import { splitUnmarked } from './unmarked-loops.ts';

/** Rounding makes tiny knots in real outlines. Beyond this share of the area, a crossing is not such a knot. */
const KNOT_SHARE = 0.002;
const HOW_TO_MARK = 'End each loop with an empty line, or repeat its first point.';

function anticlockwiseLoop({ points }: Path): Loop {
  const loop = new Int32Array(points.length);
  for (let i = 0; i < loop.length; i++) loop[i] = Math.round(points[i] * UM_PER_MM);
  return loopAreaUm2(loop) < 0 ? reversed(loop) : loop;
}

function checkKnots(path: Path): Path {
  const loop = anticlockwiseLoop(path);
  const filledUm2 = areaUm2(unionEvenOdd([loop]));
  if (Math.abs(filledUm2 - loopAreaUm2(loop)) <= KNOT_SHARE * filledUm2) return path;
  throw new InputError(
    `Lines ${path.lines[0]} to ${path.lines.at(-1)}: the outline crosses itself, so these are several loops, points out of ` +
      `order or a point cloud. ${HOW_TO_MARK}`,
  );
}

function checkLastLoop(layers: MarkedLoops[]): void {
  const open = layers.flatMap((layer) => layer.open);
  const closed = layers.flatMap((layer) => layer.closed);
  if (open.length !== 1 || closed.length < 2 || closed.some(({ lines }) => lines[0] > open[0].lines[0])) return;
  throw new InputError(
    `Line ${open[0].lines.at(-1)}: the last loop does not return to its first point as the others do. The file is truncated.`,
  );
}

/** The loops of each layer, all running anticlockwise. */
export function layerLoopsOf(levels: Level[], toleranceMm: number, warnings: string[]): Loop[][] {
  const marked = levels.map((level) => markedLoopsOf(level, toleranceMm));
  checkLastLoop(marked);
  const marksNothing = marked.every(({ closed, open }) => closed.length === 0 && open.length === 1);
  const guessedLines: number[] = [];
  const emptyLines: number[] = [];
  const layers = marked.map(({ closed, open }) => {
    const found = open.flatMap((path) => {
      const split = splitUnmarked(path, marksNothing) ?? [checkKnots(path)];
      if (split.length > 1) guessedLines.push(split[1].lines[0]);
      return split;
    });
    const paths = [...closed.map(checkKnots), ...found];
    for (const { lines } of paths) if (lines.length < 3) emptyLines.push(lines[0]);
    return paths.filter(({ lines }) => lines.length >= 3).map(anticlockwiseLoop);
  });
  if (guessedLines.length > 0) {
    warnings.push(
      `The file does not mark where loops end, so they were told apart by their shape (one begins at line ${guessedLines[0]}). ` +
        `If the part looks wrong, mark them. ${HOW_TO_MARK}`,
    );
  }
  if (emptyLines.length > 0) {
    warnings.push(
      `Dropped ${counted(emptyLines.length, 'loop')} of fewer than three points (one is at line ${emptyLines[0]}).`,
    );
  }
  return layers;
}
