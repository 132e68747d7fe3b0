// Merging by region. Within a course, what is hidden and is the same in every thin layer is printed in fewer, thicker
// layers; each thin layer keeps its outer wall and its skins, and fills what those leave.
import { difference } from '../../geometry/clipper.ts';
import {
  areaUm2,
  allLoops,
  boxesMeet,
  EMPTY,
  meanWidthUm,
  perimeterUm,
  piecesOf,
  type Region,
} from '../../geometry/region.ts';
import { sameLoop } from '../../geometry/same-shape.ts';
import { hiddenStepsOf, type Course } from '../../layering/courses.ts';
import { filledUm2, lineLengthUm, type Line } from '../lines/beads.ts';
import { gapRules } from '../lines/narrow.ts';
import { overlap } from '../lines/overlap.ts';
import { coveredUm2, type Patch } from '../lines/patches.ts';
import { common, isSliverBeside } from '../lines/thick-regions.ts';
import { contentsOf, type Contents } from '../lines/work.ts';
import { splitOnce, type FillAreas } from './fill-areas.ts';
import type { Island, Islands } from './islands.ts';
import type { Skins } from './skins.ts';

/** Coming to an island once more, at the thick layer's own Z, takes as long as this length of straight line. */
const VISIT_COST_UM = 20_000;
/** Walls that differ by more than this would leave a crack beside the outer wall. */
const SAME_WALL_UM = 15;
const SLIVER_UM = 600;
const LEAST_THIN_UM2 = 500_000;
const LEAST_THICK_UM2 = 3_000_000;

/** Islands that stand on one another, for each layer of a course. */
export type Column = Island[][];

export interface MergedColumn {
  /** By thin layer, then by island. */
  thin: Contents[][];
  thick: Contents[];
}

export function columnsOf(islandsByLayer: Island[][]): Column[] {
  const left = islandsByLayer.flat();
  const columns: Column[] = [];
  for (let first = left.pop(); first; first = left.pop()) {
    const members = [first];
    for (const member of members) {
      for (let i = left.length - 1; i >= 0; i--)
        if (boxesMeet(member.box, left[i].box)) members.push(...left.splice(i, 1));
    }
    const islands = new Set(members);
    columns.push(islandsByLayer.map((layer) => layer.filter((island) => islands.has(island))));
  }
  return columns;
}

function isTwin(a: Line, b: Line): boolean {
  if (a === b) return true;
  if (a.closed !== b.closed || b.hangs || !boxesMeet(a.starts, b.starts, SAME_WALL_UM)) return false;
  const follows = a.closed
    ? sameLoop(a.points, b.points, SAME_WALL_UM)
    : a.points.length === b.points.length &&
      a.points.every((value, i) => Math.abs(value - b.points[i]) <= SAME_WALL_UM);
  return follows && Math.abs(filledUm2([a]) / filledUm2([b]) - 1) < 0.01;
}

/** The inner walls that every layer has alike, and every layer's own copy of them. */
function sharedWalls(column: Column): { inner: Line[][]; copies: Set<Line> } {
  const inner: Line[][] = [];
  const copies = new Set<Line>();
  // A leaning outer wall needs its neighbour beside it, at its own height.
  for (const island of column[0].filter(({ leans }) => !leans)) {
    for (const [depth, lines] of island.inner.entries()) {
      inner[depth] ??= [];
      const others = column.slice(1).map((layer) => layer.flatMap((other) => other.inner[depth] ?? []));
      for (const line of lines) {
        const twins = others.map((own) => own.find((other) => isTwin(line, other)));
        if (twins.includes(undefined)) continue;
        inner[depth].push(line);
        for (const copy of [line, ...twins]) copies.add(copy!);
      }
    }
  }
  return { inner, copies };
}

export class LocalMerger {
  constructor(
    private readonly islands: Islands,
    private readonly areas: FillAreas,
    private readonly skins: Skins,
  ) {}

  /** Undefined if merging would not pay. */
  merge(column: Column, course: Course, mergesWalls: boolean): MergedColumn | undefined {
    if (column.some((islands) => islands.length === 0)) return undefined;
    const { areas } = this;
    const { beads } = areas;
    const { inner, copies } = mergesWalls ? sharedWalls(column) : { inner: [], copies: new Set<Line>() };
    const sparses = column.map((layer) => allLoops(layer.map(({ sparse }) => sparse)));
    const sparse = beads.infillSpacingUm === Infinity ? EMPTY : this.roomyPart(common(sparses));
    const bulk = this.bulkOf(column, course);
    const thickUm =
      inner.flat().reduce((sum, line) => sum + lineLengthUm(line), 0) +
      areaUm2(sparse) / beads.infillSpacingUm +
      perimeterUm(sparse) / 2 +
      coveredUm2(bulk, beads) / beads.buriedPitchUm;
    if ((course.count - course.hiddenCount) * thickUm < VISIT_COST_UM) return undefined;

    const infills = column.map((layer) => layer.map((island) => this.thinInfill(island.sparse, sparse)));
    const thin = column.map((layer, i) =>
      layer.map((island, k) => {
        const { rest, lines } = areas.carve(island.solid, overlap(island.solid, bulk), gapRules(beads));
        const own = island.inner.map((walls) => walls.filter((line) => !copies.has(line)));
        return this.islands.contents(
          island,
          { inner: own, solid: rest, strips: island.strips.concat(lines) },
          infills[i][k],
        );
      }),
    );
    // With no thin infill in the way, each thick layer reaches out to the walls of the thin ones beside it.
    const reachesOut = sparse.length > 0 && infills.flat(2).length === 0;
    const thick = Array.from({ length: course.hiddenCount }, (_, step) => {
      const beside = sparses.filter((_, i) => hiddenStepsOf(course, i).includes(step));
      const own = reachesOut && new Set(sparses).size > 1 ? this.roomyPart(common(beside)) : sparse;
      return contentsOf({ inner, patches: splitOnce(bulk).flatMap(areas.bulk).concat(areas.sparsePatches(own)) });
    });
    return { thin, thick };
  }

  private roomyPart(sparse: Region): Region {
    const pieces = piecesOf(sparse);
    const roomy = pieces.filter((piece) => this.areas.holdsInfill(piece));
    return roomy.length === pieces.length ? sparse : roomy.flat();
  }

  /** One layer's infill where the thick layers have none, but for slivers beside them, which would be all turns. */
  private thinInfill(sparse: Region, thick: Region): Patch[] {
    const { areas } = this;
    const reachUm = 2 * areas.beads.coreInsetUm + 1.5 * SLIVER_UM;
    return areas
      .sparsePatches(areas.without(sparse, thick))
      .filter(
        ({ core }) =>
          coveredUm2(core, areas.beads) > LEAST_THIN_UM2 && !isSliverBeside(core, thick, SLIVER_UM, reachUm),
      );
  }

  /** The solid that is in every layer and in no skin, which keeps its number of layers. */
  private bulkOf(column: Column, { first }: Course): Region {
    const solids = column.map((layer) => allLoops(layer.map(({ solid }) => solid)));
    if (solids.some((solid) => areaUm2(solid) < LEAST_THICK_UM2)) return EMPTY;
    const shared = common(solids);
    const skins = column.flatMap((_, i) => this.skins.at(first + i).solid);
    const pieces = piecesOf(skins.length > 0 ? difference(shared, skins) : shared);
    const large = pieces.filter(
      (piece) => areaUm2(piece) >= LEAST_THICK_UM2 && meanWidthUm(piece) >= this.areas.beads.pitchUm,
    );
    return skins.length === 0 && large.length === pieces.length ? shared : large.flat();
  }
}
