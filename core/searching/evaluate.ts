// One variant in full: its move stream, and the row of the table that describes it.
import { byIdentity } from '../basics/memo.ts';
import { sum } from '../basics/statistics.ts';
import type { BuildTotals } from '../data/build-timer.ts';
import { weighFilament } from '../data/filament-cost.ts';
import type { Job } from '../data/job.ts';
import { Feature, type Build, type LayerMoves } from '../data/moves.ts';
import { removalSecondsOf } from '../data/quality.ts';
import type { Variant, VariantSpec } from '../data/variant.ts';
import { createBuildTimer } from '../estimating/build-timer.ts';
import { empiricalSeconds } from '../estimating/empirical.ts';
import { endCode, startCode } from '../gcode-writing/sequences.ts';
import { convexHull } from '../geometry/hull.ts';
import { lengthOf, UM_PER_MM } from '../geometry/region.ts';
import { roundedMm, thicknessOf, volumetricErrorMm3 } from '../layering/layers.ts';
import { placeOnBed, type Placement } from '../orienting/placement.ts';
import { layerSeconds, NO_CAPS } from '../toolpaths/routing/cooling.ts';
import { placed } from '../toolpaths/routing/place.ts';
import type { RouteStore } from '../toolpaths/routing/route.ts';
import { Router, type RoutedLayer } from '../toolpaths/routing/router.ts';
import { layerAreasOf } from '../toolpaths/stacks/layer-areas.ts';
import type { Stack } from '../toolpaths/stacks/stack.ts';
import { hullOf } from '../toolpaths/support/outlines.ts';
import type { PosedPart } from './posed-part.ts';
import { bedFault, stackFault, warningsFor } from './printability.ts';
import { qualityOf } from './quality-of.ts';
import { poseSlopeDeg } from './space.ts';

export interface Evaluation {
  variant: Variant;
  build: Build;
  placement: Placement;
}

/** The outline of what is printed beside the part, with room for the beads. */
const surroundingsMm = byIdentity((stack: Stack): number[] => {
  const support = [...new Set(stack.support.layers)].flatMap(({ body, top }) =>
    [...body, ...top].map(([outline]) => outline),
  );
  const hull = hullOf([...support, ...stack.support.brim.map(({ points }) => points)]);
  const halfUm = stack.kit.beads.widthUm / 2;
  return hull.map((valueUm) => (valueUm + Math.sign(valueUm) * halfUm) / UM_PER_MM);
});

const faultOf = byIdentity((stack: Stack) => ({ reason: stackFault(stack) }));

export function routerFor(posed: PosedPart, spec: VariantSpec, store?: RouteStore): Router {
  return new Router(posed.stack(spec.layering), spec.fill, poseSlopeDeg(spec), store);
}

function placementOf(posed: PosedPart, stack: Stack, rz: number): Placement {
  return placeOnBed(convexHull([...posed.hullMm, ...surroundingsMm(stack)]), rz, posed.kit.job.printer.bed);
}

/** The empirical model times areas, not moves: the moves of its variants are timed, where they must be, by the firmware's. */
export function moveTimedJob(job: Job): Job {
  return job.settings.model === 'empirical' ? { ...job, settings: { ...job.settings, model: 'firmware' } } : job;
}

/** The share of a layer's time that support takes, going by the feeds asked for. */
function supportShareOf({ count, xMm, yMm, feedMmS, feature }: LayerMoves): number {
  let [supportSeconds, seconds] = [0, 0];
  for (let i = 1; i < count; i++) {
    const ownSeconds = lengthOf(xMm[i] - xMm[i - 1], yMm[i] - yMm[i - 1]) / feedMmS[i];
    seconds += ownSeconds;
    if (feature[i] === Feature.support || feature[i] === Feature.supportTop) supportSeconds += ownSeconds;
  }
  return supportSeconds > 0 ? supportSeconds / seconds : 0;
}

function layerRangeOf(routed: RoutedLayer[]): Variant['layerRangeMm'] {
  const above = routed.length > 1 ? routed.slice(1) : routed;
  const thicknessesMm = [...new Set(above.map(({ layer }) => roundedMm(thicknessOf(layer))))].sort((a, b) => a - b);
  return [thicknessesMm[0] ?? 0, thicknessesMm.at(-1) ?? 0];
}

function timeBuild(stack: Stack, build: Build): BuildTotals & { supportSeconds: number } {
  const { kit, courses } = stack;
  const { job } = kit;
  const timer = createBuildTimer(moveTimedJob(job));
  timer.addGcode(startCode(job, build));
  let supportSeconds = 0;
  for (const moves of build.layers()) {
    kit.checkCancelled();
    const beforeSeconds = timer.seconds;
    timer.addLayer(moves);
    if (stack.support.contacts.held.length > 0)
      supportSeconds += supportShareOf(moves) * (timer.seconds - beforeSeconds);
  }
  timer.addGcode(endCode(job, build));
  const totals = { ...timer.finish(), supportSeconds };
  if (job.settings.model !== 'empirical') return totals;
  const areas = courses.flatMap((course) =>
    stack.printingLayers(course).map(({ layer, passes }) => layerAreasOf(layer, passes, kit.beads)),
  );
  return { ...totals, seconds: empiricalSeconds(job, areas) };
}

function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

export function evaluate(posed: PosedPart, router: Router, spec: VariantSpec): Evaluation {
  const { stack } = router;
  const { job } = stack.kit;
  const { printer, material } = job;
  const routed = router.all();
  const placement = placementOf(posed, stack, spec.rz);
  const build: Build = {
    layerCount: routed.length,
    firstLayerMm: stack.layers[0].topMm,
    heightMm: routed.at(-1)?.layer.topMm ?? 0,
    footprint: placement.footprint,
    layers: () => placed(routed, placement, printer.bed.z),
  };
  const { seconds, filamentMm, supportSeconds } = timeBuild(stack, build);
  const supportMm3 = routed.reduce((sum, { route }) => sum + route.supportMm3, 0);
  const quality = qualityOf(posed, stack, spec.fill);
  const { grams, cost } = weighFilament(filamentMm, printer, material);
  const reason = bedFault(placement, build.heightMm, printer.bed) ?? faultOf(stack).reason;
  const { rx, ry, rz, fill, slope, layering } = spec;
  const variant: Variant = {
    ...{ rx, ry, rz, fill, slope, layering },
    layers: build.layerCount,
    layerRangeMm: layerRangeOf(routed),
    seconds: rounded(seconds, 2),
    coolingSeconds: Math.round(
      sum(routed.map(({ times, caps }) => layerSeconds(times, caps) - layerSeconds(times, NO_CAPS))),
    ),
    filamentMm: rounded(filamentMm, 2),
    grams: rounded(grams, 3),
    cost: rounded(cost, 4),
    supportMm3: rounded(supportMm3, 2),
    supportGrams: rounded((supportMm3 * material.densityGCm3) / 1000, 3),
    supportSeconds: Math.round(supportSeconds),
    removalSeconds: removalSecondsOf(quality),
    volumetricErrorMm3: rounded(volumetricErrorMm3(stack.layers, posed.profile), 3),
    quality,
    printable: reason === undefined,
    ...(reason !== undefined && { reason }),
    warnings: warningsFor(posed, stack, spec),
  };
  return { variant, build, placement };
}
