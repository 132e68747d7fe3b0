import type { MarlinMotion, PerAxis } from '../../profiles/motion.ts';
import { limitAlong, limitTurn } from './axis-limits.ts';
import type { MarlinBlock } from './marlin-block.ts';

// Marlin's three cornering rules. Each sets `block.maxEntry2`; `previous` is missing after a stop.

/** The share of a jump in one axis's speed that its jerk allows. */
function shareWithin(jerk: number, jump: number): number {
  return jump > jerk ? jerk / jump : 1;
}

/** A reversal counts as a stop and a start, each with the whole jerk. */
function classicJump(from: number, to: number): number {
  return from * to > 0 ? Math.abs(from - to) : Math.max(Math.abs(from), Math.abs(to));
}

/** Classic jerk, up to Marlin 2.1.2. */
export function limitByClassicJerk(block: MarlinBlock, previous: MarlinBlock | undefined, jerk: PerAxis): void {
  const { speed } = block;
  block.safeSpeed = limitAlong(block, jerk, speed);
  if (!previous) return;
  // The firmware scales the previous block to the slower of the two speeds, but not the new one.
  const slower = Math.min(speed, previous.speed);
  let entry =
    slower *
    Math.min(
      shareWithin(jerk.x, classicJump(previous.x * slower, block.x * speed)),
      shareWithin(jerk.y, classicJump(previous.y * slower, block.y * speed)),
      shareWithin(jerk.z, classicJump(previous.z * slower, block.z * speed)),
      shareWithin(jerk.e, classicJump(previous.e * slower, block.e * speed)),
    );
  if (Math.min(block.safeSpeed, previous.safeSpeed) > 0.99 * entry) entry = block.safeSpeed;
  block.maxEntry2 = entry * entry;
}

/** Jerk in the development branch: both blocks at the slower speed, and a reversal counts in full. */
export function limitByScaledJerk(block: MarlinBlock, previous: MarlinBlock | undefined, jerk: PerAxis): void {
  if (!previous) return;
  const entry = limitTurn(previous, block, jerk, Math.min(block.speed, previous.speed));
  block.maxEntry2 = Math.max(entry * entry, block.rest2);
}

const STRAIGHT_COSINE = 0.999999;
/** A block under 1 mm that turns by less than 45° is taken for a facet of a curve. */
const FACET_MM = 1;
const FACET_COSINE = 0.70711;

/** Junction deviation. Angles are taken in four dimensions, so a retraction meets a travel at a right angle. */
export function limitByDeviation(block: MarlinBlock, previous: MarlinBlock | undefined, motion: MarlinMotion): void {
  const scale = 1 / Math.sqrt(block.x * block.x + block.y * block.y + block.z * block.z + block.e * block.e);
  block.unitScale = scale;
  if (!previous) return;
  const dot = block.x * previous.x + block.y * previous.y + block.z * previous.z + block.e * previous.e;
  const cosine = Math.min(dot * scale * previous.unitScale, STRAIGHT_COSINE);
  let entry2 = block.rest2;
  if (cosine >= -STRAIGHT_COSINE) {
    const accel = turnAccel(block, previous, motion.maxAccel);
    const sinHalf = Math.sqrt((1 + cosine) / 2);
    entry2 = (accel * (motion.junctionDeviation ?? 0) * sinHalf) / (1 - sinHalf);
    if (block.arcRadiusMm > 0) entry2 = accel * block.arcRadiusMm;
    else if (block.lengthMm < FACET_MM && cosine > FACET_COSINE) {
      entry2 = Math.min(entry2, (block.lengthMm * accel) / tabledAcos(cosine));
    }
  }
  const slower = Math.min(block.speed, previous.speed);
  block.maxEntry2 = Math.min(entry2, slower * slower);
}

/** The acceleration that the axes allow in the direction in which the velocity changes. */
function turnAccel(block: MarlinBlock, previous: MarlinBlock, maxAccel: PerAxis): number {
  const x = block.x * block.unitScale - previous.x * previous.unitScale;
  const y = block.y * block.unitScale - previous.y * previous.unitScale;
  const z = block.z * block.unitScale - previous.z * previous.unitScale;
  const e = block.e * block.unitScale - previous.e * previous.unitScale;
  const size = Math.sqrt(x * x + y * y + z * z + e * e);
  return size > 0 ? limitAlong({ x, y, z, e }, maxAccel, block.accel / size) * size : block.accel;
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
