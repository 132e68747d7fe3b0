import { byIdentity } from '../../basics/memo.ts';
import { intersection, union } from '../../geometry/clipper.ts';
import { offset, regrow, tangledOffset } from '../../geometry/offset.ts';
import { areaUm2, boxOf, meanWidthUm, perimeterUm, type Loop, type Region } from '../../geometry/region.ts';
import { simplify } from '../../geometry/simplify.ts';
import { closedLine, evenedOut, filledUm2, openLine, type Beads, type Line } from './beads.ts';
import { gapRules, leftoverLines, thinFeatureRules } from './narrow.ts';

/**
 * The outer wall runs wherever its two sides can keep this many pitches apart. A little overlap lets a 0.8 mm rib have
 * two lines; anything narrower gets one.
 */
const OUTER_CLEARANCE = 0.7;
/** Enough for two walls to close the widest gap that gets no line of its own. */
const MOST_FLOW = 1.16;
/** Hidden lines need not follow the outline as closely, and fewer corners print faster. */
export const HIDDEN_TOLERANCE_UM = 22;

export interface OuterWall {
  loops: Line[];
  /** Features too thin for a loop. */
  thin: Line[];
  /** The island without its outer wall, but for a margin of `Walls.marginUm`. */
  inside: Region;
}

export interface Interior {
  /** The inner walls, from the outermost inwards. */
  loops: Line[][];
  gaps: Line[];
  /** What is left for fill, shrunk by `Beads.coreInsetUm`. */
  core: Region;
}

const pointCount = (region: Region): number => region.reduce((sum, loop) => sum + loop.length, 0);

function hiddenLoops(centres: Region, pitchUm: number): Line[] {
  return simplify(centres, HIDDEN_TOLERANCE_UM).map((loop: Loop) => closedLine(loop, pitchUm));
}

/** Up to `count` loops, one inside the other, that fill an area from its edge (less a margin); and the gaps they leave. */
export function nestedLoops(
  area: Region,
  marginUm: number,
  count: number,
  beads: Beads,
  rules = gapRules(beads),
): { loops: Line[][]; gaps: Line[]; inside: Region } {
  const { pitchUm } = beads;
  const loops: Line[][] = [];
  const gaps: Line[] = [];
  let inside = area;
  for (let skipUm = marginUm; loops.length < count && inside.length > 0; skipUm = 0) {
    const next = offset(inside, -skipUm - pitchUm);
    loops.push(hiddenLoops(regrow(next, pitchUm / 2), pitchUm));
    gaps.push(...leftoverLines(tangledOffset(inside, -skipUm), next, pitchUm, rules));
    inside = next;
  }
  return { loops, gaps, inside };
}

/** A pin too small to have a middle line still gets its volume, as a short dash. */
function dash(island: Region, { thinnestUm }: Beads): Line[] {
  const lengthUm = areaUm2(island) / thinnestUm;
  const { minX, minY, maxX, maxY } = boxOf(island);
  if (lengthUm < thinnestUm / 3 || Math.max(maxX - minX, maxY - minY) > 4 * thinnestUm) return [];
  const halfUm = Math.max(thinnestUm, Math.min(lengthUm, maxX - minX) / 2) / 2;
  const [x, y] = [(minX + maxX) / 2, (minY + maxY) / 2];
  const pitchUm = Math.max(thinnestUm, areaUm2(island) / (2 * halfUm));
  return [openLine(Int32Array.of(x - halfUm, y, x + halfUm, y), 0, [Math.min(2 * thinnestUm, pitchUm)])];
}

/** The walls of any island, each worked out once however many layers and variants repeat it. */
export class Walls {
  /** How far the outer bead reaches into `OuterWall.inside`. */
  readonly marginUm: number;
  readonly outer = byIdentity((island: Region) => this.outerWall(island));
  /** Of an `OuterWall.inside`, or of what several have in common. */
  readonly interior = byIdentity((inside: Region) => this.hollow(inside, this.marginUm, this.count - 1));

  constructor(
    private readonly beads: Beads,
    readonly count: number,
  ) {
    this.marginUm = ((1 - OUTER_CLEARANCE) * beads.pitchUm) / 2;
  }

  printsAnything(island: Region): boolean {
    const { loops, thin } = this.outer(island);
    return loops.length + thin.length > 0;
  }

  /** Lines an area with inner walls, and finds what is left to fill. */
  hollow(area: Region, marginUm: number, wallCount: number): Interior {
    const { beads } = this;
    const { loops, gaps, inside } = nestedLoops(area, marginUm, wallCount, beads);
    const skipUm = wallCount > 0 ? 0 : marginUm;
    const core = offset(inside, -skipUm - beads.coreInsetUm);
    gaps.push(...leftoverLines(tangledOffset(inside, -skipUm), core, beads.coreInsetUm, gapRules(beads)));
    const wallsUm2 = areaUm2(area) - marginUm * perimeterUm(area) - areaUm2(tangledOffset(core, beads.coreInsetUm));
    return {
      loops: evenedOut(loops, wallsUm2 - filledUm2(gaps), 1, MOST_FLOW),
      gaps,
      core: simplify(core, HIDDEN_TOLERANCE_UM),
    };
  }

  /** An island that is all outer wall is a rib: its two sides take up whatever gap or overlap lies between them. */
  private fittedToRib(loops: Line[], island: Region, inside: Region, thin: Line[]): Line[] {
    const { loops: inner, gaps, core } = this.interior(inside);
    if (core.length + inner.flat().length > 0) return loops;
    const roundSidesUm2 = (perimeterUm(island) * (this.beads.widthUm - this.beads.pitchUm)) / 2;
    return evenedOut(
      [loops],
      areaUm2(island) - roundSidesUm2 - filledUm2([...thin, ...gaps]),
      1 / MOST_FLOW,
      MOST_FLOW,
    )[0];
  }

  private outerWall(island: Region): OuterWall {
    const { beads } = this;
    const halfWidthUm = beads.widthUm / 2;
    const halfClearanceUm = (OUTER_CLEARANCE * beads.pitchUm) / 2;
    const tangled = tangledOffset(island, -halfWidthUm - halfClearanceUm);
    const inside = union(tangled);
    let centres = tangledOffset(island, -halfWidthUm);
    // If the deeper offset had nothing to untangle, neither has this one, and it is nowhere too narrow.
    if (inside.length !== island.length || pointCount(inside) !== pointCount(tangled)) {
      centres = simplify(intersection(centres, tangledOffset(inside, halfClearanceUm + 12)), 4);
    }
    const thin = leftoverLines(island, centres, halfWidthUm, thinFeatureRules(beads));
    let loops = centres.map((loop) => closedLine(loop, beads.pitchUm));
    if (meanWidthUm(inside) < beads.pitchUm) loops = this.fittedToRib(loops, island, inside, thin);
    return { loops, thin: loops.length + thin.length > 0 ? thin : dash(island, beads), inside };
  }
}
