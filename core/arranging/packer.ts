// Fills one plate at a time, with each object in turn at the best place that is left.
import type { Bed, BoxMm } from '../data/printer.ts';
import { convexHull } from '../geometry/hull.ts';
import { UM_PER_MM, type Region } from '../geometry/region.ts';
import { placeOnBed } from '../orienting/placement.ts';
import { clashesOf } from './clashes.ts';
import { Floor, type Aim, type Grid, type Place, type Stamp } from './floor.ts';
import { haloOf, type Outlined, type Spot } from './outlines.ts';

export interface Item extends Outlined {
  /** The turns about Z that it may take, the preferred one first. */
  turnsDeg: number[];
  /** Where the user put it. It stays there whatever it touches: `clashesOf` tells. */
  fixed?: Spot;
  /** For the usual cost of a plate. */
  heightMm?: number;
  /** To print it with no waiting for layers to cool. */
  seconds?: number;
}

/** What items share if each can take another's place. */
export interface Kind {
  item: Item;
  halo: Region;
  stamps: Stamp[];
  /** By the grid, with nothing else there. */
  fitsBed: boolean;
}

/** How to fill a plate. */
export interface Way {
  aim: Aim;
  /** Which of an item's turns to offer first, alone, so that like items line up. Otherwise all compete. */
  turn?: number;
}

export const ROUND_THE_CENTRE: Way = { aim: { at: [0.5, 0.5], weights: [1, 1] } };
const IN_ROWS: Aim = { at: [0, 0], weights: [1e-6, 1] };
const IN_COLUMNS: Aim = { at: [0, 0], weights: [1, 1e-6] };
/** These waste less of the bed. */
export const FROM_A_CORNER: Way[] = [
  { aim: IN_ROWS },
  { aim: IN_COLUMNS },
  { aim: IN_ROWS, turn: 0 },
  { aim: IN_ROWS, turn: 1 },
];

/** By index of item. */
export type Packing = Map<number, Place>;

export class Packer {
  readonly kinds: Kind[];
  private readonly floor: Floor;
  private readonly grid: Grid;

  constructor(
    readonly items: Item[],
    private readonly bed: Bed,
    private readonly keptClearMm: BoxMm[],
  ) {
    const widestGapMm = Math.max(0, ...items.map(({ gapMm }) => gapMm));
    this.floor = new Floor(bed, [...(bed.excludedMm ?? []), ...keptClearMm], widestGapMm);
    this.grid = this.floor.bare.slice();
    const known: Kind[] = [];
    this.kinds = items.map((item) => {
      const isAlike = ({ item: other }: Kind): boolean =>
        other.outline === item.outline && other.gapMm === item.gapMm && other.turnsDeg.join() === item.turnsDeg.join();
      return known.find(isAlike) ?? known[known.push(this.kindOf(item)) - 1];
    });
  }

  fixedOn(plate: number): number[] {
    return [...this.items.keys()].filter((i) => this.items[i].fixed?.plate === plate);
  }

  /** Places as many as it can, in their order. With `all`, it gives up at the first that does not fit. */
  fill(plate: number, indices: number[], { aim, turn }: Way, all = false): Packing {
    const { floor, kinds } = this;
    const grid = this.freshGrid(plate);
    const packing: Packing = new Map();
    const failed = new Set<Kind>();
    for (const i of indices) {
      if (failed.has(kinds[i])) continue;
      const { stamps } = kinds[i];
      const first = turn === undefined ? [] : stamps.slice(turn, turn + 1);
      const place = floor.bestPlace(grid, first, aim) ?? floor.bestPlace(grid, stamps, aim);
      if (place) {
        floor.take(grid, place);
        packing.set(i, place);
      } else if (all) break;
      else failed.add(kinds[i]);
    }
    return packing;
  }

  /** All of them, in the first way that serves. */
  packAll(plate: number, indices: number[], ways: Way[]): Packing | undefined {
    for (const way of ways) {
      const packing = this.fill(plate, indices, way, true);
      if (packing.size === indices.length) return packing;
    }
    return undefined;
  }

  /** Moves the whole pile as near to the middle of the bed as it will go. */
  centred(plate: number, packing: Packing): Packing {
    const { floor } = this;
    const grid = this.freshGrid(plate);
    let places = [...packing.values()];
    for (const [axis, size, cells] of [
      ['x', 'width', floor.columns],
      ['y', 'height', floor.rows],
    ] as const) {
      const low = Math.min(...places.map((place) => place[axis]));
      const high = Math.max(...places.map((place) => place[axis] + place.stamp[size]));
      for (let by = Math.round((cells - low - high) / 2); Math.abs(by) > 0; by -= Math.sign(by)) {
        const moved = places.map((place) => ({ ...place, [axis]: place[axis] + by }));
        if (!moved.every((place) => floor.isFree(grid, place))) continue;
        places = moved;
        break;
      }
    }
    return new Map([...packing.keys()].map((index, k) => [index, places[k]]));
  }

  spotOf(plate: number, place: Place): Spot {
    return { plate, ...this.floor.spotOf(place) };
  }

  /** In the very middle, by its exact outline. That finds room which the grid's rounding, or a strip, would deny it. */
  alone(plate: number, index: number, mayUseStrips: boolean): Spot | undefined {
    const item = this.items[index];
    const hullMm = convexHull(item.outline.flatMap((loop) => Array.from(loop, (um) => um / UM_PER_MM)));
    const bed = {
      ...this.bed,
      excludedMm: [...(this.bed.excludedMm ?? []), ...(mayUseStrips ? [] : this.keptClearMm)],
    };
    for (const rz of item.turnsDeg) {
      const spot = { plate, rz, shiftMm: placeOnBed(hullMm, rz, bed).shiftMm };
      if (clashesOf([{ ...item, ...spot }], bed).length === 0) return spot;
    }
    return undefined;
  }

  private kindOf(item: Item): Kind {
    const halo = haloOf(item);
    const stamps = item.turnsDeg.flatMap((rz) => this.floor.stampOf(item.outline, halo, rz) ?? []);
    return { item, halo, stamps, fitsBed: this.floor.bestPlace(this.floor.bare, stamps, IN_ROWS) !== undefined };
  }

  private freshGrid(plate: number): Grid {
    this.grid.set(this.floor.bare);
    this.items.forEach(({ outline, fixed }, i) => {
      if (fixed?.plate === plate) this.floor.takeExactly(this.grid, outline, this.kinds[i].halo, fixed);
    });
    return this.grid;
  }
}
