import { byIdentity } from '../../basics/memo.ts';
import { difference, intersection, union } from '../../geometry/clipper.ts';
import { offset, regrow, tangledOffset } from '../../geometry/offset.ts';
import { areaUm2, meanWidthUm, piecesOf, type Loop, type Region } from '../../geometry/region.ts';
import { simplify } from '../../geometry/simplify.ts';
import type { Beads, Line } from './beads.ts';
import { fittedLoops } from './fitting.ts';
import { dash, gapRules, leftoverLines, skinGapRules, thinFeatureRules, type NarrowRules } from './narrow.ts';
import { rounded } from './rounding.ts';

/**
 * The outer wall runs wherever its two sides can keep this many pitches apart. So a 0.8 mm rib has two lines; anything
 * narrower gets one.
 */
const OUTER_CLEARANCE = 0.7;
/** The outer wall swells less than hidden ones, as each change of width can show. */
const OUTER_STRETCH = 1.3;
/** Offsets leave stubs of edges. To simplify further would make sharper corners, which are slower. */
export const HIDDEN_TOLERANCE_UM = 8;
/** An inner wall may cut a corner by this much and still touch its neighbour. */
const WALL_CUT_UM = 30;

/** An area that is still to be filled: `region`, less a margin all round. Leaving that on spares a boolean. */
export interface Inside {
  region: Region;
  marginUm: number;
}

export interface OuterWall {
  loops: Line[];
  /** Features too thin for a loop. */
  thin: Line[];
  inside: Inside;
  /** Travel within this keeps off the outer wall. Left tangled. */
  hidden: Region;
}

export interface Interior {
  /** The inner walls, from the outermost inwards. Each depth has loops, and single lines where no loop fits. */
  lines: Line[][];
  /** What is left for fill, shrunk by `Beads.coreInsetUm`. */
  core: Region;
}

const pointCount = (region: Region): number => region.reduce((sum, loop) => sum + loop.length, 0);

function isHair(loop: Loop): boolean {
  const widthUm = meanWidthUm([loop]);
  return widthUm >= 0 && widthUm < 3 * HIDDEN_TOLERANCE_UM;
}

function insideOf(region: Region, marginUm: number, taken: Region | undefined): Inside {
  return taken ? { region: difference(tangledOffset(region, -marginUm), taken), marginUm: 0 } : { region, marginUm };
}

/** The part of an area that is wider than twice `insetUm`, shrunk by that; and single lines for the rest. */
function coreOf({ region, marginUm }: Inside, insetUm: number, rules: NarrowRules): { core: Region; middles: Line[] } {
  // Where a width hovers about the limit, one line runs on, in place of a string of tiny loops.
  const shrunk = offset(region, -marginUm - insetUm);
  const core = shrunk.some(isHair)
    ? piecesOf(shrunk)
        .filter(([outline]) => !isHair(outline))
        .flat()
    : shrunk;
  return { core, middles: leftoverLines(tangledOffset(region, -marginUm), core, insetUm, rules) };
}

/** Up to `count` walls, one inside the other, that fill an area from its edge. */
export function nestedWalls(
  area: Inside,
  count: number,
  pitchUm: number,
  beads: Beads,
  rules: NarrowRules,
): { lines: Line[][]; inside: Inside } {
  const lines: Line[][] = [];
  // Wide loops fit where narrow ones would, so that no single line grows wider.
  const roomUm = Math.max(beads.coreInsetUm, pitchUm / 2 + beads.pitchUm / 10);
  let inside = area;
  while (lines.length < count && inside.region.length > 0) {
    const { core, middles } = coreOf(inside, roomUm, rules);
    const centres = simplify(regrow(core, roomUm - pitchUm / 2), HIDDEN_TOLERANCE_UM);
    const { loops, taken } = fittedLoops(centres, pitchUm, Math.max(beads.mostPitchUm, 1.1 * pitchUm));
    lines.push(loops.map((loop) => rounded(loop, WALL_CUT_UM, beads)).concat(middles));
    inside = insideOf(core, pitchUm - roomUm, taken);
  }
  return { lines, inside };
}

/** The walls of any island, each worked out once however many layers and variants repeat it. */
export class Walls {
  readonly outer = byIdentity((island: Region) => this.outerWall(island));
  readonly interior = byIdentity((island: Region) => this.innerWalls(island, gapRules(this.beads)));
  /** For a layer that shows from above, where even small gaps must be filled. */
  readonly closeInterior = byIdentity((island: Region) => this.innerWalls(island, skinGapRules(this.beads)));

  constructor(
    readonly beads: Beads,
    readonly count: number,
    /** The inner walls' thickness is laid in this many lines. */
    private readonly innerCount = count - 1,
  ) {}

  printsAnything(island: Region): boolean {
    const { loops, thin } = this.outer(island);
    return loops.length + thin.length > 0;
  }

  private innerWalls(island: Region, rules: NarrowRules): Interior {
    const { beads, count, innerCount } = this;
    const pitchUm = (beads.pitchUm * (count - 1)) / innerCount;
    const { lines, inside } = nestedWalls(this.outer(island).inside, innerCount, pitchUm, beads, rules);
    const { core, middles } = coreOf(inside, beads.coreInsetUm, rules);
    return { lines: [...lines, middles], core: simplify(core, HIDDEN_TOLERANCE_UM) };
  }

  private outerWall(island: Region): OuterWall {
    const { beads } = this;
    const { pitchUm, thinnestUm } = beads;
    const halfWidthUm = beads.widthUm / 2;
    const halfClearanceUm = (OUTER_CLEARANCE * pitchUm) / 2;
    const tangled = tangledOffset(island, -halfWidthUm - halfClearanceUm);
    const deep = union(tangled);
    let centres = tangledOffset(island, -halfWidthUm);
    // If the deeper offset had nothing to untangle, neither has this one, and it is nowhere too narrow.
    if (deep.length !== island.length || pointCount(deep) !== pointCount(tangled)) {
      centres = simplify(intersection(centres, tangledOffset(deep, halfClearanceUm + 12)), 4);
    }
    let thin = leftoverLines(island, centres, halfWidthUm, thinFeatureRules(beads, island));
    const { loops, taken } = fittedLoops(centres, pitchUm, Math.min(beads.mostPitchUm, OUTER_STRETCH * pitchUm));
    // A pin too small to have a middle line still gets its volume.
    if (loops.length + thin.length === 0 && areaUm2(island) > thinnestUm ** 2 / 3) {
      thin = dash(island, thinnestUm, 2 * thinnestUm);
    }
    const inside = insideOf(deep, pitchUm / 2 - halfClearanceUm, taken);
    return { loops, thin, inside, hidden: tangledOffset(inside.region, -inside.marginUm - pitchUm / 8) };
  }
}
