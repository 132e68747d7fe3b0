// Abandons, after a sample of their layers, the fills and turns of a pose that are already too far behind.
import { specKey, type Layering, type SearchOptions, type Variant, type VariantSpec } from '../data/variant.ts';
import type { PosedPart } from './posed-part.ts';
import { soundFills } from './quality-of.ts';
import { sampleOf } from './sample.ts';
import { fillsOf, specOf, turnsOf } from './space.ts';

/** Those that sample within this of the best, and at most so many, go on. */
const MARGIN = 0.012;
const MOST = 3;
/** Samples of two patterns err apart by more than those of two slopes. */
const PATTERN_MARGIN = 0.03;
/** How much more one fill may gain by a turn than another. Axes of unequal speed have no such bound. */
const TURN_GAIN = 0.025;

/** In the order of the fills, so that the turns of one follow each other and share its routes. */
export function shortlist(posed: PosedPart, layering: Layering, options: SearchOptions): VariantSpec[] {
  const { preset, rankBy, caps } = options;
  const turns = turnsOf(preset, posed.kit.job, posed.hullMm);
  const [least, ...others] = turns;
  const leastTurned = soundFills(fillsOf(options), posed.stack(layering), options).map((fill) => {
    const at = sampleOf(posed, layering, fill);
    return { fill, at, rz: least, ...at(least) };
  });
  const limitSeconds =
    Math.min(...leastTurned.map(({ seconds }) => seconds)) * (turns.includes(90) ? Infinity : 1 + TURN_GAIN);
  const entries = leastTurned.flatMap((entry) => [
    entry,
    ...(entry.seconds <= limitSeconds ? others.map((rz) => ({ ...entry, rz, ...entry.at(rz) })) : []),
  ]);
  const leaders = (among: typeof entries, key: 'seconds' | 'filamentMm', most: number): typeof entries =>
    among
      .toSorted((a, b) => a[key] - b[key])
      .filter((entry, place, order) => place < most && entry[key] <= order[0][key] * (1 + MARGIN));
  const bestSeconds = Math.min(...entries.map(({ seconds }) => seconds));
  const close = entries.filter(({ seconds }) => seconds <= bestSeconds * (1 + PATTERN_MARGIN));
  const chosen = new Set([
    ...leaders(
      close.filter(({ fill }) => fill.fill === 'contour'),
      'seconds',
      1,
    ),
    ...leaders(entries, 'seconds', MOST),
    // A turn must gain more than a tie over the best without one.
    ...leaders(leastTurned, 'seconds', 1),
    ...(rankBy === 'filament' || caps.filament !== undefined ? leaders(leastTurned, 'filamentMm', MOST) : []),
    // For those who want its strength.
    ...leaders(
      entries.filter(({ fill }) => fill.fill === 'zigzag'),
      'seconds',
      1,
    ),
  ]);
  return entries.filter((entry) => chosen.has(entry)).map(({ rz, fill }) => specOf(posed.tilt, rz, fill, layering));
}

/**
 * The best zigzag with its two directions swapped, if it could win and is not among the rows. The two differ only in
 * which layers take which direction, and a sample cannot judge that.
 */
export function overlooked(rows: Variant[]): VariantSpec[] {
  const [best] = rows.filter(({ fill }) => fill === 'zigzag').sort((a, b) => a.seconds - b.seconds);
  if (!best || rows.some(({ seconds }) => seconds * (1 + MARGIN) < best.seconds)) return [];
  const { rx, ry, rz, fill, layering } = best;
  const swapped = { rx, ry, rz, fill, slope: (best.slope + 90) % 180, layering };
  return rows.some((row) => specKey(row) === specKey(swapped)) ? [] : [swapped];
}
