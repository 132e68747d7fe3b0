// Marlin's three cornering rules. Each sets `maxEntry2` of the blocks from `from` up to `to`. Block 0 follows a stop,
// and has no corner.
import type { MarlinMotion, PerAxis } from '../../data/motion.ts';
import { limitAxes } from './axis-limits.ts';
import type { MarlinBlocks } from './marlin-blocks.ts';

/** As much of `share` as keeps one axis's jump in speed within its jerk. A reversal is a stop and a start. */
function classicShare(share: number, from: number, to: number, jerk: number): number {
  const change = Math.abs(from - to);
  if (change * share <= jerk) return share;
  return Math.min(share, jerk / (from * to > 0 ? change : Math.max(Math.abs(from), Math.abs(to))));
}

/** Classic jerk, up to Marlin 2.1.2. */
export function limitByClassicJerk(blocks: MarlinBlocks, from: number, to: number, jerk: PerAxis): void {
  const { mask, x, y, z, e, speed, safeSpeed, maxEntry2 } = blocks;
  for (let i = from; i < to; i++) {
    const at = i & mask;
    const before = (i - 1) & mask;
    const own = speed[at];
    const safe = limitAxes(own, x[at], y[at], z[at], e[at], jerk);
    // The firmware scales the previous block to the slower of the two speeds, but not the new one.
    const slower = Math.min(own, speed[before]);
    let share = classicShare(1, x[before] * slower, x[at] * own, jerk.x);
    share = classicShare(share, y[before] * slower, y[at] * own, jerk.y);
    share = classicShare(share, z[before] * slower, z[at] * own, jerk.z);
    share = classicShare(share, e[before] * slower, e[at] * own, jerk.e);
    const entry = slower * share;
    maxEntry2[at] = safe > 0.99 * entry && safeSpeed[before] > 0.99 * entry ? safe * safe : entry * entry;
    safeSpeed[at] = safe;
  }
}

/** Jerk in the development branch: both blocks at the slower speed, and a reversal counts in full. */
export function limitByScaledJerk(blocks: MarlinBlocks, from: number, to: number, jerk: PerAxis): void {
  const { mask, x, y, z, e, speed, rest2, maxEntry2 } = blocks;
  for (let i = from; i < to; i++) {
    const at = i & mask;
    const before = (i - 1) & mask;
    const slower = Math.min(speed[at], speed[before]);
    const entry = limitAxes(slower, x[at] - x[before], y[at] - y[before], z[at] - z[before], e[at] - e[before], jerk);
    maxEntry2[at] = Math.max(entry * entry, rest2[at]);
  }
}

const STRAIGHT_COSINE = 0.999999;
/** A change of direction this small has no direction of its own. */
const ROUNDING_NOISE2 = 1e-24;
/** A block under 1 mm that turns by less than 45° is taken for a facet of a curve. */
const FACET_MM = 1;
const FACET_COSINE = 0.70711;

/** The moves strictly between `firstMove` and `lastMove` are known to lie on a circle. */
export interface ArcHint {
  radiusMm: number;
  firstMove: number;
  lastMove: number;
}

/** Junction deviation. Angles are taken in four dimensions, so a retraction meets a travel at a right angle. */
export function limitByDeviation(
  blocks: MarlinBlocks,
  from: number,
  to: number,
  motion: MarlinMotion,
  arc?: ArcHint,
): void {
  const { mask, moveNumber, lengthMm, x, y, z, e, speed, accel, unitScale, rest2, maxEntry2 } = blocks;
  const { junctionDeviation = 0, maxAccel } = motion;
  for (let i = from; i < to; i++) {
    const at = i & mask;
    unitScale[at] = 1 / Math.sqrt(x[at] * x[at] + y[at] * y[at] + z[at] * z[at] + e[at] * e[at]);
  }
  for (let i = from; i < to; i++) {
    const at = i & mask;
    const before = (i - 1) & mask;
    // The change of direction, along which the axes limit the acceleration.
    const dx = x[at] * unitScale[at] - x[before] * unitScale[before];
    const dy = y[at] * unitScale[at] - y[before] * unitScale[before];
    const dz = z[at] * unitScale[at] - z[before] * unitScale[before];
    const de = e[at] * unitScale[at] - e[before] * unitScale[before];
    const change2 = dx * dx + dy * dy + dz * dz + de * de;
    const perChange = change2 > ROUNDING_NOISE2 ? 1 / Math.sqrt(change2) : 0;
    const turnAccel = limitAxes(accel[at], dx * perChange, dy * perChange, dz * perChange, de * perChange, maxAccel);
    const cosine = Math.min(1 - change2 / 2, STRAIGHT_COSINE);
    let entry2: number;
    if (cosine < -STRAIGHT_COSINE) {
      entry2 = rest2[at];
    } else if (arc && moveNumber[at] > arc.firstMove && moveNumber[at] < arc.lastMove) {
      entry2 = turnAccel * arc.radiusMm;
    } else {
      const sinHalf = Math.sqrt((1 + cosine) / 2);
      entry2 = (turnAccel * junctionDeviation * sinHalf) / (1 - sinHalf);
      const isFacet = lengthMm[at] < FACET_MM && cosine > FACET_COSINE;
      if (isFacet) entry2 = Math.min(entry2, (lengthMm[at] * turnAccel) / tabledAcos(cosine));
    }
    const slower = Math.min(speed[at], speed[before]);
    maxEntry2[at] = Math.min(entry2, slower * slower);
  }
}

const ACOS_STEPS = 16;
const TABLE_COSINES = Float64Array.from({ length: ACOS_STEPS + 1 }, (_, i) =>
  i < ACOS_STEPS ? 1 - 2 ** -i : STRAIGHT_COSINE,
);
/** The firmware lifts the inner points, so that its chords straddle the true curve. */
const TABLE_ANGLES = TABLE_COSINES.map((cosine, i) => Math.acos(cosine) * (i > 0 && i < ACOS_STEPS ? 1.007515 : 1));
const TABLE_SLOPES = TABLE_COSINES.subarray(1).map(
  (cosine, i) => (TABLE_ANGLES[i + 1] - TABLE_ANGLES[i]) / (cosine - TABLE_COSINES[i]),
);

function tabledAcos(cosine: number): number {
  const i = Math.min(Math.clz32((1 - cosine) * 2 ** 32), ACOS_STEPS - 1);
  return TABLE_ANGLES[i] + TABLE_SLOPES[i] * (cosine - TABLE_COSINES[i]);
}
