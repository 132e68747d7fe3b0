// A variant's totals from a few of its courses, drawn in proportion to the work that each is likely to hold.
import { createPlanner } from '../estimating/create-planner.ts';
import { empiricalSeconds } from '../estimating/empirical.ts';
import { UM2_PER_MM2, UM_PER_MM } from '../geometry/region.ts';
import type { Course } from '../layering/courses.ts';
import { thicknessOf } from '../layering/layers.ts';
import { byIdentity } from '../memo.ts';
import { placed } from '../toolpaths/place.ts';
import type { Start } from '../toolpaths/pen.ts';
import { endOf, FIRST_START, type RoutedLayer, type Router } from '../toolpaths/router.ts';
import type { Stack } from '../toolpaths/stack.ts';
import { moveTimedJob } from './evaluate.ts';

export interface Sampled {
  seconds: number;
  filamentMm: number;
  supportMm3: number;
}

const guessedSeconds = byIdentity(({ courses, measures, layers, kit }: Stack): number[] =>
  courses.map(({ first, count, hiddenCount }) => {
    const hidden = hiddenCount / count;
    const areas = measures.slice(first, first + count).map((layer, i) => ({
      wallLengthMm:
        (layer.outlineUm * (1 + (kit.walls.count - 1) * hidden) + layer.supportUm * hidden + layer.supportTopUm) /
        UM_PER_MM,
      solidAreaMm2: layer.solidUm2 / UM2_PER_MM2,
      sparseAreaMm2: ((layer.fillUm2 - layer.solidUm2) * hidden) / UM2_PER_MM2,
      thicknessMm: thicknessOf(layers[first + i]),
    }));
    // Even a tiny layer has its travel.
    return empiricalSeconds(kit.job, areas) + 0.5 * count;
  }),
);

/** Each course that is drawn, with the number of courses like it that it stands for. */
function draw(stack: Stack, draws: number): { course: Course; weight: number }[] {
  const guesses = guessedSeconds(stack);
  const stepSeconds = guesses.reduce((sum, seconds) => sum + seconds, 0) / draws;
  const drawn = [{ course: stack.courses[0], weight: 1 }];
  let owedSeconds = stepSeconds / 2;
  for (let i = 1; i < guesses.length; i++) {
    // A course longer than a step is always drawn, and stands for itself alone.
    if (guesses[i] >= stepSeconds) drawn.push({ course: stack.courses[i], weight: 1 });
    else if ((owedSeconds += guesses[i]) >= stepSeconds) {
      owedSeconds -= stepSeconds;
      drawn.push({ course: stack.courses[i], weight: stepSeconds / guesses[i] });
    }
  }
  const coveredSeconds = drawn.reduce(
    (sum, { course, weight }) => sum + weight * guesses[stack.courses.indexOf(course)],
    0,
  );
  return drawn.map(({ course, weight }) => ({ course, weight: (weight * draws * stepSeconds) / coveredSeconds }));
}

export function sample(router: Router, draws: number): Sampled {
  const { kit, layers } = router.stack;
  const planner = createPlanner(moveTimedJob(kit.job), structuredClone(kit.job.printer.motion));
  const total: Sampled = { seconds: 0, filamentMm: 0, supportMm3: 0 };
  let start: Start = FIRST_START;
  for (const { course, weight } of draw(router.stack, draws)) {
    const routed: RoutedLayer[] = [...router.course(course, start)];
    if (routed.length === 0) continue;
    const from = start.isFirst ? { xUm: 0, yUm: 0 } : start;
    planner.setPosition(from.xUm / UM_PER_MM, from.yUm / UM_PER_MM, layers[course.first].bottomMm);
    const beforeSeconds = planner.seconds;
    for (const moves of placed(routed, { rz: 0, shiftMm: [0, 0] })) planner.add(moves);
    planner.stop();
    total.seconds += weight * (planner.seconds - beforeSeconds);
    for (const { route } of routed) {
      total.filamentMm += weight * route.filamentMm.reduce((sum, lengthMm) => sum + lengthMm, 0);
      total.supportMm3 += weight * route.supportMm3;
    }
    start = endOf(routed[routed.length - 1]);
  }
  return total;
}
