// Local merging groups thin layers into courses, whose hidden lines are printed in fewer, thicker layers.
import { fewestLayers, thicknessOf, type Span } from './layers.ts';

/** Layers `first` to `first + count - 1`. With `hiddenCount` equal to `count`, nothing in it is merged. */
export interface Course {
  first: number;
  count: number;
  hiddenCount: number;
  /** How many hidden layers lie below it: this sets the direction of its zigzag. */
  ordinal: number;
}

/** The thick layers that one of a course's thin layers lies beside, the lower first. */
export function hiddenStepsOf({ count, hiddenCount }: Course, thinStep: number): number[] {
  const [low, high] = [
    Math.floor((thinStep * hiddenCount) / count),
    Math.ceil(((thinStep + 1) * hiddenCount) / count) - 1,
  ];
  return low === high ? [low] : [low, high];
}

/** The taller a course, the less of it is common to all its layers. */
const MOST_LAYERS = 6;

/** The shortest course from `first` that saves the greatest share of its layers. */
function courseFrom(layers: Span[], first: number, maxLayerMm: number): [count: number, hiddenCount: number] {
  let best: [number, number] = [1, 1];
  for (let count = 2; count <= MOST_LAYERS && first + count <= layers.length; count++) {
    const last = layers[first + count - 1];
    if (thicknessOf(last) > 0.9 * maxLayerMm || thicknessOf(layers[first]) > 0.9 * maxLayerMm) break;
    const hiddenCount = fewestLayers(last.topMm - layers[first].bottomMm, maxLayerMm);
    if (hiddenCount / count < best[1] / best[0] - 0.06) best = [count, hiddenCount];
  }
  return best;
}

export function singleCourses(layers: Span[]): Course[] {
  return layers.map((_, first) => ({ first, count: 1, hiddenCount: 1, ordinal: first }));
}

/**
 * Places the courses where they save most. `gainOf` rates one; skins make it matter where a course begins. The first
 * layer is never in one.
 */
export function mergedCourses(
  layers: Span[],
  maxLayerMm: number,
  gainOf: (course: Omit<Course, 'ordinal'>) => number,
): Course[] {
  const gainFrom = new Float64Array(layers.length + 1);
  const chosen = layers.map((): [number, number] => [1, 1]);
  for (let first = layers.length - 1; first > 0; first--) {
    gainFrom[first] = gainFrom[first + 1];
    const [count, hiddenCount] = courseFrom(layers, first, maxLayerMm);
    if (count === 1) continue;
    const gain = gainOf({ first, count, hiddenCount }) + gainFrom[first + count];
    if (gain <= gainFrom[first]) continue;
    gainFrom[first] = gain;
    chosen[first] = [count, hiddenCount];
  }
  const courses: Course[] = [];
  for (let first = 0, ordinal = 0; first < layers.length;) {
    const [count, hiddenCount] = chosen[first];
    courses.push({ first, count, hiddenCount, ordinal });
    first += count;
    ordinal += hiddenCount;
  }
  return courses;
}
