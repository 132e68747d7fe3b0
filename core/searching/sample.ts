// A variant's totals from a few of its courses, drawn in proportion to the work that each is likely to hold.
import { byIdentity, cached } from '../basics/memo.ts';
import { cosSin } from '../data/pose.ts';
import type { Layering } from '../data/variant.ts';
import { addInRuns } from '../estimating/accel-runs.ts';
import { createPlanner } from '../estimating/create-planner.ts';
import { empiricalSeconds } from '../estimating/empirical.ts';
import { UM2_PER_MM2, UM_PER_MM } from '../geometry/region.ts';
import type { Course } from '../layering/courses.ts';
import { thicknessOf } from '../layering/layers.ts';
import { placed } from '../toolpaths/routing/place.ts';
import type { Route, Start } from '../toolpaths/routing/route.ts';
import { FIRST_START, Router, type RoutedLayer } from '../toolpaths/routing/router.ts';
import type { Stack } from '../toolpaths/stacks/stack.ts';
import { moveTimedJob } from './evaluate.ts';
import type { PosedPart } from './posed-part.ts';
import type { FillChoice } from './space.ts';

export interface Sampled {
  seconds: number;
  filamentMm: number;
  supportMm3: number;
}

/** For any turn about Z. */
type Estimate = (rz: number) => Sampled;

const DRAWS = 16;

function guessedSeconds({ courses, measures, layers, kit }: Stack): number[] {
  return courses.map(({ first, count, hiddenCount }) => {
    const hidden = hiddenCount / count;
    const areas = measures.slice(first, first + count).map((layer, i) => ({
      wallLengthMm: (layer.outlineUm * kit.walls.count + layer.supportUm * hidden + layer.supportTopUm) / UM_PER_MM,
      solidAreaMm2: layer.solidUm2 / UM2_PER_MM2,
      sparseAreaMm2: ((layer.fillUm2 - layer.solidUm2) * hidden) / UM2_PER_MM2,
      thicknessMm: thicknessOf(layers[first + i]),
    }));
    // Even a tiny layer has its travel.
    return empiricalSeconds(kit.job, areas) + 0.5 * count;
  });
}

/** Each course that is drawn, with the number of courses like it that it stands for. */
const draw = byIdentity((stack: Stack): { course: Course; weight: number }[] => {
  const guesses = guessedSeconds(stack);
  const stepSeconds = guesses.reduce((sum, seconds) => sum + seconds, 0) / DRAWS;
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
  return drawn.map(({ course, weight }) => ({ course, weight: (weight * DRAWS * stepSeconds) / coveredSeconds }));
});

/** The drawn courses, routed one after the other as if they were all the part. */
function routeDrawn(router: Router): { from: Start; routed: RoutedLayer[]; weight: number }[] {
  let start = FIRST_START;
  return draw(router.stack).flatMap(({ course, weight }) => {
    const [from, routed] = [start, router.course(course, start)];
    if (routed.length === 0) return [];
    start = routed[routed.length - 1].route.end;
    return [{ from: from.isFirst ? { ...from, xUm: 0, yUm: 0 } : from, routed, weight }];
  });
}

function sample(router: Router): Estimate {
  const { job } = router.stack.kit;
  const drawn = routeDrawn(router);
  const total = (of: (route: Route) => number): number =>
    drawn.reduce((sum, { routed, weight }) => routed.reduce((more, { route }) => more + weight * of(route), sum), 0);
  const filamentMm = total((route) => route.filamentMm.reduce((sum, lengthMm) => sum + lengthMm, 0));
  const supportMm3 = total((route) => route.supportMm3);
  const timeAt = (rz: number): Sampled => {
    const motion = structuredClone(job.printer.motion);
    const planner = createPlanner(moveTimedJob(job), motion);
    const [cos, sin] = cosSin(rz);
    let seconds = 0;
    for (const { from, routed, weight } of drawn) {
      const [xMm, yMm] = [from.xUm / UM_PER_MM, from.yUm / UM_PER_MM];
      planner.setPosition(cos * xMm - sin * yMm, sin * xMm + cos * yMm, routed[0].layer.bottomMm);
      const beforeSeconds = planner.seconds;
      for (const moves of placed(routed, { rz, shiftMm: [0, 0] })) addInRuns(moves, motion, (run) => planner.add(run));
      planner.stop();
      seconds += weight * (planner.seconds - beforeSeconds);
    }
    return { seconds, filamentMm, supportMm3 };
  };
  const known = new Map<number, Sampled>();
  return (rz) => cached(known, rz, () => timeAt(rz));
}

const samples = byIdentity<Stack, Map<string, Estimate>>(() => new Map());

/** Each fill is routed once, and timed once in each turn. */
export function sampleOf(posed: PosedPart, layering: Layering, { fill, slopeDeg }: FillChoice): Estimate {
  const stack = posed.stack(layering);
  return cached(samples(stack), `${fill} ${slopeDeg}`, () => sample(new Router(stack, fill, slopeDeg)));
}
