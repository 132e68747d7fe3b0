// One plate's move stream, and its time.
import { placedOutline } from '../arranging/outlines.ts';
import type { BuildTotals } from '../data/build-timer.ts';
import type { Job } from '../data/job.ts';
import type { Build, LayerMoves } from '../data/moves.ts';
import { traceBuild } from '../estimating/trace-build.ts';
import { endCode, startCode } from '../gcode-writing/sequences.ts';
import { boxOf, UM_PER_MM } from '../geometry/region.ts';
import { roundedMm, thicknessOf } from '../layering/layers.ts';
import { moveTimedJob } from '../searching/evaluate.ts';
import { layerSeconds, NO_CAPS } from '../toolpaths/routing/cooling.ts';
import { Placer } from '../toolpaths/routing/place.ts';
import { coolPlate, secondsOf } from './plate-cooling.ts';
import { visitsOf, type Standing, type Visit } from './visits.ts';

export interface PlateTimes extends BuildTotals, Pick<Build, 'heightMm' | 'footprint'> {
  layers: number;
  /** For each object. Its `coolingSeconds` are a part of its `seconds`, and an estimate. */
  shares: (BuildTotals & { coolingSeconds: number })[];
}

/** A layer of the plate ends at each height where an object's does. The first holds every object's first. */
function layersOf(visits: Visit[]): Visit[][] {
  const lastOnBed = visits.findLastIndex(({ leg }) => leg.layer.bottomMm === 0);
  const layers: Visit[][] = [];
  let [from, closes] = [0, false];
  visits.forEach(({ leg }, at) => {
    closes ||= leg.closes;
    if (visits[at + 1]?.leg.zMm === leg.zMm || !closes || at < lastOnBed) return;
    layers.push(visits.slice(from, at + 1));
    [from, closes] = [at + 1, false];
  });
  return layers;
}

/** Each visit is a `LayerMoves` of its own, which begins and ends retracted. Those of one layer share its index. */
export function plateBuild(
  objects: Standing[],
  job: Job,
  checkCancelled = (): void => {},
): Build & { visits: Visit[] } {
  const visits = visitsOf(objects);
  coolPlate(visits, objects, job);
  const layers = layersOf(visits);
  const box = boxOf(objects.flatMap((object) => placedOutline(object.sliced.outline, object)));
  const [minXMm, minYMm, maxXMm, maxYMm] = [box.minX, box.minY, box.maxX, box.maxY].map((um) => um / UM_PER_MM);
  return {
    visits,
    layerCount: layers.length,
    firstLayerMm: layers[0]?.at(-1)!.leg.zMm ?? job.settings.firstLayerMm,
    heightMm: visits.at(-1)?.leg.zMm ?? 0,
    footprint: { minXMm, minYMm, maxXMm, maxYMm },
    *layers(): Generator<LayerMoves> {
      const placers = objects.map((object) => new Placer(object, job.printer.bed.z));
      for (const [index, layer] of layers.entries()) {
        checkCancelled();
        const { leg: last } = layer.findLast(({ leg }) => leg.closes)!;
        const [topMm, thicknessMm] = [last.zMm, roundedMm(thicknessOf(last.layer))];
        for (const { object, leg, caps } of layer) {
          yield { ...placers[object].place({ ...leg, caps }), index, topMm, thicknessMm, object };
        }
      }
    },
  };
}

export function timePlate(objects: Standing[], job: Job, checkCancelled?: () => void): PlateTimes {
  const build = plateBuild(objects, job, checkCancelled);
  const shares = objects.map(() => ({ seconds: 0, filamentMm: 0, coolingSeconds: 0 }));
  // Numbered apart, the visits are timed apart.
  function* apart(): Generator<LayerMoves> {
    let index = 0;
    for (const moves of build.layers()) yield { ...moves, index: index++ };
  }
  const trace = traceBuild(moveTimedJob(job), startCode(job, build), apart(), endCode(job, build), { preview: false });
  build.visits.forEach((visit, at) => {
    const { route, times } = visit.leg;
    const share = shares[visit.object];
    share.seconds += trace.breakdown.layers[at].seconds;
    share.filamentMm += route.filamentMm.reduce((sum, lengthMm) => sum + lengthMm, 0);
    share.coolingSeconds += secondsOf(visit) - layerSeconds(times, NO_CAPS);
  });
  const { seconds, filamentMm } = trace;
  return {
    seconds,
    filamentMm,
    layers: build.layerCount,
    heightMm: build.heightMm,
    footprint: build.footprint,
    shares,
  };
}
