import { bedCentreMm } from '../data/bed.ts';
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

const LENGTH_MM = 50;
const SPEED_MM_S = 30;
/** How far from the edge the line lies, and how far from the build: roomy first. */
const MARGINS_MM = [3, 1];
/** Times the nozzle's diameter squared. Klipper stops the print above 4. */
const CROSS_SECTION = 2;
/** Times the nozzle's diameter. It keeps the pressure down under a thin first layer. */
const MAX_WIDTH = 4;

function along(bed: Bed, edge: Edge, insetMm: number): Ends {
  const alongX = edge === 'front' || edge === 'back';
  const [halfAlongMm, halfAcrossMm] = (alongX ? [bed.x, bed.y] : [bed.y, bed.x]).map(
    (size) => size / 2 - Math.min(insetMm, size / 8),
  );
  const lengthMm = Math.min(LENGTH_MM, halfAlongMm);
  const round = bed.shape === 'round';
  const startMm = round ? -lengthMm / 2 : -halfAlongMm;
  const awayMm = round ? Math.sqrt(halfAcrossMm ** 2 - startMm ** 2) : halfAcrossMm;
  const acrossMm = edge === 'front' || edge === 'left' ? -awayMm : awayMm;
  const [x, y] = bedCentreMm(bed);
  const point = (alongMm: number): [number, number] =>
    alongX ? [x + alongMm, y + acrossMm] : [x + acrossMm, y + alongMm];
  return { fromMm: point(startMm), toMm: point(startMm + lengthMm) };
}

function isClear({ fromMm, toMm }: Ends, footprint: Footprint, marginMm: number): boolean {
  return (
    toMm[0] + marginMm <= footprint.minXMm ||
    toMm[1] + marginMm <= footprint.minYMm ||
    fromMm[0] - marginMm >= footprint.maxXMm ||
    fromMm[1] - marginMm >= footprint.maxYMm
  );
}

function clearEnds(bed: Bed, edges: Edge[], footprint: Footprint): Ends | undefined {
  for (const marginMm of MARGINS_MM) {
    const ends = edges.map((edge) => along(bed, edge, marginMm)).find((line) => isClear(line, footprint, marginMm));
    if (ends) return ends;
  }
  return undefined;
}

/** One short line along an edge of the bed that the build leaves free. */
export function purgeLine(
  { printer, material, settings }: Job,
  build: Pick<Build, 'footprint' | 'firstLayerMm'>,
): PurgeLine {
  const { bed, nozzleMm } = printer;
  const edges: Edge[] =
    printer.purge === 'left' ? ['left', 'right', 'front', 'back'] : ['front', 'left', 'back', 'right'];
  const clear = clearEnds(bed, edges, build.footprint);
  const { fromMm, toMm } = clear ?? along(bed, edges[0], Math.min(...MARGINS_MM));
  const heightMm = Math.min(build.firstLayerMm, printer.maxLayerMm);
  // With no room left, the line may end up inside the first layer, so it is then no wider than that layer's own.
  const widthMm = clear
    ? Math.min(MAX_WIDTH * nozzleMm, (CROSS_SECTION * nozzleMm ** 2) / heightMm)
    : settings.lineWidthMm;
  const areaMm2 = heightMm * widthMm;
  const lengthMm = toMm[0] - fromMm[0] + toMm[1] - fromMm[1];
  return {
    fromMm,
    toMm,
    heightMm,
    widthMm,
    filamentMm: (areaMm2 * lengthMm) / filamentAreaMm2(printer),
    speedMmS: Math.min(SPEED_MM_S, material.maxFlowMm3S / areaMm2),
  };
}
