import type { Item } from './packer.ts';

/** The seconds that one plate of these items takes, by their indices. */
export type PlateCost = (indices: number[]) => number;

export interface PlateTimes {
  /** Heating, homing and clearing the bed. */
  startSeconds: number;
  layerMm: number;
  minLayerSeconds: number;
  layerChangeSeconds: number;
}

const USUAL_TIMES: PlateTimes = { startSeconds: 300, layerMm: 0.2, minLayerSeconds: 8, layerChangeSeconds: 0.5 };

/**
 * Takes each item's time as spread evenly over its height. A layer lasts as long as the items that reach it need, or
 * until it has cooled; so a tall item that stands among low ones waits, and like heights belong together.
 */
export function costByHeight(items: Pick<Item, 'heightMm' | 'seconds'>[], times: Partial<PlateTimes> = {}): PlateCost {
  const { startSeconds, layerMm, minLayerSeconds, layerChangeSeconds } = { ...USUAL_TIMES, ...times };
  const layers = items.map(({ heightMm = 0 }) => Math.max(1, heightMm / layerMm));
  return (indices) => {
    const tallestFirst = indices.toSorted((a, b) => layers[b] - layers[a]);
    let total = indices.length > 0 ? startSeconds : 0;
    let layerSeconds = 0;
    tallestFirst.forEach((i, k) => {
      layerSeconds += (items[i].seconds ?? 0) / layers[i];
      const count = layers[i] - (layers[tallestFirst[k + 1]] ?? 0);
      total += count * (Math.max(minLayerSeconds, layerSeconds) + layerChangeSeconds);
    });
    return total;
  };
}
