import { longestSegmentMm, type PointMm } from '../estimating/surfaces/circles.ts';
import { seededRandom } from './random.ts';

const PATH_MM = 2400;

type Range = [least: number, most: number];

function randomPath(segmentsMm: Range, turnsDeg: Range, radiusMm: number, seed: number): PointMm[] {
  const random = seededRandom(seed);
  const within = ([least, most]: Range): number => least + (most - least) * random();
  const pointsMm: PointMm[] = [[0, 0]];
  let [x, y, headingRad, lengthMm] = [0, 0, 0, 0];
  while (lengthMm < PATH_MM) {
    const segmentMm = within(segmentsMm);
    const fromCentreMm = Math.hypot(x, y);
    const homewardRad = Math.atan2(-y, -x);
    // Far out, the turns all lead back; so the last resort, which breaks the range of turns, is rare.
    const leftwards = fromCentreMm > radiusMm / 3 ? Math.sin(homewardRad - headingRad) > 0 : random() < 0.5;
    headingRad += ((leftwards ? 1 : -1) * within(turnsDeg) * Math.PI) / 180;
    if (fromCentreMm + segmentMm > radiusMm) headingRad = homewardRad;
    x += segmentMm * Math.cos(headingRad);
    y += segmentMm * Math.sin(headingRad);
    lengthMm += segmentMm;
    pointsMm.push([x, y]);
  }
  return pointsMm;
}

/** Medina-Sanchez's six validation paths, each drawn from its own region of lengths and turns. */
export function randomPaths(diameterMm: number): { name: string; pointsMm: PointMm[] }[] {
  const longestMm = longestSegmentMm(diameterMm);
  const lengths: Record<string, Range> = {
    short: [0.3, 1.5],
    medium: [1.5, longestMm / 2],
    long: [longestMm / 2, longestMm],
  };
  const turns: Record<string, Range> = { gentle: [0, 60], sharp: [60, 180] };
  return Object.entries(lengths).flatMap(([length, segmentsMm], i) =>
    Object.entries(turns).map(([turn, turnsDeg], j) => ({
      name: `${length} segments and ${turn} turns`,
      pointsMm: randomPath(segmentsMm, turnsDeg, diameterMm / 2, 1 + 2 * i + j),
    })),
  );
}
