// Lays trial lines across what hangs in a layer, to find the direction in which most of them land at both ends.
import { contains, lengthOf, longestEdgeDeg, meanWidthUm, type Loop, type Region } from '../../geometry/region.ts';
import { Crossings, gridAt } from '../../geometry/scanlines.ts';
import type { Layer } from '../../layering/layers.ts';

export interface Span {
  angleDeg: number;
  /** A strip for each line that holds. */
  strips: Loop[];
  /** The plan area of the lines that hold, and of those that do not. */
  heldUm2: number;
  looseUm2: number;
  /** Less is better. */
  cost: number;
}

const PROBE_SPACING_UM = 450;
/** How far past its end a line must find sound plastic. */
const ANCHOR_PROBE_UM = 60;
/** The widest step by which the side of an arch may close in, and the widest gap that it may close so. */
const ARCH_STEP_UM = 1400;
const ARCH_GAP_UM = 12_000;
/** A narrower ledge is only tried along and across. */
const WIDE_UM = 700;
const TURNS_DEG = [90, 0, 45, 135, 22.5, 67.5, 112.5, 157.5];
/** A line that hangs is as bad as one this long that holds. */
const HANGING_UM = 200_000;

const crossings = new Crossings();

export class SpanTest {
  constructor(
    /** The sound plastic of the layer below, with its allowance. It may be tangled. */
    private readonly held: Region,
    private readonly longestUm: number,
    private readonly layers: Layer[],
    private readonly index: number,
  ) {}

  best(region: Region): Span {
    const edgeDeg = longestEdgeDeg(region);
    let best: Span | undefined;
    for (const turnDeg of meanWidthUm(region) < WIDE_UM ? TURNS_DEG.slice(0, 2) : TURNS_DEG) {
      const span = this.along(region, edgeDeg + turnDeg);
      if (!best || span.cost < 0.9 * best.cost) best = span;
    }
    return best!;
  }

  private along(region: Region, angleDeg: number): Span {
    const { held } = this;
    const grid = gridAt(angleDeg, PROBE_SPACING_UM);
    const { cos, sin } = grid;
    const { count, order, x, y } = crossings.cut(region, grid);
    const span: Span = { angleDeg, strips: [], heldUm2: 0, looseUm2: 0, cost: 0 };
    const [sideX, sideY] = [-0.6 * PROBE_SPACING_UM * sin, 0.6 * PROBE_SPACING_UM * cos];
    for (let i = 0; i < count; i += 2) {
      const [a, b] = [order[i], order[i + 1]];
      const lengthUm = lengthOf(x[b] - x[a], y[b] - y[a]);
      const startHeld = contains(held, x[a] - ANCHOR_PROBE_UM * cos, y[a] - ANCHOR_PROBE_UM * sin);
      const endHeld = contains(held, x[b] + ANCHOR_PROBE_UM * cos, y[b] + ANCHOR_PROBE_UM * sin);
      const holds =
        startHeld && endHeld
          ? lengthUm <= this.longestUm + ANCHOR_PROBE_UM
          : lengthUm <= ARCH_STEP_UM &&
            ((startHeld && this.archCloses(x[a], y[a], cos, sin)) ||
              (endHeld && this.archCloses(x[b], y[b], -cos, -sin)));
      span.cost += lengthUm * (lengthUm + (holds ? 0 : HANGING_UM * (3 - Number(startHeld) - Number(endHeld))));
      span[holds ? 'heldUm2' : 'looseUm2'] += lengthUm * PROBE_SPACING_UM;
      if (!holds) continue;
      // prettier-ignore
      span.strips.push(Int32Array.of(
        x[a] - sideX, y[a] - sideY, x[b] - sideX, y[b] - sideY, x[b] + sideX, y[b] + sideY, x[a] + sideX, y[a] + sideY,
      ));
    }
    // A thin ridge can lie between the probes, which then say nothing about it.
    span.cost = count === 0 ? Infinity : span.cost / (span.heldUm2 + span.looseUm2 + 1);
    return span;
  }

  /** Whether a ray from a foothold meets the far side of a short gap, which is roofed no higher than a round hole. */
  private archCloses(x: number, y: number, dx: number, dy: number): boolean {
    const { layers, index } = this;
    let gapUm = PROBE_SPACING_UM;
    while (!contains(this.held, x + gapUm * dx, y + gapUm * dy)) {
      gapUm += PROBE_SPACING_UM;
      if (gapUm > Math.min(this.longestUm, ARCH_GAP_UM)) return false;
    }
    const roofMm = layers[index].topMm + gapUm / 3000;
    for (let i = index + 1; i < layers.length && layers[i - 1].topMm <= roofMm; i++) {
      const roofs = (share: number): boolean =>
        contains(layers[i].slice.region, x + share * gapUm * dx, y + share * gapUm * dy);
      if (roofs(0.5) && roofs(0.3) && roofs(0.7)) return true;
    }
    return false;
  }
}
