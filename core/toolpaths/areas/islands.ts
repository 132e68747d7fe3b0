// What each island of each layer holds, given the layers round it.
import { cached } from '../../basics/memo.ts';
import { allLoops, boxOfLoop, loopsNear, UM_PER_MM, type Box, type Region } from '../../geometry/region.ts';
import type { Layer } from '../../layering/layers.ts';
import type { Line } from '../lines/beads.ts';
import { withoutElephantFoot } from '../lines/elephant-foot.ts';
import { swollenLoops } from '../lines/fitting.ts';
import { mostHang, withHangs, type Ground } from '../lines/hanging.ts';
import type { Patch } from '../lines/patches.ts';
import type { Walls } from '../lines/walls.ts';
import { contentsOf, type Contents } from '../lines/work.ts';
import type { Division, FillAreas } from './fill-areas.ts';
import type { Skins } from './skins.ts';
import { SolidFill } from './solid-fill.ts';

/** The lines of one width, with their caches. */
export interface Liner {
  walls: Walls;
  areas: FillAreas;
}

export interface Island extends Division {
  outline: Region;
  index: number;
  box: Box;
  /** See `OuterWall.hidden`. */
  hidden: Region;
  outer: Line[];
  thin: Line[];
  inner: Line[][];
  leans: boolean;
}

/** Until the outer wall hangs by this share of its width, the next is wholly held. */
const INNER_HANGS_FROM = 0.9;

export class Islands {
  private readonly layersDone = new Map<number, Island[]>();
  private readonly hollows = new Map<number, Region>();

  constructor(
    private readonly layers: Layer[],
    private readonly skins: Skins,
    private readonly first: Liner,
    private readonly other: Liner,
    private readonly elephantFootMm: number,
    private readonly supportedDeg: number,
  ) {}

  at(index: number): Island[] {
    return cached(this.layersDone, index, () => {
      const { islands } = this.layers[index].slice;
      const drawnIn = (island: Region): Region[] =>
        withoutElephantFoot(island, UM_PER_MM * this.elephantFootMm, this.first.walls.beads);
      return (index === 0 ? islands.flatMap(drawnIn) : islands).map((outline) => this.islandOf(outline, index));
    });
  }

  /** An island's lines and patches. Parts of it that are printed in thick layers may be left out. */
  contents(
    island: Island,
    { inner, solid, strips }: Pick<Island, 'inner' | 'solid' | 'strips'> = island,
    infill?: Patch[],
  ): Contents {
    const { index, outer, thin, leans } = island;
    const { areas } = this.linerAt(index);
    let patches = infill ?? areas.sparsePatches(island.sparse);
    if (solid.length + strips.length > 0) {
      const hollow = index > 0 ? this.hollowAt(index - 1) : undefined;
      const fill = new SolidFill(areas, { skin: this.skins.at(index), hollow, supportedDeg: this.supportedDeg });
      fill.add(solid);
      fill.addStrips(island.outline, strips);
      patches = fill.patches.concat(patches);
    }
    return contentsOf({ outer, thin, inner, patches, leans });
  }

  private hollowAt(index: number): Region {
    return cached(this.hollows, index, () => allLoops(this.at(index).map(({ sparse }) => sparse)));
  }

  private linerAt(index: number): Liner {
    return index === 0 ? this.first : this.other;
  }

  private islandOf(outline: Region, index: number): Island {
    const { walls, areas } = this.linerAt(index);
    const skin = this.skins.at(index);
    const box = boxOfLoop(outline[0]);
    const wall = walls.outer(outline);
    const { lines, core } =
      loopsNear(skin.top, box).length > 0 ? walls.closeInterior(outline) : walls.interior(outline);
    const below = this.layers[index - 1]?.slice;
    const ground: Ground | undefined =
      below && !below.islands.includes(outline) ? { region: below.region, isHollow: false, marginUm: 0 } : undefined;
    const marked = (own: Line[]): Line[] => (ground ? withHangs(own, ground, walls.beads.widthUm) : own);
    const outer = marked(wall.loops);
    const { solid, sparse, strips } = areas.divide(core, skin.solid);
    const innermost = sparse !== core && sparse.length > 0 ? lines.length - 2 : -1;
    const swollen = lines.map((own, depth) => (depth === innermost ? swollenLoops(own, sparse, areas.beads) : own));
    const inner = mostHang(outer) < INNER_HANGS_FROM ? swollen : swollen.map(marked);
    // The first layer is drawn in.
    const leans = ground !== undefined || index === 1;
    return {
      leans,
      outline,
      index,
      box,
      hidden: wall.hidden,
      outer,
      thin: marked(wall.thin),
      inner,
      solid,
      sparse,
      strips,
    };
  }
}
