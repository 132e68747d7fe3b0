// Finds the spaces from which support could not be taken out: those that no wide enough passage joins to the open air.
import { byIdentity, idOf } from '../../basics/memo.ts';
import { difference } from '../../geometry/clipper.ts';
import { offset } from '../../geometry/offset.ts';
import {
  loopAreaUm2,
  loopsNear,
  piecesOf,
  reversed,
  windingAt,
  type Loop,
  type Region,
} from '../../geometry/region.ts';
import type { Layer } from '../../layering/layers.ts';
import type { Slice } from '../../slicing/slices.ts';
import type { Ledge } from './ledges.ts';
import { pointIn, roughOutline } from './outlines.ts';

/** Support cannot be broken up and drawn out through less. */
const PASSAGE_UM = 5000;

/** Where the middle of a passage cannot be. Its holes are the rooms of the layer. */
const crampedOf = byIdentity((slice: Slice) => offset(roughOutline(slice), PASSAGE_UM / 2));

const holesOf = byIdentity((region: Region) =>
  region.filter((loop) => loopAreaUm2(loop) < 0).sort((a, b) => loopAreaUm2(b) - loopAreaUm2(a)),
);

/** The smallest hole round a piece of air. */
function holeRound(solid: Region, air: Region): Loop | undefined {
  const [x, y] = pointIn(air);
  return holesOf(solid).find((hole) => windingAt(hole, x, y) !== 0);
}

export class Voids {
  /** By layer and room. */
  private readonly isOpen = new Map<string, boolean>();

  constructor(private readonly layers: Layer[]) {}

  /** Whether the space under a ledge of a layer is shut in. */
  shutsIn({ region, box }: Ledge, index: number): boolean {
    const { layers } = this;
    const under = layers[index - 1].slice;
    const isInHole = holeRound(under.region, region) !== undefined;
    if (!isInHole && loopsNear(holesOf(crampedOf(under)), box, PASSAGE_UM).length === 0) return false;
    let shaft = region;
    for (let i = index - 1; i >= 0; i--) {
      const { slice } = layers[i];
      if (slice === layers[i + 1].slice) continue;
      shaft = difference(shaft, roughOutline(slice));
      if (shaft.length === 0) return isInHole && this.hasNoWayOut(index - 1, holeRound(under.region, region)!);
      const rooms = piecesOf(difference(shaft, crampedOf(slice)));
      if (rooms.length > 0) return !rooms.some((air) => this.leadsOut(i, air));
    }
    return false;
  }

  /** For a ledge too near a wall to tell by the space right under it. */
  private hasNoWayOut(index: number, hole: Loop): boolean {
    const rooms = piecesOf(difference([reversed(hole)], crampedOf(this.layers[index].slice)));
    return !rooms.some((air) => this.leadsOut(index, air));
  }

  /** Goes from room to room, up and down. The side that lay on the bed is open too. */
  private leadsOut(start: number, startAir: Region): boolean {
    const { layers } = this;
    const seen = new Set<string>();
    let found = false;
    for (const queue: [number, Region][] = [[start, startAir]]; queue.length > 0 && !found;) {
      const [index, air] = queue.pop()!;
      const cramped = crampedOf(layers[index].slice);
      const room = holeRound(cramped, air);
      const key = `${index} ${room && idOf(room)}`;
      found = !room || index === 0 || index === layers.length - 1 || this.isOpen.get(key) === true;
      if (!room || found || seen.has(key) || this.isOpen.has(key)) continue;
      seen.add(key);
      for (const next of [index + 1, index - 1]) {
        const beyond = crampedOf(layers[next].slice);
        const ways = beyond === cramped ? [air] : piecesOf(difference([reversed(room)], [...cramped, ...beyond]));
        for (const way of ways) queue.push([next, way]);
      }
    }
    for (const key of seen) this.isOpen.set(key, found);
    return found;
  }
}
