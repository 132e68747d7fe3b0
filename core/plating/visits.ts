// The order in which a plate's objects are printed: by the nozzle's height, and at one height round a fixed tour.
import { cosSin } from '../data/pose.ts';
import { boxOf, lengthOf, UM_PER_MM } from '../geometry/region.ts';
import type { Placement } from '../orienting/placement.ts';
import { NO_CAPS, type Caps } from '../toolpaths/routing/cooling.ts';
import { shortenTour, type Stop } from '../toolpaths/routing/tour.ts';
import { legsOf, type ObjectLeg, type SlicedObject } from './sliced-object.ts';

/** A sliced object where it is printed. */
export interface Standing extends Pick<Placement, 'rz' | 'shiftMm'> {
  sliced: SlicedObject;
}

export interface Visit {
  /** An index into the plate's objects. */
  object: number;
  leg: ObjectLeg;
  caps: Caps;
}

/** Any speed serves, as only the tour's length counts. */
const TOUR_UM_S = 1e5;

/** A point of an object's own frame, on the bed. */
export function onBedUm({ rz, shiftMm }: Standing, xUm: number, yUm: number): [x: number, y: number] {
  const [cos, sin] = cosSin(rz);
  return [shiftMm[0] * UM_PER_MM + cos * xUm - sin * yUm, shiftMm[1] * UM_PER_MM + sin * xUm + cos * yUm];
}

/** A short closed tour. It begins with the object of most legs, whose layers would otherwise wait longest. */
export function tourOf(objects: Standing[]): number[] {
  const left = objects.map((own, object): Stop & { object: number } => {
    const { minX, minY, maxX, maxY } = boxOf(own.sliced.outline);
    const [x, y] = onBedUm(own, (minX + maxX) / 2, (minY + maxY) / 2);
    return { object, inX: x, inY: y, outX: x, outY: y, isReversed: false, isOneWay: false };
  });
  const takeLeast = (valueOf: (stop: (typeof left)[number]) => number): (typeof left)[number] => {
    const values = left.map(valueOf);
    return left.splice(values.indexOf(Math.min(...values)), 1)[0];
  };
  const first = takeLeast(({ object }) => -objects[object].sliced.legs.length);
  const stops: typeof left = [];
  while (left.length > 0) {
    const { inX, inY } = stops.at(-1) ?? first;
    stops.push(takeLeast((stop) => lengthOf(stop.inX - inX, stop.inY - inY)));
  }
  const home = { xUm: first.inX, yUm: first.inY };
  shortenTour(stops, home, home, (lengthUm) => lengthUm / TOUR_UM_S);
  return [first, ...stops].map(({ object }) => object);
}

/**
 * The nozzle never prints lower than it has printed, so it cannot meet anything, whichever objects are cancelled. The tour
 * always runs the same way: there and back, the objects at its ends would get two layers with no rest between.
 */
export function visitsOf(objects: Standing[]): Visit[] {
  return tourOf(objects)
    .flatMap((object) => legsOf(objects[object].sliced).map((leg) => ({ object, leg, caps: NO_CAPS })))
    .sort((a, b) => a.leg.zMm - b.leg.zMm);
}
