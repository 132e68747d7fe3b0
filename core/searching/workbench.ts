// One thread's view of a part and a job: the steps of a search, and the poses that it has sliced so far.
import { cached, cachedLately } from '../basics/memo.ts';
import type { Job } from '../data/job.ts';
import type { Part } from '../data/part.ts';
import type { Quality } from '../data/quality.ts';
import {
  OBJECTIVES,
  type Layering,
  type SearchOptions,
  type SurfaceMarks,
  type Variant,
  type VariantSpec,
} from '../data/variant.ts';
import { volumetricErrorMm3 } from '../layering/layers.ts';
import { probesOnFace, type Probe } from '../orienting/picked-face.ts';
import { placeOnBed } from '../orienting/placement.ts';
import { tiltKey, type Tilt } from '../orienting/tilt.ts';
import { edgeTwins } from '../slicing/edge-twins.ts';
import { signatureOf } from '../slicing/surface-profile.ts';
import { RouteStore } from '../toolpaths/routing/route.ts';
import type { Router } from '../toolpaths/routing/router.ts';
import type { Stack } from '../toolpaths/stacks/stack.ts';
import { Toolkit } from '../toolpaths/stacks/toolkit.ts';
import { evaluate, routerFor, type Evaluation } from './evaluate.ts';
import { PosedPart } from './posed-part.ts';
import { bedFault, stackFault, supportTouches } from './printability.ts';
import { qualityOf, soundFills } from './quality-of.ts';
import { brokenPoseRule, withRules } from './rules.ts';
import { sampleOf } from './sample.ts';
import { screen, type Figures } from './screen.ts';
import { overlooked, shortlist } from './shortlist.ts';
import { layeringsOf, poseSlopeDeg, specOf, turnsOf, typicalFills, type FillChoice } from './space.ts';
import { surfaceMarksOf } from './surface-marks.ts';
import { leastBy } from './worth.ts';

/** What is known of a pose so far. */
export interface Guess {
  figures: Figures;
  quality: Quality;
  /** Why none of its variants can win. */
  fault?: string;
}

export interface Screening extends Guess {
  signature: number[];
}

const POSES_KEPT = 4;
/** Enough for a shortlist, so that its winner is exported without being routed again. */
const ROUTERS_KEPT = 6;
const TOUCHES_FACE = 'Support touches a face that must look good.';
/** Plain lines are tried too if merging whole layers leaves under this share of them, or waits take over this share. */
const MOSTLY_MERGED = 0.9;
const MOSTLY_WAITING = 0.3;

export class Workbench {
  private readonly kit: Toolkit;
  private readonly twins: Int32Array;
  private readonly poses = new Map<string, PosedPart>();
  private readonly routers = new Map<string, Router>();
  private readonly passingRoutes = new RouteStore();
  private readonly probes = new Map<string, Probe[]>();
  /** Throws once the step in hand is no longer wanted. */
  checkCancelled = (): void => {};

  constructor(
    readonly part: Part,
    readonly job: Job,
  ) {
    this.kit = new Toolkit(job, () => this.checkCancelled());
    this.twins = edgeTwins(part.mesh.triangles, part.mesh.positionsMm.length / 3);
  }

  posed({ rx, ry }: Tilt): PosedPart {
    const make = (): PosedPart => new PosedPart(this.part, this.twins, { rx, ry }, this.kit);
    return cachedLately(this.poses, POSES_KEPT, tiltKey({ rx, ry }), make);
  }

  evaluation(spec: VariantSpec): Evaluation {
    const posed = this.posed(spec);
    const key = `${tiltKey(spec)} ${spec.layering} ${spec.fill} ${poseSlopeDeg(spec)}`;
    const router = cachedLately(this.routers, ROUTERS_KEPT, key, () => routerFor(posed, spec));
    const evaluation = evaluate(posed, router, spec);
    if (this.touchesFace(posed, router.stack, {})) evaluation.variant.warnings.push(TOUCHES_FACE);
    return evaluation;
  }

  /** From the triangles alone. */
  screen(tilt: Tilt, options: SearchOptions): Screening {
    this.checkCancelled();
    // Most poses are never sliced, so they should not push out those that are.
    const posed = new PosedPart(this.part, this.twins, tilt, this.kit);
    const { bed } = this.job.printer;
    const faults = turnsOf(options.preset, this.job, posed.hullMm).map((rz) =>
      bedFault(placeOnBed(posed.hullMm, rz, bed), posed.profile.heightMm, bed),
    );
    const fault = faults.every(Boolean) ? faults[0] : brokenPoseRule(tilt, options);
    return { ...screen(posed), fault, signature: signatureOf(posed.profile) };
  }

  /** From its slices, its supports and a few of its layers. */
  sample(tilt: Tilt, options: SearchOptions): Guess {
    const posed = this.posed(tilt);
    const turns = turnsOf(options.preset, this.job, posed.hullMm);
    const figures: Figures = { time: Infinity, filament: Infinity, support: Infinity, error: Infinity };
    const layerings = this.promisingLayerings(options);
    const faults = layerings.map((layering) => {
      const stack = posed.stack(layering);
      const fault =
        stackFault(stack) ??
        stack.support.footing.risk ??
        (this.touchesFace(posed, stack, options) ? TOUCHES_FACE : undefined);
      if (fault) return fault;
      for (const { seconds, filamentMm, supportMm3 } of soundFills(typicalFills(options), stack, options).flatMap(
        (fill) => turns.map(sampleOf(posed, layering, fill)),
      )) {
        figures.time = Math.min(figures.time, seconds);
        figures.filament = Math.min(figures.filament, filamentMm);
        figures.support = Math.min(figures.support, supportMm3);
      }
      figures.error = Math.min(figures.error, volumetricErrorMm3(stack.layers, posed.profile));
      return undefined;
    });
    const quality = qualityOf(posed, posed.stack(layerings[Math.max(0, faults.indexOf(undefined))]));
    return { figures, quality, fault: faults.every(Boolean) ? faults[0] : undefined };
  }

  /** The variants of a pose that could win, in full. */
  refine(tilt: Tilt, options: SearchOptions): Variant[] {
    const posed = this.posed(tilt);
    return this.promisingLayerings(options).flatMap((layering) => {
      const rows = shortlist(posed, layering, options).map((spec) => this.variant(spec, options));
      const all = [...rows, ...overlooked(rows).map((spec) => this.variant(spec, options))];
      return layering === 'local' ? [...all, ...this.plainTwins(posed, all, options)] : all;
    });
  }

  /** A build that is merged whole, or mostly waits to cool, gains little by local merging, and can lose a little. */
  private plainTwins(posed: PosedPart, rows: Variant[], options: SearchOptions): Variant[] {
    const best = leastBy(rows, ({ seconds }) => seconds)!;
    const isMostlyMerged = best.layers < MOSTLY_MERGED * posed.spans.length;
    return isMostlyMerged || best.coolingSeconds > MOSTLY_WAITING * best.seconds
      ? [this.variant({ ...best, layering: 'merged' }, options)]
      : [];
  }

  /** One good variant of a pose that has been sampled. */
  show(tilt: Tilt, options: SearchOptions): Variant[] {
    const posed = this.posed(tilt);
    const layering = this.promisingLayerings(options).at(-1)!;
    const turns = turnsOf(options.preset, this.job, posed.hullMm);
    const fills = soundFills(typicalFills(options), posed.stack(layering), options);
    const tried = fills.flatMap((fill) => turns.map((rz) => ({ fill, rz })));
    const { fill, rz } = leastBy(tried, ({ fill, rz }) => sampleOf(posed, layering, fill)(rz).seconds)!;
    return [this.variant(specOf(tilt, rz, fill, layering), options)];
  }

  marks(spec: VariantSpec): SurfaceMarks {
    const posed = this.posed(spec);
    return surfaceMarksOf(posed, posed.stack(spec.layering));
  }

  /** Each of the fills in each useful turn, in full. */
  variants(tilt: Tilt, layering: Layering, fills: FillChoice[], options: SearchOptions): Variant[] {
    const posed = this.posed(tilt);
    const turns = turnsOf(options.preset, this.job, posed.hullMm);
    return fills.flatMap((fill) => {
      // Only the rows leave this step, so each fill is routed over the last.
      this.passingRoutes.overwrite();
      const specs = turns.map((rz) => specOf(tilt, rz, fill, layering));
      const router = routerFor(posed, specs[0], this.passingRoutes);
      return specs.map((spec) => this.judged(evaluate(posed, router, spec).variant, options));
    });
  }

  /** A row of the search's table. */
  variant(spec: VariantSpec, options: SearchOptions): Variant {
    return this.judged(this.evaluation(spec).variant, options);
  }

  private judged(variant: Variant, options: SearchOptions): Variant {
    const posed = this.posed(variant);
    const stack = posed.stack(variant.layering);
    const { risk } = stack.support.footing;
    if (risk && variant.printable) {
      return { ...variant, printable: false, reason: risk, warnings: variant.warnings.filter((text) => text !== risk) };
    }
    return withRules(
      this.touchesFace(posed, stack, options) ? { ...variant, excluded: TOUCHES_FACE } : variant,
      options,
    );
  }

  /**
   * Local merging holds nearly all the time that whole-layer merging saves. But thick layers round skins up, so uniform ones
   * may win on any other measure.
   */
  private promisingLayerings({ preset, rankBy, caps }: SearchOptions): Layering[] {
    const { layerMm, maxLayerMm, lineWidthMm, maxLineWidthMm } = this.job.settings;
    const merges = maxLayerMm > layerMm || maxLineWidthMm > lineWidthMm;
    const isTimeAll = OBJECTIVES.every((name) => name === 'time' || (name !== rankBy && caps[name] === undefined));
    const promising = { uniform: !(merges && isTimeAll), merged: false, local: merges, cusp: true };
    return layeringsOf(preset, this.job).filter((layering) => promising[layering]);
  }

  private touchesFace(posed: PosedPart, stack: Stack, { faceClearMm }: Pick<SearchOptions, 'faceClearMm'>): boolean {
    return [...(this.part.fineFacesMm ?? []), ...(faceClearMm ? [faceClearMm] : [])].some((point) => {
      const probes = cached(this.probes, point.join(), () => probesOnFace(this.part.mesh, this.twins, point));
      return stack.support.neededMm3 > 0 && supportTouches(posed, stack, probes);
    });
  }
}
