import { InputError } from '../../basics/errors.ts';
import { counted } from '../../basics/phrases.ts';
import { unionEvenOdd } from '../../geometry/clipper.ts';
import { areaUm2, loopAreaUm2, type Loop } from '../../geometry/region.ts';
import { crossingsOf } from './crossings.ts';
import type { Level } from './levels.ts';
import { markedLoopsOf, type MarkedLoops } from './marked-loops.ts';
import { anticlockwiseLoop, type Path } from './path.ts';
import { splitUnmarked, type Split } from './unmarked-loops.ts';

/** Rounding makes tiny knots in real outlines. Beyond this share of the area, a crossing is not such a knot. */
const KNOT_SHARE = 0.002;
const MOST_KNOTS = 1000;
const HOW_TO_MARK = 'End each loop with an empty line, or repeat its first point.';

function hasOnlyKnots(path: Path): boolean {
  const knots = crossingsOf([path], MOST_KNOTS).length;
  if (knots === 0 || knots === MOST_KNOTS) return knots === 0;
  const loop = anticlockwiseLoop(path);
  const filledUm2 = areaUm2(unionEvenOdd([loop]));
  return Math.abs(filledUm2 - loopAreaUm2(loop)) <= KNOT_SHARE * filledUm2;
}

function checkKnots(path: Path): Path {
  if (hasOnlyKnots(path)) return path;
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

function guessWarnings(splits: Split[], layers: number): string[] {
  const split = splits.find(({ loops }) => loops.length > 1);
  if (split) {
    return [
      'The file does not mark where loops end, so they were told apart by their shape ' +
        `(one begins at line ${split.loops[1].lines[0]}). Check the part. ${HOW_TO_MARK}`,
    ];
  }
  // A few layers of any irregular part can be read in two ways.
  const doubts = splits.filter(({ doubtfulLine }) => doubtfulLine !== undefined);
  if (doubts.length <= layers / 2) return [];
  return [
    `Each layer was read as one loop, though another may begin at line ${doubts[0].doubtfulLine}. ${HOW_TO_MARK}`,
  ];
}

/** The loops of each layer, all running anticlockwise. */
export function layerLoopsOf(levels: Level[], toleranceMm: number, warnings: string[]): Loop[][] {
  const marked = levels.map((level) => markedLoopsOf(level, toleranceMm));
  checkLastLoop(marked);
  const marksNothing = marked.every(({ closed, open }) => closed.length === 0 && open.length === 1);
  const splits = marked.map(({ open }) =>
    open.map((path) => splitUnmarked(path, marksNothing) ?? { loops: [checkKnots(path)] }),
  );
  warnings.push(...guessWarnings(splits.flat(), levels.length));
  const layers = marked.map(({ closed }, i) => [...closed.map(checkKnots), ...splits[i].flatMap(({ loops }) => loops)]);
  const scraps = layers.flat().filter(({ lines }) => lines.length < 3);
  if (scraps.length > 0) {
    warnings.push(
      `Dropped ${counted(scraps.length, 'loop')} of fewer than three points (one is at line ${scraps[0].lines[0]}).`,
    );
  }
  return layers.map((paths) => paths.filter(({ lines }) => lines.length >= 3).map(anticlockwiseLoop));
}
