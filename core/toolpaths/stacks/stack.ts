// One pose in one layering: everything about a build that does not depend on its fill or its turn on the bed.
import { cached, idOf } from '../../basics/memo.ts';
import { mergedCourses, singleCourses, type Course } from '../../layering/courses.ts';
import { roundedMm, thicknessOf, type Layer } from '../../layering/layers.ts';
import type { SurfaceProfile } from '../../slicing/surface-profile.ts';
import { Islands } from '../areas/islands.ts';
import { columnsOf, LocalMerger } from '../areas/local-merging.ts';
import { NO_SKIN, Skins } from '../areas/skins.ts';
import { visitOf, workOf, type Pass } from '../lines/work.ts';
import { SupportPlan } from '../support/support-plan.ts';
import { CourseGains } from './course-gains.ts';
import { coursePasses, type PlannedColumn } from './course-passes.ts';
import { measureLayers, type LayerMeasures } from './layer-measures.ts';
import type { Toolkit } from './toolkit.ts';

export interface PrintingLayer {
  layer: Layer;
  /** Its place in its course. */
  step: number;
  passes: Pass[];
}

export class Stack {
  readonly courses: Course[];
  readonly measures: LayerMeasures[];
  readonly support: SupportPlan;
  private readonly skins: Skins;
  private readonly islands: Islands;
  private readonly merger: LocalMerger;
  private readonly gains: CourseGains;
  private readonly printing = new Map<Course, PrintingLayer[]>();
  private readonly known = new Map<string, Pass[][]>();

  /** `mergeLocally` lays hidden lines wider and, where that pays, thicker. */
  constructor(
    readonly layers: Layer[],
    profile: SurfaceProfile,
    mergeLocally: boolean,
    readonly kit: Toolkit,
    /** x, y, z of each corner of the faces that must have no seam. */
    readonly fineTrianglesMm: Float64Array,
  ) {
    const { job } = kit;
    const { settings } = job;
    const liner = mergeLocally ? kit.wide : kit.plain;
    const { beads } = liner.areas;
    const support = (this.support = new SupportPlan(layers, profile, job, kit.beads, kit.checkCancelled));
    this.skins = new Skins(layers, support.overhangs, settings, beads);
    this.islands = new Islands(layers, this.skins, kit.first, liner, settings.elephantFootMm, support.directionDeg);
    this.merger = new LocalMerger(this.islands, liner.areas, this.skins);
    this.measures = measureLayers(layers, this.skins, support.layers, settings, beads);
    this.gains = new CourseGains(layers, this.measures, job, beads);
    this.courses = mergeLocally
      ? mergedCourses(layers, settings.maxLayerMm, (course) => this.gains.of(course).seconds)
      : singleCourses(layers);
  }

  /** The layers of a course that hold anything, worked out on first use. Repeated `passes` are the same object. */
  printingLayers(course: Course): PrintingLayer[] {
    return cached(this.printing, course, () =>
      this.passesOf(course)
        .map((passes, step) => ({ layer: this.layers[course.first + step], step, passes }))
        .filter(({ passes }) => passes.some(({ visits, brim }) => visits.length + brim.length > 0)),
    );
  }

  private passesOf(course: Course): Pass[][] {
    this.kit.checkCancelled();
    const { layers, skins } = this;
    const key = layers.slice(course.first, course.first + course.count).map(({ slice }, i) => {
      const index = course.first + i;
      const repeats =
        index > 1 &&
        slice === layers[index - 1].slice &&
        skins.at(index) === NO_SKIN &&
        skins.at(index - 1) === NO_SKIN;
      return repeats ? `${idOf(slice)} ${idOf(this.support.layers[index])} ${this.thicknessMm(index)}` : index;
    });
    return cached(this.known, key.join(), () =>
      course.count === 1 ? [[this.singlePass(course.first)]] : this.mergedPasses(course),
    );
  }

  private thicknessMm(index: number): number {
    return roundedMm(thicknessOf(this.layers[index]));
  }

  private singlePass(index: number): Pass {
    const { islands, support } = this;
    const thicknessMm = this.thicknessMm(index);
    const visits = [
      ...islands
        .at(index)
        .map((island) => visitOf(island.hidden, [workOf(islands.contents(island), thicknessMm, 0)], island.box)),
      ...support.visits.of(support.layers[index], thicknessMm, index === 0),
    ];
    return {
      riseMm: thicknessMm,
      brim: index === 0 ? support.brim : [],
      visits: visits.filter(({ works }) => works.length > 0),
    };
  }

  private mergedPasses(course: Course): Pass[][] {
    const { islands, support } = this;
    const [first, end] = [course.first, course.first + course.count];
    const layers = this.layers.slice(first, end);
    const { mergesWalls } = this.gains.of(course);
    const columns = columnsOf(layers.map((_, i) => islands.at(first + i))).map((column): PlannedColumn => {
      const merged = this.merger.merge(column, course, mergesWalls);
      const thin = merged?.thin ?? column.map((layer) => layer.map((island) => islands.contents(island)));
      return { column, thin, thick: merged?.thick };
    });
    return coursePasses(layers, course, columns, support.visits, support.layers.slice(first, end));
  }
}
