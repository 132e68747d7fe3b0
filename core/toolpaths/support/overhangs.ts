// Judges what reaches past the layer below. Plastic is sound if it lies on sound plastic, bridges between it, or has
// support. The rest is slack, and slack adds up from layer to layer: a lip heals, and a long steep face fails.
import { difference } from '../../geometry/clipper.ts';
import { tangledOffset } from '../../geometry/offset.ts';
import {
  areaUm2,
  boxesMeet,
  boxOf,
  contains,
  loopAreaUm2,
  loopsNear,
  meanWidthUm,
  perimeterUm,
  piecesOf,
  reversed,
  type Box,
  type Region,
} from '../../geometry/region.ts';
import { HEIGHT_EPSILON_MM, type Layer } from '../../layering/layers.ts';
import { overlap } from '../lines/overlap.ts';
import { allowanceUm, type AirLimits } from './air-limits.ts';
import { bodyOf, HAIR_UM, ledgesOf, type Ledge } from './ledges.ts';
import { pointIn, sizeUm } from './outlines.ts';
import { SpanTest, type Span } from './spans.ts';

export interface Overhang extends Ledge {
  /** It would fail without support. */
  fails: boolean;
  /** Support stands under it. Until that has been built: it fails, and support could be taken out from under it. */
  needsSupport: boolean;
  /** It would fail, but that its lines drop onto the part just below, as in a print-in-place joint. */
  rests: boolean;
  /** It reaches further than a lip, and prints only because it is short. Its first lines will hang. */
  isTab: boolean;
  /** The best direction for its lines, unless they lie on support. */
  spanDeg: number | undefined;
}

/** A connected piece of one layer that does not lie on sound plastic. */
interface Slack {
  region: Region;
  box: Box;
  overhangs: Overhang[];
  /** The slack that it lies on. */
  below: Slack[];
  fails: boolean;
}

type Verdict = 'sound' | 'slack' | 'rests' | 'fails';

/** A narrower overhang is all wall. */
const LEAST_FILLED_UM = 400;
/** The share of a bridge's lines that may end in the air, at a notch or a chamfer. */
const LOOSE_SHARE = 0.08;
const LEAST_SCANNED_SHARE = 0.6;
/** A hole up to this size leaves a band of loose lines in a bridge, which the next layer spans. */
const HOLE_UM = 12_000;
/** A wall this short may leave its footing and come back: it is stiff enough to stay where it is laid. */
const SHORT_WALL_UM = 12_000;
/** A line that drops no further than this still takes the next. No support would fit there either. */
const DROP_MM = 0.65;
/** Less than a line's width across. */
const SPECK_UM2 = 150_000;
/** A smaller island that joins the part within a few layers leaves only a blemish. */
const TIP_UM2 = 1_500_000;

function withoutSmallHoles(region: Region, held: Region): Region {
  return region.filter(
    (loop) => loopAreaUm2(loop) > 0 || sizeUm(loop) > HOLE_UM || contains(held, ...pointIn([reversed(loop)])),
  );
}

function markFailing(slack: Slack): void {
  for (const queue = [slack]; queue.length > 0;) {
    const next = queue.pop()!;
    if (next.fails) continue;
    next.fails = true;
    for (const overhang of next.overhangs) overhang.fails = true;
    queue.push(...next.below);
  }
}

class LayerJudge {
  private readonly allowanceUm: number;
  private readonly sound: Region;

  constructor(
    private readonly layers: Layer[],
    private readonly index: number,
    private readonly limits: AirLimits,
    private readonly slackBelow: Slack[],
  ) {
    this.allowanceUm = allowanceUm(layers, index, limits);
    const body = bodyOf(layers[index - 1].slice);
    const slack = slackBelow.flatMap(({ region, fails }) => (fails ? [] : region));
    this.sound = slack.length > 0 ? difference(body, tangledOffset(slack, HAIR_UM)) : body;
  }

  /** The layer's overhangs, and the slack that the next must reckon with. */
  judge(): { overhangs: Overhang[]; slack: Slack[] } {
    const { layers, index } = this;
    const overhangs = ledgesOf(layers[index].slice, layers[index - 1].slice, this.allowanceUm).map(
      (ledge): Overhang => ({
        ...ledge,
        fails: false,
        needsSupport: false,
        rests: false,
        isTab: false,
        spanDeg: undefined,
      }),
    );
    const slack = this.piecesWith(overhangs).filter((piece) => {
      // Slack that reaches no further than it did is healing.
      if (piece.overhangs.length === 0) return true;
      const verdict = this.verdictOn(piece);
      if (verdict === 'fails') markFailing(piece);
      for (const overhang of piece.overhangs) overhang.rests = verdict === 'rests';
      return verdict === 'fails' || verdict === 'slack';
    });
    return { overhangs, slack };
  }

  /** What lies within a reach of sound plastic. Left tangled. */
  private within(reachUm: number, box: Box, aroundUm = 0): Region {
    const grownUm = this.allowanceUm + HAIR_UM + reachUm;
    return tangledOffset(loopsNear(this.sound, box, grownUm + aroundUm), grownUm);
  }

  private piecesWith(overhangs: Overhang[]): Slack[] {
    const { slice } = this.layers[this.index];
    const pieceOf = (region: Region, own: Overhang[]): Slack => {
      const box = boxOf(region);
      const near = this.slackBelow.filter((other) => boxesMeet(other.box, box, 2 * this.allowanceUm));
      const reach = near.length > 0 ? tangledOffset(region, 2 * this.allowanceUm) : [];
      const below = near.filter((other) => overlap(other.region, reach).length > 0);
      return { region, box, overhangs: own, below, fails: false };
    };
    if (this.slackBelow.every(({ fails }) => fails)) return overhangs.map((own) => pieceOf(own.region, [own]));
    const left = new Map(overhangs.map((overhang) => [overhang, pointIn(overhang.region)]));
    const pieces = piecesOf(difference(slice.region, this.within(0, boxOf(slice.region)))).flatMap((region) => {
      const own = [...left].flatMap(([overhang, point]) => (contains(region, ...point) ? overhang : []));
      for (const overhang of own) left.delete(overhang);
      return own.length > 0 || areaUm2(region) > SPECK_UM2 ? pieceOf(region, own) : [];
    });
    return [...pieces, ...[...left.keys()].map((own) => pieceOf(own.region, [own]))];
  }

  private verdictOn({ region, box, overhangs, below }: Slack): Verdict {
    const { layers, index, limits } = this;
    const isDetached = overhangs.some(({ detached }) => detached);
    const isFilled = overhangs.some(({ widthUm }) => widthUm >= LEAST_FILLED_UM);
    // A face that has begun to fail is held for as long as it stays this steep.
    const goesOn = below.some(({ fails }) => fails);
    const reach = goesOn || isDetached ? 'far' : this.reachOf(region, box, []);
    if (reach !== 'far' && !isFilled) return 'slack';

    const held = this.within(0, box, limits.bridgeUm);
    const roof = withoutSmallHoles(region, held);
    const span = new SpanTest(held, limits.bridgeUm - 2 * this.allowanceUm, layers, index).best(roof);
    for (const overhang of overhangs) overhang.spanDeg = span.angleDeg;
    if (!goesOn && this.bridges(roof, span)) return 'sound';
    for (const overhang of overhangs) overhang.isTab = reach === 'tab' && span.heldUm2 < span.looseUm2;
    if (reach !== 'far') return 'slack';
    if (limits.lipUm === 0) return goesOn && isFilled && this.bridges(roof, span) ? 'sound' : 'fails';
    if (this.isCaught(region, box, isDetached)) return 'rests';
    if (isDetached) return areaUm2(region) < TIP_UM2 && this.reachOf(region, box, []) !== 'far' ? 'slack' : 'fails';
    if (goesOn) return isFilled && this.bridges(roof, span) ? 'sound' : 'fails';
    return this.reachOf(region, box, span.strips) === 'far' ? 'fails' : 'sound';
  }

  private bridges(roof: Region, { heldUm2, looseUm2 }: Span): boolean {
    const roofUm2 = areaUm2(roof);
    // At each mouth of a hole, a short line that runs a little askew misses the far side.
    const mouthsUm2 = Math.min(heldUm2, 8 * SPECK_UM2);
    const mostLooseUm2 = this.limits.lipUm > 0 ? mouthsUm2 : mouthsUm2 + LOOSE_SHARE * roofUm2;
    return looseUm2 <= mostLooseUm2 && heldUm2 + looseUm2 > LEAST_SCANNED_SHARE * roofUm2;
  }

  /** How far a piece reaches from sound plastic, and from the lines that hold. */
  private reachOf(region: Region, box: Box, strips: Region): 'lip' | 'tab' | 'far' {
    const { lipUm, tabUm } = this.limits;
    if (lipUm === 0) return 'far';
    const beyond = (part: Region, reachUm: number): Region[] =>
      piecesOf(
        difference(part, [...this.within(reachUm - this.allowanceUm, box), ...tangledOffset(strips, reachUm)]),
      ).filter((piece) => areaUm2(piece) > SPECK_UM2);
    const tabs = beyond(region, lipUm);
    if (tabs.some((tab) => perimeterUm(tab) / 2 + meanWidthUm(tab) > SHORT_WALL_UM)) return 'far';
    if (tabs.length === 0) return 'lip';
    return beyond(tabs.flat(), tabUm).length === 0 ? 'tab' : 'far';
  }

  /** Whether all of a piece that would fail has the part just below it. */
  private isCaught(region: Region, box: Box, isDetached: boolean): boolean {
    const { layers, index, limits } = this;
    const floors: Region[] = [];
    for (let i = index - 2; i >= 0 && layers[index].bottomMm - layers[i].topMm < DROP_MM + HEIGHT_EPSILON_MM; i--) {
      const floor = overlap(region, loopsNear(layers[i].slice.region, box));
      if (floor.length > 0) floors.push(difference(floor, layers[index - 1].slice.region));
    }
    const floor = floors.flat();
    if (areaUm2(floor) < (isDetached ? 0.5 : 0.1) * areaUm2(region)) return false;
    const caught = [...tangledOffset(floor, limits.lipUm), ...this.within(limits.lipUm, box)];
    return areaUm2(difference(region, caught)) < SPECK_UM2;
  }
}

/** The overhangs of each layer. Whether support can reach those that fail is not yet decided. */
export function overhangsOf(layers: Layer[], limits: AirLimits, checkCancelled: () => void): Overhang[][] {
  let slackBelow: Slack[] = [];
  return layers.map(({ slice }, index) => {
    if (index === 0 || (slice === layers[index - 1].slice && slackBelow.length === 0)) return [];
    checkCancelled();
    const { overhangs, slack } = new LayerJudge(layers, index, limits, slackBelow).judge();
    slackBelow = slack;
    return overhangs;
  });
}
