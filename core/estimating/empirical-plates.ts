import { polygon, type PointMm } from './surfaces/circles.ts';

const DISC_FACETS = 120;

/** A convex test plate around the origin. Its infill runs along X, so it is given turned to the usual 45°. */
export interface Plate {
  areaMm2: number;
  outlineMm: PointMm[];
  /** The y of its top. It is symmetric about the origin. */
  reachMm: number;
  /** Where a line at `yMm` leaves it on the right. */
  rightMm(yMm: number): number;
}

function rectangle(lengthMm: number, widthMm: number): Plate {
  const [long, wide] = [lengthMm * Math.SQRT1_2, widthMm * Math.SQRT1_2];
  const [reachMm, offMm] = [(long + wide) / 2, (long - wide) / 2];
  return {
    areaMm2: lengthMm * widthMm,
    outlineMm: [
      [offMm, reachMm],
      [reachMm, offMm],
      [-offMm, -reachMm],
      [-reachMm, -offMm],
      [offMm, reachMm],
    ],
    reachMm,
    rightMm: (yMm) => reachMm - Math.abs(yMm - offMm),
  };
}

function disc(radiusMm: number): Plate {
  return {
    areaMm2: Math.PI * radiusMm ** 2,
    outlineMm: polygon(360 / DISC_FACETS, 2 * radiusMm * Math.sin(Math.PI / DISC_FACETS), DISC_FACETS, 0),
    reachMm: radiusMm,
    rightMm: (yMm) => Math.sqrt(radiusMm ** 2 - yMm ** 2),
  };
}

/** Those of Komineas et al. */
export const PLATES = [
  rectangle(10, 10),
  rectangle(30, 30),
  rectangle(50, 50),
  rectangle(40, 20),
  rectangle(50, 20),
  disc(20),
];

/** Parallel lines joined end to end. */
export function zigzagMm({ reachMm, rightMm }: Plate, spacingMm: number): PointMm[] {
  const lines = Math.max(1, Math.round((2 * reachMm) / spacingMm));
  const pointsMm: PointMm[] = [];
  for (let line = 0; line < lines; line++) {
    const yMm = (line - (lines - 1) / 2) * spacingMm;
    const ends: PointMm[] = [
      [-rightMm(-yMm), yMm],
      [rightMm(yMm), yMm],
    ];
    pointsMm.push(ends[line % 2], ends[1 - (line % 2)]);
  }
  return pointsMm;
}
