// Merging by region. Within a course, what is hidden and lies inside the part in every thin layer is printed in fewer,
// thicker layers; each thin layer keeps its outer wall and fills exactly what those leave.
import { difference } from '../../geometry/clipper.ts';
import { tangledOffset } from '../../geometry/offset.ts';
import {
  allLoops,
  areaUm2,
  boxesMeet,
  boxOfLoop,
  EMPTY,
  meanWidthUm,
  perimeterUm,
  piecesOf,
  type Region,
} from '../../geometry/region.ts';
import type { Course } from '../../layering/courses.ts';
import { lineLengthUm, type Beads, type Line } from '../lines/beads.ts';
import { gapRules, narrowLines } from '../lines/narrow.ts';
import { overlap } from '../lines/overlap.ts';
import { coveredUm2, type Patch } from '../lines/patches.ts';
import { common, isSliverBeside } from '../lines/thick-regions.ts';
import type { Interior, Walls } from '../lines/walls.ts';
import { contentsOf, type Contents } from '../lines/work.ts';
import { type Fill, type FillAreas } from './fill-areas.ts';
import type { Skins } from './skins.ts';

// Choices are weighed in length of straight line that would take as long.
/** Reaching one more line or patch. */
const START_COST_UM = 8000;
/** The turns of a zigzag, for each unit of its patch's perimeter. */
const TURN_COST = 1.3;
/** Coming to an island once more, at the thick layer's own Z. */
export const VISIT_COST_UM = 20_000;
/** Walls that shift by more than this, on average over their length, cannot be merged with any gain. */
export const MOST_SHIFT_UM = 130;
const SLIVER_UM = 600;
const LEAST_THIN_UM2 = 500_000;
const LEAST_THICK_UM2 = 3_000_000;

/** Islands that stand on one another, for each layer of a course. */
export type Column = Region[][];

export interface MergedColumn {
  thin: Contents[];
  thick: Contents[];
}

export function columnsOf(islandsByLayer: Region[][]): Column[] {
  const distinct = [...new Set(islandsByLayer.flat())].map((island) => ({ island, box: boxOfLoop(island[0]) }));
  const columns: Column[] = [];
  for (let first = distinct.pop(); first; first = distinct.pop()) {
    const members = [first];
    for (const member of members) {
      for (let i = distinct.length - 1; i >= 0; i--) {
        if (boxesMeet(member.box, distinct[i].box)) members.push(...distinct.splice(i, 1));
      }
    }
    const islands = new Set(members.map(({ island }) => island));
    columns.push(islandsByLayer.map((layer) => layer.filter((island) => islands.has(island))));
  }
  return columns;
}

function withFill({ outer, inner, thin, gaps, patches }: Contents, fill: Fill): Contents {
  return { outer, inner, thin, gaps: gaps.concat(fill.gaps), patches: patches.concat(fill.patches) };
}

function linesCostUm(lines: Line[]): number {
  return lines.reduce((sum, line) => sum + START_COST_UM + lineLengthUm(line), 0);
}

/** The inner walls and cores of a column's layers, however they are to be printed. */
interface Lining {
  thin: Contents[];
  /** By layer. */
  cores: Region[];
  thick: Contents;
  gainUm: number;
}

export class LocalMerger {
  constructor(
    private readonly walls: Walls,
    private readonly areas: FillAreas,
    private readonly skins: Skins,
    private readonly beads: Beads,
  ) {}

  /** Undefined if merging would not pay. */
  merge(column: Column, course: Course): MergedColumn | undefined {
    if (column.some((islands) => islands.length === 0)) return undefined;
    const { areas } = this;
    const lining = this.thickLining(column, course) ?? this.thinLining(column);
    const solids = lining.cores.map((core, i) => areas.solidOf(core, course.first + i));
    const solid = this.thickSolid(solids, course);
    const sparse = areas.sparsePatches(areas.without(common(lining.cores), ...new Set(solids)));
    const sparseCore = allLoops(sparse.map(({ core }) => core));
    const sparseUm = areaUm2(sparseCore) / this.beads.infillSpacingUm + perimeterUm(sparseCore) / 2;
    const gainUm = lining.gainUm + solid.gainUm + (course.count - course.hiddenCount) * sparseUm;
    if (gainUm < VISIT_COST_UM) return undefined;

    const thin = lining.thin.map((contents, i): Contents => {
      const fill = areas.solidFill(solid.rests[i].rest, course.first + i);
      return withFill(contents, {
        gaps: solid.rests[i].gaps.concat(fill.gaps),
        patches: fill.patches.concat(this.thinInfill(lining.cores[i], solids[i], sparseCore)),
      });
    });
    const thick = Array.from({ length: course.hiddenCount }, (_, step) =>
      withFill(lining.thick, {
        gaps: [],
        patches: areas.buriedPatches(solid.core, step === 0 ? course.first : undefined).concat(sparse),
      }),
    );
    return { thin, thick };
  }

  /** One layer's infill where the thick layers have none, but for slivers beside them, which would be all turns. */
  private thinInfill(core: Region, solid: Region, thick: Region): Patch[] {
    const { areas } = this;
    if (areaUm2(core) - areaUm2(solid) - areaUm2(thick) < LEAST_THIN_UM2) return [];
    const reachUm = 2 * this.beads.coreInsetUm + 1.5 * SLIVER_UM;
    return areas
      .sparsePatches(areas.without(core, solid, thick))
      .filter((patch) => !isSliverBeside(patch.core, thick, SLIVER_UM, reachUm));
  }

  private withOuterWalls(islands: Region[], inner: Line[][], { gaps, patches }: Fill): Contents {
    const walls = islands.map(this.walls.outer);
    return {
      outer: walls.flatMap(({ loops }) => loops),
      inner,
      thin: walls.flatMap(({ thin }) => thin),
      gaps,
      patches,
    };
  }

  private thinLining(column: Column): Lining {
    const { walls } = this;
    const interiors = column.map((islands) => islands.map((island) => walls.interior(walls.outer(island).inside)));
    const innerOf = (layer: Interior[]): Line[][] =>
      Array.from({ length: walls.count - 1 }, (_, depth) => layer.flatMap(({ loops }) => loops[depth] ?? []));
    return {
      thin: interiors.map((layer, i) =>
        this.withOuterWalls(column[i], innerOf(layer), { patches: [], gaps: layer.flatMap(({ gaps }) => gaps) }),
      ),
      cores: interiors.map((layer) => allLoops(layer.map(({ core }) => core))),
      thick: contentsOf({}),
      gainUm: 0,
    };
  }

  /** Inner walls round what the layers have in common, if little enough is left between them and the outer walls. */
  private thickLining(column: Column, { first, count, hiddenCount }: Course): Lining | undefined {
    const { walls } = this;
    const insides = column.map((islands) => allLoops(islands.map((island) => walls.outer(island).inside)));
    const areasUm2 = insides.map(areaUm2);
    const mostLeftUm2 = count * MOST_SHIFT_UM * perimeterUm(insides[0]);
    const leftUm2 = (sharedUm2: number): number => areasUm2.reduce((sum, area) => sum + area - sharedUm2, 0);
    if (walls.count < 2 || leftUm2(Math.min(...areasUm2)) > mostLeftUm2) return undefined;
    const shared = common(insides);
    if (leftUm2(areaUm2(shared)) > mostLeftUm2) return undefined;

    const { loops, gaps, core } = walls.interior(shared);
    const fills = insides.map((inside, i) => this.betweenWalls(inside, shared, first + i));
    const fillsUm = fills.reduce(
      (sum, fill) => sum + linesCostUm(fill.gaps) + this.solidCostUm(fill.patches.flatMap((patch) => patch.core)),
      0,
    );
    const gainUm = (count - hiddenCount) * linesCostUm([...loops.flat(), ...gaps]) - fillsUm;
    if (gainUm <= 0) return undefined;
    return {
      thin: column.map((islands, i) => this.withOuterWalls(islands, [], fills[i])),
      cores: column.map(() => core),
      thick: contentsOf({ inner: loops, gaps }),
      gainUm,
    };
  }

  /** Fills the space between one layer's outer wall and the thick inner wall. */
  private betweenWalls(inside: Region, shared: Region, index: number): Fill {
    const fill: Fill = { patches: [], gaps: [] };
    const { walls, beads } = this;
    const rules = gapRules(beads);
    if (areaUm2(inside) - areaUm2(shared) < rules.leastWidthUm * rules.leastLengthUm) return fill;
    const between = difference(tangledOffset(inside, -walls.marginUm - 3), tangledOffset(shared, -walls.marginUm));
    for (const piece of piecesOf(between)) {
      if (areaUm2(piece) < 3 * beads.pitchUm ** 2) {
        fill.gaps.push(...narrowLines(piece, rules));
        continue;
      }
      const { core, gaps } = walls.hollow(piece, 0, 0);
      const solid = this.areas.solidFill(core, index);
      fill.gaps.push(...gaps, ...solid.gaps);
      fill.patches.push(...solid.patches);
    }
    return fill;
  }

  private solidCostUm(core: Region): number {
    const { beads } = this;
    return coveredUm2(core, beads) / beads.pitchUm + TURN_COST * perimeterUm(core) + START_COST_UM * core.length;
  }

  /** The solid that is buried in every layer, and what each layer has besides. */
  private thickSolid(
    solids: Region[],
    { first, hiddenCount }: Course,
  ): { core: Region; rests: { rest: Region; gaps: Line[] }[]; gainUm: number } {
    const none = { core: EMPTY, rests: solids.map((rest) => ({ rest, gaps: [] })), gainUm: 0 };
    if (solids.some((solid) => areaUm2(solid) < LEAST_THICK_UM2)) return none;
    const showing = solids.flatMap((_, i) => {
      const { top, bottom, bridges } = this.skins.at(first + i);
      return [...top, ...bottom, ...bridges.flatMap(({ mask }) => mask)];
    });
    const shared = common(solids);
    const buried = this.areas.without(shared, overlap(shared, showing));
    const pieces = piecesOf(buried);
    const large = pieces.filter(
      (piece) => areaUm2(piece) >= LEAST_THICK_UM2 && meanWidthUm(piece) >= this.beads.pitchUm,
    );
    if (large.length === 0) return none;
    const core = large.length === pieces.length ? buried : large.flat();
    const rests = solids.map((solid) => this.areas.carve(solid, core));
    const gainUm = rests.reduce(
      (sum, { rest, gaps }, i) => sum + this.solidCostUm(solids[i]) - this.solidCostUm(rest) - linesCostUm(gaps),
      -hiddenCount * this.solidCostUm(core),
    );
    return gainUm > 0 ? { core, rests, gainUm } : none;
  }
}
