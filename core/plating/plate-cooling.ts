// The least layer time on a plate: an object's layer cools while the nozzle is at the others.
import { sum } from '../basics/statistics.ts';
import type { Job } from '../data/job.ts';
import { lengthOf, UM_PER_MM } from '../geometry/region.ts';
import { layerSeconds } from '../toolpaths/routing/cooling.ts';
import { LayerTimes } from '../toolpaths/routing/pace.ts';
import { cool, type RoutedLayer } from '../toolpaths/routing/router.ts';
import { onBedUm, type Standing, type Visit } from './visits.ts';

/** Visits `from` up to `to`. */
interface Run {
  from: number;
  to: number;
}

/** From the start of one layer's wall to the start of the object's next. */
interface Rest extends Run {
  /** From the end of the wall below to the end of this one: the rest that a layer's last lines get. */
  behind?: Run;
  /** The object's own, from the one that lays the wall. */
  own: Visit[];
}

/** The two rests of copies differ a little wherever the shape changes, which is no reason to slow one of them. */
const BEHIND_LEEWAY = 1.05;

function restsOf(visits: Visit[], objects: number): Rest[][] {
  const rests = Array.from({ length: objects }, (): Rest[] => []);
  visits.forEach((visit, at) => {
    const last = rests[visit.object].at(-1);
    if (last && !visit.leg.closes) return void last.own.push(visit);
    if (last) last.to = at;
    rests[visit.object].push({
      from: at,
      to: visits.length,
      behind: last && { from: last.from + 1, to: at + 1 },
      own: [visit],
    });
  });
  // No wall follows the last, so it keeps the pace of the time before it.
  for (const last of rests.flatMap((own) => own.slice(-1))) Object.assign(last, last.behind);
  return rests;
}

/** The least time of the travel to each visit, which its own route does not know. */
function travelsOf(visits: Visit[], objects: Standing[], { settings }: Job): number[] {
  return visits.map(({ object, leg: { route } }, at) => {
    if (at === 0) return 0;
    const { object: other, leg } = visits[at - 1];
    const [fromX, fromY] = onBedUm(objects[other], leg.route.end.xUm, leg.route.end.yUm);
    const [toX, toY] = onBedUm(objects[object], route.xUm[0], route.yUm[0]);
    return lengthOf(toX - fromX, toY - fromY) / UM_PER_MM / settings.speedsMmS.travel;
  });
}

/** Gives the sum of any run of values. */
function summed(count: number, valueAt: (at: number) => number): (run: Run) => number {
  const sums = new Float64Array(count + 1);
  for (let at = 0; at < count; at++) sums[at + 1] = sums[at] + valueAt(at);
  return ({ from, to }) => sums[to] - sums[from];
}

function timesWith(
  { own: [{ leg }] }: Rest,
  fixedSeconds: number,
  secondsAt: (kind: 'outerSeconds' | 'hiddenSeconds', knot: number) => number,
): LayerTimes {
  const times = Object.assign(new LayerTimes(leg.times.speedsMmS), { fixedSeconds, outerMmS: leg.times.outerMmS });
  for (let knot = 0; knot < times.speedsMmS.length; knot++) {
    times.outerSeconds[knot] = secondsAt('outerSeconds', knot);
    times.hiddenSeconds[knot] = secondsAt('hiddenSeconds', knot);
  }
  return times;
}

/** Slows one object as a part on its own would be, if its layers took these times. Nothing gets faster. */
function slow(rests: Rest[], timesOf: (rest: Rest) => LayerTimes, job: Job): void {
  const courses: RoutedLayer[][] = [];
  const layers = rests.map((rest, i) => {
    const [{ leg }] = rest.own;
    if (leg.course !== rests[i - 1]?.own[0].leg.course) courses.push([]);
    const layer = { ...leg, times: timesOf(rest) };
    courses.at(-1)!.push(layer);
    return layer;
  });
  cool(courses, job);
  rests.forEach(({ own }, i) => {
    const { outerMmS, hiddenMmS } = layers[i].caps;
    for (const visit of own) {
      visit.caps = {
        outerMmS: Math.min(outerMmS, visit.caps.outerMmS),
        hiddenMmS: Math.min(hiddenMmS, visit.caps.hiddenMmS),
      };
    }
  });
}

export const secondsOf = ({ leg, caps }: Visit): number => layerSeconds(leg.times, caps);

/**
 * Sets the visits' caps. First each object takes it that all within its rests slow down alike, which copies do. Then one
 * whose neighbours did not makes up the difference itself.
 */
export function coolPlate(visits: Visit[], objects: Standing[], job: Job): void {
  if (visits.length === 0) return;
  const rests = restsOf(visits, objects.length);
  const travelsSeconds = travelsOf(visits, objects, job);
  const fixed = summed(visits.length, (at) => travelsSeconds[at] + visits[at].leg.times.fixedSeconds);
  const byKnot = (kind: 'outerSeconds' | 'hiddenSeconds'): (typeof fixed)[] =>
    Array.from(visits[0].leg.times.speedsMmS, (_, knot) =>
      summed(visits.length, (at) => visits[at].leg.times[kind][knot]),
    );
  const slowable = { outerSeconds: byKnot('outerSeconds'), hiddenSeconds: byKnot('hiddenSeconds') };
  const together = (rest: Rest): LayerTimes => timesWith(rest, fixed(rest), (kind, knot) => slowable[kind][knot](rest));
  for (const own of rests) slow(own, together, job);

  const measured = (): ((rest: Rest) => number) => {
    const over = summed(visits.length, (at) => travelsSeconds[at] + secondsOf(visits[at]));
    return (rest) => Math.min(over(rest), BEHIND_LEEWAY * over(rest.behind ?? rest));
  };
  let lasts = measured();
  const alone = (rest: Rest): LayerTimes =>
    timesWith(
      rest,
      lasts(rest) + sum(rest.own.map((visit) => visit.leg.times.fixedSeconds - secondsOf(visit))),
      (kind, knot) => sum(rest.own.map(({ leg }) => leg.times[kind][knot])),
    );
  for (const own of rests) {
    if (own.every((rest) => lasts(rest) >= job.settings.minLayerSeconds)) continue;
    slow(own, alone, job);
    lasts = measured();
  }
}
