// Sorts what reaches past the layer below into bridges, arches that close by themselves, and what needs support.
import type { Settings } from '../../data/job.ts';
import { tangledOffset } from '../../geometry/offset.ts';
import { contains, lengthOf, longestEdgeDeg, loopsNear, UM_PER_MM, type Region } from '../../geometry/region.ts';
import { Crossings, gridAt } from '../../geometry/scanlines.ts';
import { thicknessOf, type Layer } from '../../layering/layers.ts';
import { ledgesOf, type Ledge } from './ledges.ts';

export interface Overhang extends Ledge {
  needsSupport: boolean;
  /** The direction in which its lines reach solid ground at both ends, if it is a bridge or an arch. */
  spanDeg: number | undefined;
}

/** Keeps a face at exactly the limiting angle from being supported in patches. */
const ANGLE_SLACK_UM = 25;
const PROBE_SPACING_UM = 450;
/** How far past its end a line must find the layer below. */
const ANCHOR_PROBE_UM = 60;
/** The widest step by which the side of an arch may close in. */
const ARCH_STEP_UM = 1400;
/** The share of a bridge's lines that may end in the air, at a notch or a chamfer. */
const LOOSE_SHARE = 0.08;
const LEAST_SCANNED_SHARE = 0.6;
/** A narrower ledge is only tried along and across. */
const WIDE_UM = 700;

const crossings = new Crossings();

class SpanTest {
  private readonly held: Region;
  private readonly longestUm: number;

  constructor(
    private readonly ledge: Ledge,
    private readonly layers: Layer[],
    private readonly index: number,
    maxBridgeMm: number,
  ) {
    this.longestUm = maxBridgeMm * UM_PER_MM;
    this.held = tangledOffset(loopsNear(layers[index - 1].slice.region, ledge.box, this.longestUm), ledge.allowanceUm);
  }

  /** The longest line needed in this direction, or Infinity if too many lines would hang. */
  longestLineUm(angleDeg: number): number {
    const { ledge, held } = this;
    const grid = gridAt(angleDeg, PROBE_SPACING_UM);
    const { cos, sin } = grid;
    const { count, order, x, y } = crossings.cut(ledge.region, grid);
    let looseLeftUm = (LOOSE_SHARE * ledge.areaUm2) / PROBE_SPACING_UM;
    // At each mouth of a hole, a short line that runs a little askew misses the far side.
    let mouthsLeft = 2;
    let longestUm = 0;
    let scannedUm = 0;
    for (let i = 0; i < count; i += 2) {
      const a = order[i];
      const b = order[i + 1];
      const lengthUm = lengthOf(x[b] - x[a], y[b] - y[a]);
      const startHeld = contains(held, x[a] - ANCHOR_PROBE_UM * cos, y[a] - ANCHOR_PROBE_UM * sin);
      const endHeld = contains(held, x[b] + ANCHOR_PROBE_UM * cos, y[b] + ANCHOR_PROBE_UM * sin);
      const holds =
        startHeld && endHeld
          ? lengthUm + 2 * ledge.allowanceUm <= this.longestUm + ANCHOR_PROBE_UM
          : lengthUm <= ARCH_STEP_UM &&
            ((startHeld && this.archCloses(x[a], y[a], cos, sin)) ||
              (endHeld && this.archCloses(x[b], y[b], -cos, -sin)));
      if (holds) longestUm = Math.max(longestUm, lengthUm);
      else if ((startHeld || endHeld) && lengthUm <= ARCH_STEP_UM && mouthsLeft-- > 0) continue;
      else if ((looseLeftUm -= lengthUm) < 0) return Infinity;
      scannedUm += lengthUm;
    }
    // A thin ridge can lie between the probes, which then say nothing about it.
    return scannedUm * PROBE_SPACING_UM > LEAST_SCANNED_SHARE * ledge.areaUm2 ? longestUm : Infinity;
  }

  /** Whether a ray from a foothold meets the far side of a short gap, which is roofed no higher than a round hole. */
  private archCloses(x: number, y: number, dx: number, dy: number): boolean {
    const { layers, index } = this;
    let gapUm = PROBE_SPACING_UM;
    while (!contains(this.held, x + gapUm * dx, y + gapUm * dy)) {
      gapUm += PROBE_SPACING_UM;
      if (gapUm > this.longestUm) return false;
    }
    const roofMm = layers[index].topMm + gapUm / 3 / UM_PER_MM;
    for (let i = index + 1; i < layers.length && layers[i - 1].topMm <= roofMm; i++) {
      const roofs = (share: number): boolean =>
        contains(layers[i].slice.region, x + share * gapUm * dx, y + share * gapUm * dy);
      if (roofs(0.5) && roofs(0.3) && roofs(0.7)) return true;
    }
    return false;
  }
}

function spanDirection(ledge: Ledge, layers: Layer[], index: number, maxBridgeMm: number): number | undefined {
  if (ledge.detached) return undefined;
  const test = new SpanTest(ledge, layers, index, maxBridgeMm);
  const edgeDeg = longestEdgeDeg(ledge.region);
  let best: { angleDeg: number; lineUm: number } | undefined;
  for (const turnDeg of ledge.widthUm < WIDE_UM ? [90, 0] : [90, 0, 45, 135, 22.5, 67.5, 112.5, 157.5]) {
    const lineUm = test.longestLineUm(edgeDeg + turnDeg);
    if (lineUm < 0.9 * (best?.lineUm ?? Infinity)) best = { angleDeg: edgeDeg + turnDeg, lineUm };
  }
  return best?.angleDeg;
}

/** How far a layer may reach past the one below without help. */
export function overhangAllowanceUm(layers: Layer[], index: number, overhangDeg: number): number {
  const riseMm = Math.min(thicknessOf(layers[index]), thicknessOf(layers[index - 1]));
  return riseMm * UM_PER_MM * Math.tan((Math.min(89, overhangDeg) * Math.PI) / 180) + ANGLE_SLACK_UM;
}

export function overhangsOf(
  layers: Layer[],
  index: number,
  { overhangDeg = 45, maxBridgeMm = 10 }: Settings,
): Overhang[] {
  if (index === 0) return [];
  const ledges = ledgesOf(
    layers[index].slice,
    layers[index - 1].slice,
    overhangAllowanceUm(layers, index, overhangDeg),
  );
  return ledges.map((ledge) => {
    const spanDeg = spanDirection(ledge, layers, index, maxBridgeMm);
    const { region, box, areaUm2, widthUm, allowanceUm, detached } = ledge;
    return { region, box, areaUm2, widthUm, allowanceUm, detached, needsSupport: spanDeg === undefined, spanDeg };
  });
}
