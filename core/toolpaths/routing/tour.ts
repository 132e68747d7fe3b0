import { lengthOf } from '../../geometry/region.ts';

/** Something to print, entered at one point and left at another. Most may be done the other way round. */
export interface Stop {
  inX: number;
  inY: number;
  outX: number;
  outY: number;
  isReversed: boolean;
  readonly isOneWay: boolean;
}

export interface Point {
  xUm: number;
  yUm: number;
}

/** Each pass is quadratic; longer tours are improved within a moving window. */
const WINDOW = 40;
const MOST_PASSES = 3;
const LEAST_GAIN_SECONDS = 0.005;

/** The time of a travel of this length, with its retraction if it needs one. */
export type TravelClock = (lengthUm: number) => number;

function reverse(stops: Stop[], from: number, to: number): void {
  for (let i = from; i <= to; i++) {
    const stop = stops[i];
    const { inX, inY } = stop;
    stop.inX = stop.outX;
    stop.inY = stop.outY;
    stop.outX = inX;
    stop.outY = inY;
    stop.isReversed = !stop.isReversed;
  }
  for (let i = from, j = to; i < j; i++, j--) {
    const stop = stops[i];
    stops[i] = stops[j];
    stops[j] = stop;
  }
}

/** 2-opt: reverses runs of stops while that quickens the way from `start` through them all and on to `goal`. */
export function shortenTour(stops: Stop[], start: Point, goal: Point | undefined, clock: TravelClock): void {
  for (let pass = 0, improved = true; improved && pass < MOST_PASSES; pass++) {
    improved = false;
    for (let from = 0; from < stops.length; from++) {
      const x = from > 0 ? stops[from - 1].outX : start.xUm;
      const y = from > 0 ? stops[from - 1].outY : start.yUm;
      for (let to = from; to < Math.min(stops.length, from + WINDOW) && !stops[to].isOneWay; to++) {
        const { inX, inY } = stops[from];
        const { outX, outY } = stops[to];
        let gainSeconds = clock(lengthOf(inX - x, inY - y)) - clock(lengthOf(outX - x, outY - y));
        const nextX = to + 1 < stops.length ? stops[to + 1].inX : goal?.xUm;
        const nextY = to + 1 < stops.length ? stops[to + 1].inY : goal?.yUm;
        if (nextX !== undefined && nextY !== undefined) {
          gainSeconds += clock(lengthOf(nextX - outX, nextY - outY)) - clock(lengthOf(nextX - inX, nextY - inY));
        }
        if (gainSeconds < LEAST_GAIN_SECONDS) continue;
        reverse(stops, from, to);
        improved = true;
      }
    }
  }
}
