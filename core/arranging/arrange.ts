import { checkObjectCount } from '../data/plate.ts';
import type { Bed, BoxMm } from '../data/printer.ts';
import { Grouper } from './grouping.ts';
import type { Spot } from './outlines.ts';
import { Packer, ROUND_THE_CENTRE, type Item, type Packing } from './packer.ts';
import { costByHeight, type PlateCost } from './plate-cost.ts';

export interface ArrangeOptions {
  /** Such as the `purgeStrip`. Unlike the bed's excluded areas, they give way to an item that fits no other way. */
  keptClearMm?: BoxMm[];
  /** By default, `costByHeight` with its usual times. It is called up to some thousands of times. */
  cost?: PlateCost;
}

export interface Arrangement {
  /** For each item; undefined for one that fits no plate even alone. */
  spots: (Spot | undefined)[];
  /** The indices of the items on each plate. A plate is empty only below one to which the user fixed an item. */
  plates: number[][];
}

/** The mean squared distance of the items' middles from their own middle, which travel between them grows with. */
function spreadOf(packing: Packing): number {
  const middles = [...packing.values()].map(({ stamp, x, y }) => [x + stamp.width / 2, y + stamp.height / 2]);
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const [x, y] = [0, 1].map((axis) => mean(middles.map((middle) => middle[axis])));
  return mean(middles.map((middle) => (middle[0] - x) ** 2 + (middle[1] - y) ** 2));
}

/** Sets items out compactly about the middle of the bed, and on further plates if need be. It is deterministic. */
export function arrange(items: Item[], bed: Bed, options: ArrangeOptions = {}): Arrangement {
  checkObjectCount(items.length);
  if (items.some(({ outline }) => outline.length === 0)) throw new Error('An item to arrange has no outline.');
  const packer = new Packer(items, bed, options.keptClearMm ?? []);
  const grouper = new Grouper(packer, options.cost ?? costByHeight(items));
  const spots = items.map(({ fixed }) => fixed);
  const loose = [...items.keys()].filter((i) => !items[i].fixed);
  const shared = grouper.largestFirst(loose.filter((i) => packer.kinds[i].fitsBed));
  const together = packer.packAll(1, shared, [ROUND_THE_CENTRE]);

  let plate = 0;
  const nextBarePlate = (): number => {
    while (packer.fixedOn(++plate).length > 0);
    return plate;
  };
  for (const [p, packed] of (together ? [together] : grouper.group(shared)).entries()) {
    const hasFixed = packer.fixedOn(p + 1).length > 0;
    if (packed.size === 0) continue;
    // Grouping may have emptied a plate, and those after it close up.
    const own = hasFixed ? p + 1 : nextBarePlate();
    const indices = grouper.largestFirst([...packed.keys()]);
    const round = together ?? packer.packAll(own, indices, [ROUND_THE_CENTRE]);
    const closest = round && (hasFixed || spreadOf(round) <= spreadOf(packed)) ? round : packed;
    for (const [i, place] of hasFixed ? closest : packer.centred(own, closest)) spots[i] = packer.spotOf(own, place);
    if (indices.length === 1 && !hasFixed)
      spots[indices[0]] = packer.alone(own, indices[0], false) ?? spots[indices[0]];
  }
  for (const i of loose.filter((index) => !spots[index])) {
    const spot = packer.alone(1, i, false) ?? packer.alone(1, i, true);
    spots[i] = spot && { ...spot, plate: nextBarePlate() };
  }
  const count = Math.max(0, ...spots.map((spot) => spot?.plate ?? 0));
  const plates = Array.from({ length: count }, (_, p) => [...spots.keys()].filter((i) => spots[i]?.plate === p + 1));
  return { spots, plates };
}
