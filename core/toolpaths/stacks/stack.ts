// One pose in one layering: everything about a build that does not depend on its fill or its turn on the bed.
import { cached, idOf } from '../../basics/memo.ts';
import type { Region } from '../../geometry/region.ts';
import { mergedCourses, singleCourses, type Course } from '../../layering/courses.ts';
import { roundedMm, thicknessOf, type Layer } from '../../layering/layers.ts';
import type { SurfaceProfile } from '../../slicing/surface-profile.ts';
import { FillAreas } from '../areas/fill-areas.ts';
import { columnsOf, LocalMerger } from '../areas/local-merging.ts';
import { NO_SKIN, Skins } from '../areas/skins.ts';
import { byIsland, contentsOf, visitOf, workOf, type Contents, type Pass, type Visit } from '../lines/work.ts';
import { SupportPlan } from '../support/support-plan.ts';
import { coursePasses, type PlannedColumn } from './course-passes.ts';
import { courseGain, measureLayers, type LayerMeasures } from './layer-measures.ts';
import type { Toolkit } from './toolkit.ts';

export class Stack {
  readonly courses: Course[];
  readonly measures: LayerMeasures[];
  readonly support: SupportPlan;
  private readonly skins: Skins;
  private readonly areas: FillAreas;
  private readonly merger: LocalMerger;
  private readonly printing = new Map<Course, { layer: Layer; passes: Pass[] }[]>();
  private readonly known = new Map<string, Pass[][]>();

  constructor(
    readonly layers: Layer[],
    profile: SurfaceProfile,
    mergeLocally: boolean,
    readonly kit: Toolkit,
  ) {
    const { beads, job } = kit;
    const { settings } = job;
    const support = (this.support = new SupportPlan(layers, profile, job, beads, kit.checkCancelled));
    this.skins = new Skins(layers, support.overhangs, settings, beads);
    this.areas = new FillAreas(this.skins, kit.plain, beads, settings.infillPercent >= 100, support.directionDeg);
    this.merger = new LocalMerger(kit.walls, this.areas, this.skins, beads);
    this.measures = measureLayers(layers, this.skins, support.layers, settings, beads);
    this.courses = mergeLocally
      ? mergedCourses(layers, settings.maxLayerMm, courseGain(this.measures, job, beads))
      : singleCourses(layers);
  }

  /** The layers of a course that hold anything, worked out on first use. Repeated `passes` are the same object. */
  printingLayers(course: Course): { layer: Layer; passes: Pass[] }[] {
    return cached(this.printing, course, () =>
      this.passesOf(course)
        .map((passes, i) => ({ layer: this.layers[course.first + i], passes }))
        .filter(({ passes }) => passes.some(({ visits, brim }) => visits.length + brim.length > 0)),
    );
  }

  private passesOf(course: Course): Pass[][] {
    this.kit.checkCancelled();
    const key = this.layers.slice(course.first, course.first + course.count).map((layer, i) => {
      const index = course.first + i;
      const isPlain = index > 0 && this.skins.at(index) === NO_SKIN;
      return isPlain ? `${idOf(layer.slice)} ${idOf(this.support.layers[index])} ${this.thicknessMm(index)}` : index;
    });
    return cached(this.known, key.join(), () =>
      course.count === 1 ? [[this.singlePass(course.first)]] : this.mergedPasses(course),
    );
  }

  private thicknessMm(index: number): number {
    return roundedMm(thicknessOf(this.layers[index]));
  }

  private islandContents(island: Region, index: number): Contents {
    const { loops, thin, inside } = this.kit.walls.outer(island);
    const interior = this.kit.walls.interior(inside);
    const { patches, gaps } = this.areas.fill(interior.core, index);
    return contentsOf({ outer: loops, thin, inner: interior.loops, gaps: [...interior.gaps, ...gaps], patches });
  }

  private singlePass(index: number): Pass {
    const thicknessMm = this.thicknessMm(index);
    const visit = (boundary: Region, contents: Contents): Visit =>
      visitOf(boundary, [workOf(contents, thicknessMm, 0)]);
    const visits = [
      ...this.layers[index].slice.islands.map((island) => visit(island, this.islandContents(island, index))),
      ...this.support.visits.of(this.support.layers[index], thicknessMm, index === 0),
    ];
    return {
      riseMm: thicknessMm,
      brim: index === 0 ? this.support.brim : [],
      visits: visits.filter(({ works }) => works.length > 0),
    };
  }

  private mergedPasses(course: Course): Pass[][] {
    const { first, count } = course;
    const layers = this.layers.slice(first, first + count);
    const columns = columnsOf(layers.map(({ slice }) => slice.islands)).map((column): PlannedColumn => {
      const merged = this.merger.merge(column, course);
      return {
        column,
        thin: column.map((islands, i) =>
          merged ? byIsland(merged.thin[i], islands) : islands.map((island) => this.islandContents(island, first + i)),
        ),
        thick: merged?.thick,
      };
    });
    return coursePasses(
      layers,
      course.hiddenCount,
      columns,
      this.support.visits,
      this.support.layers.slice(first, first + count),
    );
  }
}
