// Guesses what printing a course's hidden lines thicker would save, before any of them is planned.
import type { Job } from '../../data/job.ts';
import { UM_PER_MM } from '../../geometry/region.ts';
import type { Course } from '../../layering/courses.ts';
import { thicknessOf, type Layer } from '../../layering/layers.ts';
import type { Beads } from '../lines/beads.ts';
import type { LayerMeasures } from './layer-measures.ts';

/** What corners cost, for each mm of wall and of infill. Thick layers have fewer of them even at the flow cap. */
const WALL_CORNER_SECONDS = 0.003;
const INFILL_CORNER_SECONDS = 0.008;
/** Coming to the islands once more, at a thick layer's own Z. */
const VISIT_SECONDS = 0.25;

export class CourseGains {
  constructor(
    private readonly layers: Layer[],
    private readonly measures: LayerMeasures[],
    private readonly job: Job,
    private readonly beads: Beads,
  ) {}

  of({ first, count, hiddenCount }: Omit<Course, 'ordinal'>): { seconds: number; mergesWalls: boolean } {
    const { settings, material } = this.job;
    const { speedsMmS, minLayerSeconds, walls, infillPercent } = settings;
    const { pitchUm, buriedPitchUm, infillPitchUm, infillSpacingUm } = this.beads;
    const course = this.measures.slice(first, first + count);
    const leastMm = (key: keyof LayerMeasures): number => Math.min(...course.map((layer) => layer[key])) / UM_PER_MM;
    const mostMm = (key: keyof LayerMeasures): number => Math.max(...course.map((layer) => layer[key])) / UM_PER_MM;
    const thinMm = thicknessOf(this.layers[first]);
    const thickMm = (thinMm * count) / hiddenCount;
    const pace = (speedMmS: number, atUm: number, heightMm: number): number =>
      Math.max(1 / speedMmS, (atUm * heightMm) / UM_PER_MM / material.maxFlowMm3S);

    const outerMm = leastMm('outlineUm');
    const innerMm = (walls - 1) * outerMm;
    const skinMm = (infillPercent >= 100 ? mostMm('showingUm2') : mostMm('solidUm2')) / buriedPitchUm;
    const acrossMm = Math.max(0, leastMm('fillUm2') - skinMm * buriedPitchUm) / infillSpacingUm;
    const fillMm = acrossMm + Math.min(outerMm / 2, acrossMm) + leastMm('supportUm');
    const wallSeconds = (heightMm: number): number =>
      innerMm * (pace(speedsMmS.innerWall, pitchUm, heightMm) + WALL_CORNER_SECONDS);
    const fillSeconds = (heightMm: number): number =>
      fillMm * (pace(speedsMmS.infill, infillPitchUm, heightMm) + INFILL_CORNER_SECONDS);
    const outerSeconds = outerMm * (pace(speedsMmS.outerWall, pitchUm, thinMm) + WALL_CORNER_SECONDS);
    const shownSeconds = outerSeconds + skinMm * (pace(speedsMmS.solid, buriedPitchUm, thinMm) + INFILL_CORNER_SECONDS);
    const cooled = (seconds: number): number => Math.max(seconds, minLayerSeconds);
    const plainSeconds = count * cooled(shownSeconds + wallSeconds(thinMm) + fillSeconds(thinMm));

    // A layer with no thick lines in it must still cool. What its own hidden lines cannot wait out slows the outer wall,
    // and so that of the whole course.
    const mergedSeconds = (thinSeconds: number, thickSeconds: number, slowableMm: number): number => {
      const waitSeconds = Math.max(0, minLayerSeconds - outerSeconds - slowableMm / material.minSpeedMmS);
      const ownSeconds = thinSeconds + waitSeconds;
      return (
        (count - hiddenCount) * cooled(ownSeconds) + hiddenCount * cooled(ownSeconds + thickSeconds) + VISIT_SECONDS
      );
    };
    const isUpright = course.every(
      ({ sectionUm2 }) => Math.abs(sectionUm2 - course[0].sectionUm2) < 15 * course[0].outlineUm,
    );
    const withoutWalls = mergedSeconds(shownSeconds + wallSeconds(thinMm), fillSeconds(thickMm), innerMm + skinMm);
    const withWalls = mergedSeconds(shownSeconds, fillSeconds(thickMm) + wallSeconds(thickMm), skinMm);
    const mergesWalls = withWalls < withoutWalls;
    return { seconds: plainSeconds - (mergesWalls && isUpright ? withWalls : withoutWalls), mergesWalls };
  }
}
