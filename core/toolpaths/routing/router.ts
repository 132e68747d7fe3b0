// One stack with one fill: its layers routed on demand, each repeat only once.
import { byIdentity, cached, idOf } from '../../basics/memo.ts';
import type { Job } from '../../data/job.ts';
import type { Fill } from '../../data/variant.ts';
import { hiddenStepsOf, type Course } from '../../layering/courses.ts';
import type { Layer } from '../../layering/layers.ts';
import type { Line } from '../lines/beads.ts';
import type { FillStyle } from '../lines/patches.ts';
import type { Pass } from '../lines/work.ts';
import type { PrintingLayer, Stack } from '../stacks/stack.ts';
import { cooled, NO_CAPS, type Caps } from './cooling.ts';
import { Ordering } from './ordering.ts';
import { COOLING_MARGIN, Pace, type LayerTimes } from './pace.ts';
import { Pen } from './pen.ts';
import { RouteStore, type Route, type Start } from './route.ts';
import { banOn } from './seam-ban.ts';
import { NO_SEAMS, seamsOver, type Seams } from './seams.ts';

export interface RoutedLayer {
  layer: Layer;
  route: Route;
  times: LayerTimes;
  caps: Caps;
  /** Of the route's fan speeds: less on the first few layers. */
  fanShare: number;
}

/** One pass on its own, for a plate: it arrives from anywhere, and ends retracted. `caps` are left to the plate. */
export interface Leg extends RoutedLayer {
  course: Course;
  /** Of the nozzle, above the layer's bottom. Below the layer's top, the leg holds only thick hidden lines. */
  riseMm: number;
}

/** Towards the front left, where purge lines are. */
export const FIRST_START: Start = { xUm: -1e6, yUm: -1e6, isFirst: true, isAway: true, trail: [] };

/** In a narrow space, lines that turned on every layer would seldom cross. So this many stand on one another. */
const CHANNEL_LAYERS = 4;

const lasting = new RouteStore();
const paceOf = byIdentity((job: Job) => new Pace(job));
/** Seams do not depend on the fill, so every router of a stack shares them. */
const seamsKnown = byIdentity<Pass[], WeakMap<Seams, Seams>>(() => new WeakMap());

const alone = byIdentity((pass: Pass) => [pass]);

/** Sets the caps of courses that follow one another. */
export function cool(courses: RoutedLayer[][], { settings }: Job): void {
  if (settings.study && settings.minLayerSeconds === 0) return;
  const capsOf = (some: RoutedLayer[][]): Caps[][] =>
    cooled(
      some.map((course) => course.map(({ times }) => times)),
      COOLING_MARGIN * settings.minLayerSeconds,
    );
  // The first layer has a speed of its own, which the next need not keep to.
  const apart = courses[0]?.[0].layer.bottomMm === 0 ? 1 : 0;
  const caps = [...capsOf(courses.slice(0, apart)), ...capsOf(courses.slice(apart))];
  courses.forEach((course, i) => course.forEach((routed, step) => (routed.caps = caps[i][step])));
}

export class Router {
  private readonly routes = new Map<string, Pick<RoutedLayer, 'route' | 'times'>>();
  private readonly pen: Pen;
  private readonly pace: Pace;
  private readonly ordering: Ordering;
  private seams = NO_SEAMS;
  private whole: RoutedLayer[] | undefined;

  constructor(
    readonly stack: Stack,
    private readonly fill: Fill,
    /** In the pose's own frame. */
    private readonly slopeDeg: number,
    store = lasting,
  ) {
    this.pen = new Pen(stack.kit.job, store);
    this.pace = paceOf(stack.kit.job);
    this.ordering = new Ordering(this.pen, this.pace.travelSeconds);
  }

  /** The layers of a course that print anything, cooled as if it stood alone. */
  course(course: Course, from: Start): RoutedLayer[] {
    const routed = this.routed(course, from, false);
    if (routed.length > 0) cool([routed], this.stack.kit.job);
    return routed;
  }

  all(): RoutedLayer[] {
    if (this.whole) return this.whole;
    const { stack } = this;
    const last = stack.courses.findLast((course) => stack.printingLayers(course).length > 0);
    const courses: RoutedLayer[][] = [];
    this.seams = NO_SEAMS;
    for (const course of stack.courses) {
      const routed = this.routed(course, courses.at(-1)?.at(-1)!.route.end ?? FIRST_START, course === last);
      if (routed.length > 0) courses.push(routed);
    }
    cool(courses, stack.kit.job);
    return (this.whole = courses.flat());
  }

  /** The whole build in legs, from the bed up. */
  legs(): Leg[] {
    const legs: Leg[] = [];
    this.seams = NO_SEAMS;
    for (const course of this.stack.courses) {
      for (const { layer, step, passes } of this.stack.printingLayers(course)) {
        for (const pass of passes) {
          const start = legs.at(-1)?.route.end ?? FIRST_START;
          const { route, times } = this.routeOf(course, { layer, step, passes: alone(pass) }, start, true);
          const fanShare = this.fanShareAt(course.first + step);
          if (route.count > 0) legs.push({ layer, route, times, caps: NO_CAPS, fanShare, course, riseMm: pass.riseMm });
        }
      }
    }
    return legs;
  }

  private fanShareAt(index: number): number {
    return Math.min(1, index / (this.stack.kit.job.material.fullFanLayer - 1));
  }

  private routed(course: Course, from: Start, isLast: boolean): RoutedLayer[] {
    const printing = this.stack.printingLayers(course);
    const routed: RoutedLayer[] = [];
    let start = from;
    for (const own of printing) {
      const { route, times } = this.routeOf(course, own, start, isLast && own === printing.at(-1));
      if (route.count === 0) continue;
      const fanShare = this.fanShareAt(course.first + own.step);
      routed.push({ layer: own.layer, route, times, caps: NO_CAPS, fanShare });
      start = route.end;
    }
    return routed;
  }

  private routeOf(
    course: Course,
    { layer, step, passes }: PrintingLayer,
    start: Start,
    ends: boolean,
  ): Pick<RoutedLayer, 'route' | 'times'> {
    const { fill, slopeDeg, pen } = this;
    const { study, seam } = this.stack.kit.job.settings;
    const ban = banOn(this.stack.fineTrianglesMm, layer);
    const outer = (): Line[] =>
      passes.flatMap(({ visits }) => visits.flatMap(({ works }) => works.flatMap((work) => work.outer)));
    const over = (): Seams => seamsOver(this.seams, outer(), seam, ban);
    const seams = (this.seams = ban ? over() : cached(seamsKnown(passes), this.seams, over));
    const phase = study ? 0 : course.ordinal % (2 * CHANNEL_LAYERS);
    const zMm = fill === 'gyroid' || fill === 'cubic' ? layer.topMm : 0;
    const key = `${idOf(passes)} ${idOf(seams)} ${phase} ${zMm} ${start.xUm} ${start.yUm} ${start.trail[0]} ${ends}`;
    return cached(this.routes, key, () => {
      const turned = (turns: number): number => slopeDeg + (study ? 0 : 90 * ((phase + turns) % 2));
      const overInfillDeg = turned(step === 0 ? 0 : hiddenStepsOf(course, step - 1).at(-1)! + 1);
      const styleAt = (hiddenStep: number): FillStyle => ({
        fill,
        slopeDeg,
        infillDeg: turned(hiddenStep),
        channelDeg: slopeDeg + 90 * (Math.floor((phase + hiddenStep) / CHANNEL_LAYERS) % 2) * Number(!study),
        skinDeg: turned(step),
        overInfillDeg,
        zMm,
        study,
      });
      pen.begin(start);
      for (const pass of passes) this.ordering.printPass(pass, { styleAt, seams, ban });
      const route = pen.finish(ends);
      return { route, times: this.pace.timesOf(route, start) };
    });
  }
}
