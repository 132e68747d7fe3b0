// Guesses what printing a course's hidden lines thicker would save, before any of them is planned.
import type { Job } from '../../data/job.ts';
import { printAccelOf } from '../../data/motion.ts';
import { UM2_PER_MM2, UM_PER_MM } from '../../geometry/region.ts';
import type { Course } from '../../layering/courses.ts';
import { thicknessOf, type Layer } from '../../layering/layers.ts';
import type { Beads } from '../lines/beads.ts';
import { moveSeconds } from '../lines/move-time.ts';
import type { LayerMeasures } from './layer-measures.ts';

/** Walls and support slow for a corner about this often, and to about this speed. */
const RUN_MM = 7;
const CORNER_MM_S = 8;
/** Travel adds this share to the lines that it joins. */
const TRAVEL_SHARE = 0.12;
/** Coming to the islands once more, at a thick layer's own Z. */
const VISIT_SECONDS = 0.25;
/** A skin that begins within a course parts thick infill from thin, along about this many times the root of its area. */
const SPLIT_EDGE = 3;
/** Sections that differ by less than this, along their outline, have the same walls. */
const UPRIGHT_UM = 15;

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
    const least = (key: keyof LayerMeasures): number => Math.min(...course.map((layer) => layer[key]));
    const most = (key: keyof LayerMeasures): number => Math.max(...course.map((layer) => layer[key]));
    const thinMm = thicknessOf(this.layers[first]);
    const thickMm = (thinMm * count) / hiddenCount;

    const outerMm = least('outlineUm') / UM_PER_MM;
    const innerMm = (walls - 1) * outerMm;
    const skinUm2 = most(infillPercent >= 100 ? 'showingUm2' : 'solidUm2');
    const sparseUm2 = Math.max(0, least('fillUm2') - skinUm2);
    // The mean chord of any shape is π times its area over its perimeter.
    const chordMm = Math.max(1, (Math.PI * least('fillUm2')) / UM2_PER_MM2 / outerMm || 1);
    const skinMm = skinUm2 / buriedPitchUm / UM_PER_MM;
    const acrossMm = sparseUm2 / infillSpacingUm / UM_PER_MM;
    const linksMm = (outerMm * sparseUm2) / (2 * least('fillUm2') + 1);
    const linkMm = Math.max(0.5, (linksMm * chordMm) / (acrossMm + 1));
    const wallSeconds = (heightMm: number): number =>
      this.seconds(innerMm, RUN_MM, speedsMmS.innerWall, pitchUm * heightMm);
    const fillSeconds = (heightMm: number): number =>
      this.seconds(acrossMm, chordMm, speedsMmS.infill, infillPitchUm * heightMm) +
      this.seconds(linksMm, linkMm, speedsMmS.infill, pitchUm * heightMm) +
      this.seconds(least('supportUm') / UM_PER_MM, RUN_MM, speedsMmS.support, pitchUm * heightMm);
    const outerSeconds = this.seconds(outerMm, RUN_MM, speedsMmS.outerWall, pitchUm * thinMm);
    const shownSeconds = outerSeconds + this.seconds(skinMm, chordMm, speedsMmS.solid, buriedPitchUm * thinMm);
    const splitMm = SPLIT_EDGE * Math.sqrt((skinUm2 - Math.min(skinUm2, least('solidUm2'))) / UM2_PER_MM2);
    const splitSeconds = count * this.seconds(splitMm, linkMm, speedsMmS.infill, pitchUm * thinMm);
    const cooled = (seconds: number): number => Math.max(seconds, minLayerSeconds);
    const plainSeconds = count * cooled(shownSeconds + wallSeconds(thinMm) + fillSeconds(thinMm));

    // A layer with no thick lines in it must still cool. What its own hidden lines cannot wait out slows the outer wall,
    // and so that of the whole course.
    const mergedSeconds = (thinSeconds: number, thickSeconds: number, slowableMm: number): number => {
      const ownSeconds = thinSeconds + Math.max(0, minLayerSeconds - outerSeconds - slowableMm / material.minSpeedMmS);
      return (
        (count - hiddenCount) * cooled(ownSeconds) + hiddenCount * cooled(ownSeconds + thickSeconds) + VISIT_SECONDS
      );
    };
    const isUpright = most('sectionUm2') - least('sectionUm2') < UPRIGHT_UM * least('outlineUm');
    const withoutWalls = mergedSeconds(shownSeconds + wallSeconds(thinMm), fillSeconds(thickMm), innerMm + skinMm);
    const withWalls = mergedSeconds(shownSeconds, fillSeconds(thickMm) + wallSeconds(thickMm), skinMm);
    const mergesWalls = withWalls < withoutWalls;
    return {
      seconds: plainSeconds - splitSeconds - (mergesWalls && isUpright ? withWalls : withoutWalls),
      mergesWalls,
    };
  }

  /** Of lines laid in straight runs, with a cross-section in mm × µm. */
  private seconds(lengthMm: number, runMm: number, speedMmS: number, sectionMmUm: number): number {
    const { printer, material } = this.job;
    const cappedMmS = Math.min(speedMmS, (material.maxFlowMm3S * UM_PER_MM) / sectionMmUm);
    const runSeconds = moveSeconds(runMm, printAccelOf(printer.motion), CORNER_MM_S, cappedMmS, CORNER_MM_S);
    return ((1 + TRAVEL_SHARE) * lengthMm * runSeconds) / runMm;
  }
}
