// Shares items among plates. Effort is counted in steps, not seconds, so the result is the same on any machine.
import { areaUm2 } from '../geometry/region.ts';
import { FROM_A_CORNER, type Packer, type Packing, type Way } from './packer.ts';
import type { PlateCost } from './plate-cost.ts';

const MOST_COSTINGS = 4000;
const MOST_TRIAL_PLACES = 300;
const LEAST_GAIN_SECONDS = 0.5;

/** Items for two plates, by their indices from 0. */
interface Exchange {
  plates: [number, number];
  groups: [number[], number[]];
  gainSeconds: number;
}

export class Grouper {
  private readonly areasUm2: number[];
  private costings = 0;

  constructor(
    private readonly packer: Packer,
    private readonly cost: PlateCost,
  ) {
    this.areasUm2 = packer.kinds.map(({ halo }) => areaUm2(halo));
  }

  largestFirst(indices: number[]): number[] {
    return indices.toSorted((a, b) => this.areasUm2[b] - this.areasUm2[a] || a - b);
  }

  /** One packing for each plate. Every item must fit an empty one. */
  group(indices: number[]): Packing[] {
    const { items } = this.packer;
    const largest = this.largestFirst(indices);
    const tallest = largest.toSorted((a, b) => (items[b].heightMm ?? 0) - (items[a].heightMm ?? 0));
    const orders = tallest.every((index, k) => index === largest[k]) ? [largest] : [tallest, largest];
    const total = (plates: Packing[]): number =>
      plates.reduce((sum, packing, p) => sum + this.costOf(p, [...packing.keys()]), 0);
    const shares = orders.map((order) => this.fillPlates(order)).map((plates) => ({ plates, seconds: total(plates) }));
    const { plates } = shares.reduce((best, share) => (share.seconds < best.seconds ? share : best));
    this.improve(plates);
    return plates;
  }

  private costOf(plate: number, indices: number[]): number {
    this.costings++;
    const all = [...this.packer.fixedOn(plate + 1), ...indices];
    return all.length > 0 ? this.cost(all) : 0;
  }

  /** Each plate is filled in the way that covers most of it. */
  private fillPlates(order: number[]): Packing[] {
    const plates: Packing[] = [];
    const covered = (packing: Packing): number => [...packing.keys()].reduce((sum, i) => sum + this.areasUm2[i], 0);
    for (let left = order; left.length > 0;) {
      const better = (best: Packing, way: Way): Packing => {
        if (best.size === left.length) return best;
        const packing = this.packer.fill(plates.length + 1, left, way);
        return best.size === 0 || covered(packing) > covered(best) ? packing : best;
      };
      const packing = FROM_A_CORNER.reduce(better, new Map());
      plates.push(packing);
      left = left.filter((i) => !packing.has(i));
    }
    return plates;
  }

  /** One item of each sort that the plate holds. */
  private sortsIn(indices: number[]): number[] {
    const { items, kinds } = this.packer;
    const isAlike = (a: number, b: number): boolean =>
      kinds[a] === kinds[b] && items[a].heightMm === items[b].heightMm && items[a].seconds === items[b].seconds;
    return indices.filter((i) => indices.find((other) => isAlike(i, other)) === i);
  }

  /** The moves of one item to another plate, and the swaps of two, that would save time if they fit. Best first. */
  private exchanges(plates: Packing[]): Exchange[] {
    const groups = plates.map((packing) => [...packing.keys()]);
    const costs = groups.map((group, p) => this.costOf(p, group));
    const sorts = groups.map((group) => this.sortsIn(group).map((i) => [i]));
    const found: Exchange[] = [];
    for (let b = 1; b < plates.length; b++) {
      for (let a = 0; a < b; a++) {
        for (const fromA of [[], ...sorts[a]]) {
          for (const fromB of [[], ...sorts[b]]) {
            if (this.costings > MOST_COSTINGS) break;
            const onA = [...groups[a].filter((i) => i !== fromA[0]), ...fromB];
            const onB = [...groups[b].filter((i) => i !== fromB[0]), ...fromA];
            const gainSeconds = costs[a] + costs[b] - this.costOf(a, onA) - this.costOf(b, onB);
            if (gainSeconds >= LEAST_GAIN_SECONDS) found.push({ plates: [a, b], groups: [onA, onB], gainSeconds });
          }
        }
      }
    }
    return found.sort((a, b) => b.gainSeconds - a.gainSeconds);
  }

  private improve(plates: Packing[]): void {
    let trialPlaces = 0;
    const make = (exchange: Exchange): boolean => {
      const packings: Packing[] = [];
      for (const [side, group] of exchange.groups.entries()) {
        if ((trialPlaces += group.length) > MOST_TRIAL_PLACES) return false;
        const packing = this.packer.packAll(
          exchange.plates[side] + 1,
          this.largestFirst(group),
          FROM_A_CORNER.slice(0, 2),
        );
        if (!packing) return false;
        packings.push(packing);
      }
      exchange.plates.forEach((plate, side) => (plates[plate] = packings[side]));
      return true;
    };
    while (plates.length > 1 && this.exchanges(plates).some(make));
  }
}
