import { usableBounds } from '../data/bed.ts';
import { filamentAreaMm2 } from '../data/filament-cost.ts';
import type { Job } from '../data/job.ts';
import type { Build, Footprint } from '../data/moves.ts';
import type { Bed } from '../data/printer.ts';

export interface PurgeLine {
  fromMm: [x: number, y: number];
  toMm: [x: number, y: number];
  heightMm: number;
  widthMm: number;
  filamentMm: number;
  speedMmS: number;
}

type Edge = 'front' | 'left' | 'back' | 'right';
type Ends = Pick<PurgeLine, 'fromMm' | 'toMm'>;
type Bead = Ends & Pick<PurgeLine, 'widthMm'>;

/** About what the vendors purge: enough to clear the ooze and the last colour's tail. */
const VOLUME_MM3 = 50;
const SPEED_MM_S = 30;
/** Of the material's top flow, since the nozzle has only just come to heat. */
const FLOW_SHARE = 0.8;
/** How far from the edge and from the build the line lies, and the share of the volume: roomy and whole first. */
const TRIES = [
  { marginMm: 3, share: 1 },
  { marginMm: 1, share: 1 },
  { marginMm: 1, share: 0.3 },
];
/** Times the nozzle's diameter squared. Klipper stops the print above 4; Prusa's own purge reaches 6. */
const CROSS_SECTION = { usual: 3, most: 6 };
/** Times the nozzle's diameter. It keeps the pressure down under a thin first layer. */
const MAX_WIDTH = 6;

export function boundsOf({ fromMm: [x1, y1], toMm: [x2, y2] }: Ends): Footprint {
  return { minXMm: Math.min(x1, x2), minYMm: Math.min(y1, y2), maxXMm: Math.max(x1, x2), maxYMm: Math.max(y1, y2) };
}

function lengthOf({ fromMm, toMm }: Ends): number {
  return Math.hypot(toMm[0] - fromMm[0], toMm[1] - fromMm[1]);
}

/** The longest stretch of a line along one axis that keeps out of the excluded areas. */
function freeStretch(bed: Bed, axis: number, acrossMm: number, stretch: number[], marginMm: number): number[] {
  let stretches = [stretch];
  for (const box of bed.excludedMm ?? []) {
    if (acrossMm + marginMm <= box[1 - axis] || acrossMm - marginMm >= box[3 - axis]) continue;
    stretches = stretches.flatMap(([from, to]) => [
      [from, Math.min(to, box[axis] - marginMm)],
      [Math.max(from, box[axis + 2] + marginMm), to],
    ]);
    stretches = stretches.filter(([from, to]) => to > from);
  }
  return stretches.toSorted((a, b) => b[1] - b[0] - (a[1] - a[0]))[0] ?? [stretch[0], stretch[0]];
}

function along(bed: Bed, edge: Edge, insetMm: number, wantedMm: number): Ends {
  const axis = edge === 'front' || edge === 'back' ? 0 : 1;
  const { minXMm, minYMm, maxXMm, maxYMm } = usableBounds(bed);
  const centreMm = [(minXMm + maxXMm) / 2, (minYMm + maxYMm) / 2];
  const halvesMm = [maxXMm - minXMm, maxYMm - minYMm].map((size) => size / 2 - Math.min(insetMm, size / 8));
  const round = bed.shape === 'round';
  const halfMm = round ? Math.min(wantedMm, halvesMm[axis]) / 2 : halvesMm[axis];
  const awayMm = round ? Math.sqrt(halvesMm[axis] ** 2 - halfMm ** 2) : halvesMm[1 - axis];
  const acrossMm = centreMm[1 - axis] + (edge === 'front' || edge === 'left' ? -awayMm : awayMm);
  const [fromMm, toMm] = freeStretch(bed, axis, acrossMm, [centreMm[axis] - halfMm, centreMm[axis] + halfMm], insetMm);
  const point = (alongMm: number): [number, number] => (axis === 0 ? [alongMm, acrossMm] : [acrossMm, alongMm]);
  return { fromMm: point(fromMm), toMm: point(Math.min(toMm, fromMm + wantedMm)) };
}

function isClear({ fromMm, toMm }: Ends, footprint: Footprint, marginMm: number): boolean {
  return (
    toMm[0] + marginMm <= footprint.minXMm ||
    toMm[1] + marginMm <= footprint.minYMm ||
    fromMm[0] - marginMm >= footprint.maxXMm ||
    fromMm[1] - marginMm >= footprint.maxYMm
  );
}

function onEdge({ printer, settings }: Job, footprint: Footprint, heightMm: number): Bead {
  const { bed, nozzleMm } = printer;
  const edges: Edge[] =
    printer.purge === 'left' ? ['left', 'right', 'front', 'back'] : ['front', 'left', 'back', 'right'];
  const widestMm = Math.min(MAX_WIDTH * nozzleMm, (CROSS_SECTION.usual * nozzleMm ** 2) / heightMm);
  for (const { marginMm, share } of TRIES) {
    const widthMm = Math.min(widestMm, 1.6 * marginMm);
    const lines = edges.map((edge) => along(bed, edge, marginMm, (share * VOLUME_MM3) / (widthMm * heightMm)));
    const clear = lines.find((line) => lengthOf(line) > 0 && isClear(line, footprint, marginMm));
    if (clear) return { ...clear, widthMm };
  }
  // With no room left, the line may end up inside the first layer, so it is then no wider than that layer's own.
  return { ...along(bed, edges[0], 1, bed.shape === 'round' ? VOLUME_MM3 : Infinity), widthMm: settings.lineWidthMm };
}

function onStrip({ printer }: Job, [fromX, fromY, toX, toY]: number[], heightMm: number): Bead {
  const ends: Ends = { fromMm: [fromX, fromY], toMm: [toX, toY] };
  const section = printer.motion.firmware === 'klipper' ? CROSS_SECTION.usual : CROSS_SECTION.most;
  return { ...ends, widthMm: Math.min(VOLUME_MM3 / lengthOf(ends), section * printer.nozzleMm ** 2) / heightMm };
}

/** One line, on the printer's own strip or along an edge of the bed that the build leaves free. */
export function purgeLine(job: Job, build: Pick<Build, 'footprint' | 'firstLayerMm'>): PurgeLine {
  const { printer, material } = job;
  const heightMm = Math.min(Math.max(build.firstLayerMm, printer.nozzleMm / 2), printer.maxLayerMm);
  const bead = printer.purgeLineMm
    ? onStrip(job, printer.purgeLineMm, heightMm)
    : onEdge(job, build.footprint, heightMm);
  const areaMm2 = heightMm * bead.widthMm;
  return {
    ...bead,
    heightMm,
    filamentMm: (areaMm2 * lengthOf(bead)) / filamentAreaMm2(printer),
    speedMmS: Math.min(SPEED_MM_S, (FLOW_SHARE * material.maxFlowMm3S) / areaMm2),
  };
}
