// One stack with one fill: its layers routed on demand, each repeat only once.
import { cached, idOf } from '../../basics/memo.ts';
import type { Fill } from '../../data/variant.ts';
import type { Course } from '../../layering/courses.ts';
import type { Layer } from '../../layering/layers.ts';
import type { FillStyle } from '../lines/patches.ts';
import type { Stack } from '../stacks/stack.ts';
import { printPass } from './ordering.ts';
import { Pen, type Start } from './pen.ts';
import { RouteStore, type Route } from './route.ts';

export interface RoutedLayer {
  layer: Layer;
  route: Route;
}

/** Towards the front left, where purge lines are. */
export const FIRST_START: Start = { xUm: -1e6, yUm: -1e6, isFirst: true };

export function endOf({ route }: RoutedLayer): Start {
  return { xUm: route.xUm[route.count - 1], yUm: route.yUm[route.count - 1], isFirst: false };
}

const lasting = new RouteStore();

export class Router {
  private readonly routes = new Map<string, Route>();
  private readonly pen: Pen;
  private whole: RoutedLayer[] | undefined;

  constructor(
    readonly stack: Stack,
    private readonly fill: Fill,
    /** In the pose's own frame. */
    private readonly slopeDeg: number,
    store = lasting,
  ) {
    this.pen = new Pen(stack.kit.job, store);
  }

  /** The layers of a course that print anything. */
  course(course: Course, from: Start, isLast = false): RoutedLayer[] {
    const { job } = this.stack.kit;
    const oneAngle = job.settings.study;
    const parity = oneAngle ? 0 : course.ordinal % 2;
    const styleAt = (step: number): FillStyle => ({
      contour: this.fill === 'contour',
      angleDeg: this.slopeDeg + (oneAngle ? 0 : 90 * ((parity + step) % 2)),
      oneAngle,
    });
    const printing = this.stack.printingLayers(course);
    const routed: RoutedLayer[] = [];
    let start = from;
    for (let at = 0; at < printing.length; at++) {
      const { layer, passes } = printing[at];
      const ends = isLast && at === printing.length - 1;
      const route = cached(this.routes, `${idOf(passes)} ${parity} ${start.xUm} ${start.yUm} ${ends}`, () => {
        this.pen.begin(start);
        for (let i = 0; i < passes.length; i++) printPass(this.pen, passes[i], styleAt);
        return this.pen.finish(ends);
      });
      if (route.count === 0) continue;
      routed.push({ layer, route });
      start = endOf({ layer, route });
    }
    return routed;
  }

  all(): RoutedLayer[] {
    if (this.whole) return this.whole;
    const { courses } = this.stack;
    const last = courses.findLast((course) => this.stack.printingLayers(course).length > 0);
    const routed: RoutedLayer[] = [];
    for (const course of courses) {
      routed.push(
        ...this.course(course, routed.length > 0 ? endOf(routed[routed.length - 1]) : FIRST_START, course === last),
      );
    }
    return (this.whole = routed);
  }
}
